"""Where a part writes down its steps, notes and refusals."""

from collections.abc import Mapping
from typing import Any, Self

import numpy as np
from attrs import Factory, define, evolve, frozen

from knickengine.base.alternative import Alternative
from knickengine.base.arrays import Floats, Mask, Values, floats, read_only
from knickengine.base.errors import KnickengineError
from knickengine.base.text import Note, NoteKind, Text
from knickengine.model.formula import Formula, Step

ALL: Mask = read_only(np.ones(1, bool))


class NotApplicable(KnickengineError):
    """Raised by a part that covers none of the members it was given; the argument says why."""

    def __init__(self, reason: str) -> None:
        super().__init__(reason)
        self.reason = reason


@define
class Log:
    """`steps` is None unless they were asked for, which takes a single member."""

    steps: list[Step] | None
    notes: list[tuple[Note, Mask]] = Factory(list)
    refusals: list[tuple[str, Mask]] = Factory(list)
    failures: list[tuple[str, Mask]] = Factory(list)
    gaps: dict[str, Mask] = Factory(dict)
    cautions: list[tuple[str | Alternative, Mask]] = Factory(list)

    def fork(self) -> "Log":
        steps = None if self.steps is None else list(self.steps)
        notes, cautions = list(self.notes), list(self.cautions)
        return Log(steps, notes, list(self.refusals), list(self.failures), cautions=cautions)

    def add(self, step: Step) -> None:
        if self.steps is not None and np.isfinite(step.value) and step not in self.steps:
            self.steps.append(step)


def union(entries: list[tuple[str, Mask]]) -> Mask:
    covered = ~ALL
    for _, mask in entries:
        covered = covered | mask
    return covered


@frozen(kw_only=True, eq=False)
class Worksheet:
    """`inputs` holds the member keys that plugins have declared, where the member gives them."""

    inputs: Mapping[str, Any]
    _log: Log
    _scope: Mask = ALL
    _axis: str | None = None
    _subject: str | None = None

    def concerning(self, subject: str) -> Self:
        """The same worksheet, with the subject behind each step's title: a web, a mode."""
        return evolve(self, subject=subject)

    def _record(self, step: Step) -> None:
        if self._subject:
            step = evolve(step, title=Text("{0} ({1})").format(step.title, self._subject))
        self._log.add(step)

    def only(self, where: Mask | bool) -> Self:
        """The same worksheet, but its steps, notes and refusals hold only for some members."""
        return evolve(self, scope=self._within(where))

    @property
    def _is_recording(self) -> bool:
        return self._log.steps is not None and bool(self._scope.all())

    def _within(self, where: Mask | bool) -> Mask:
        mask = np.atleast_1d(np.asarray(where, bool))
        return mask if self._scope is ALL else self._scope & mask

    def step(self, formula: Formula, *arguments: Values) -> Floats:
        """Evaluate a formula, and record it if steps were asked for."""
        value = formula(*arguments)
        if self._is_recording and all(np.isfinite(argument).all() for argument in arguments):
            self._record(formula.record(arguments, value, self._axis))
        return value

    def value(self, symbol: str, value: Values, unit: str, title: str, source: str) -> Floats:
        """Record a value that has no formula, because it is looked up, set or solved for."""
        values = floats(value)
        if self._is_recording:
            self._record(Step(symbol, values.item(), unit, title, source, self._axis))
        return values

    def note(self, text: str, kind: NoteKind = "remark", where: Mask | bool = True) -> None:
        if (mask := self._within(where)).any():
            note = Note(text)
            note.kind = kind
            self._log.notes.append((note, mask))

    def caution(self, doubt: str | Alternative, where: Mask | bool = True) -> None:
        """A text stands beside each pass; an alternative only where the member fails under it."""
        if (mask := self._within(where)).any():
            self._log.cautions.append((doubt, mask))

    def refuse(self, reason: str, where: Mask | bool = True) -> None:
        """The method is not applicable to these members, whatever is computed for them."""
        if (mask := self._within(where)).any():
            self._log.refusals.append((reason, mask))

    def fail(self, reason: str, where: Mask | bool = True) -> None:
        """These members fail under any load."""
        if (mask := self._within(where)).any():
            self._log.failures.append((reason, mask))
