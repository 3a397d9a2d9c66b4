"""Results. Each column is put together from the groups when it is first asked for."""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from knickengine.base.arrays import Floats, Labels, Mask, floats
from knickengine.base.text import Note, Text
from knickengine.engine.method import Method, Unavailable
from knickengine.engine.run import GroupResult
from knickengine.model.formula import Step

PASS, FAIL, NOT_APPLICABLE = STATUSES = ("pass", "fail", "not_applicable")


class ResultTable:
    """One method's figures for all members, as arrays and labels."""

    def __init__(
        self, method: Method | Unavailable, verdicts: Sequence[GroupResult], size: int
    ) -> None:
        self.method = method
        self.in_force = method.in_force if isinstance(method, Method) else None
        self.verdicts = verdicts
        self.size = size

    def numbers(self, of: Callable[[GroupResult], Any]) -> Floats:
        column = np.empty(self.size)
        with np.errstate(all="ignore"):
            for verdict in self.verdicts:
                values = of(verdict)
                column[verdict.rows] = np.nan if values is None else values
        return column

    def labels(self, of: Callable[[GroupResult], Any]) -> Labels:
        positions: dict[object, int] = {}
        codes = np.empty(self.size, np.int32)
        for verdict in self.verdicts:
            own = Labels.of(of(verdict))
            shared = [positions.setdefault(name, len(positions)) for name in own.names]
            codes[verdict.rows] = np.array(shared, np.int32).take(own.codes)
        return Labels(tuple(positions), codes)

    def where_applicable(self, of: Callable[[GroupResult], Any]) -> Floats | Labels:
        named = any(isinstance(of(verdict), Labels | str) for verdict in self.verdicts)

        def masked(verdict: GroupResult) -> Any:
            value = of(verdict)
            if value is None or not verdict.refused.any():
                return value
            if named:
                return Labels.where(verdict.refused, None, value)
            return np.where(verdict.refused, np.nan, value)

        return self.labels(masked) if named else self.numbers(masked)

    @cached_property
    def utilisation(self) -> Floats:
        return self.numbers(lambda verdict: verdict.force / verdict.capacity)

    @cached_property
    def capacity(self) -> Floats:
        return self.numbers(lambda verdict: verdict.capacity)

    @cached_property
    def status(self) -> Labels:
        codes = (~(self.utilisation <= 1)).view(np.int8)
        return Labels(STATUSES, codes + np.isnan(self.utilisation))

    @cached_property
    def reason(self) -> Labels:
        return self.labels(_first_reason)

    @cached_property
    def axis(self) -> Labels:
        return self.labels(lambda verdict: verdict.outcome.axis)

    @cached_property
    def slenderness(self) -> Floats:
        return self.numbers(lambda verdict: verdict.outcome.slenderness)

    @cached_property
    def regime(self) -> Labels:
        return self.labels(lambda v: Labels.where(v.refused, None, v.outcome.regime))

    @cached_property
    def critical_stress(self) -> Floats | Labels:
        return self.where_applicable(lambda verdict: verdict.outcome.critical_stress)

    @cached_property
    def safety(self) -> Floats | Labels:
        def achieved(verdict: GroupResult) -> Floats | None:
            stress = verdict.outcome.critical_stress
            return None if stress is None else floats(stress) * verdict.area / verdict.stress_force

        return self.where_applicable(achieved)

    @cached_property
    def details(self) -> dict[str, Floats | Labels]:
        outcomes = [verdict.outcome for verdict in self.verdicts]
        details: dict[str, Floats | Labels] = {}
        for key in dict.fromkeys(key for outcome in outcomes for key in outcome.details):
            details[key] = self.where_applicable(lambda v: v.outcome.details.get(key))  # noqa: B023
        nominal = {id(outcome): outcome.nominal() for outcome in outcomes}
        for key in dict.fromkeys(key for figures in nominal.values() for key in figures):
            details[key] = self.numbers(lambda v: nominal[id(v.outcome)].get(key))  # noqa: B023
        return details

    @cached_property
    def notes(self) -> dict[Note, Mask]:
        """Each note, with the members to which it and the method apply."""
        notes: dict[Note, Mask] = {}
        for verdict in self.verdicts:
            for note, mask in verdict.log.notes:
                if note.kind != "hint" and (applies := mask & ~verdict.refused).any():
                    if note not in notes:
                        notes[note] = np.zeros(self.size, bool)
                    notes[note][verdict.rows] |= applies
        return notes

    @property
    def steps(self) -> list[Step]:
        """A single member's calculation, if it was recorded."""
        return self.verdicts[0].log.steps or []

    @property
    def hints(self) -> list[Note]:
        """What goes with a single member's refusal."""
        notes = self.verdicts[0].log.notes
        return list(dict.fromkeys(note for note, _ in notes if note.kind == "hint"))

    @cached_property
    def safety_factors(self) -> list[str]:
        """Each factor that some member was checked with, as "S = 1.5"."""
        found: dict[str, None] = {}
        parts = self.method.verifications if isinstance(self.method, Method) else []
        for verdict in self.verdicts:
            for pattern in (pattern for part in parts for pattern in part.safety_factors):
                key = re.findall(r"{(\w+)", pattern)[0]
                if key in verdict.outcome.details and not verdict.refused.all():
                    values, refused = np.broadcast_arrays(
                        np.asarray(verdict.outcome.details[key], float), verdict.refused
                    )
                    for value in np.unique(values[~refused & ~np.isnan(values)]).tolist():
                        found[Text(pattern).format(**{key: value})] = None
        return list(found)


def _first_reason(verdict: GroupResult) -> Labels:
    reason = Labels.of(None)
    for text, mask in reversed(verdict.log.refusals + verdict.log.failures):
        reason = Labels.where(mask, text, reason)
    return reason


def overall_status(statuses: Iterable[Labels]) -> Labels:
    """Fail if any method fails; else pass if any applies."""
    codes = np.array([status.codes for status in statuses])
    return Labels(STATUSES, np.where((codes == 1).any(axis=0), 1, codes.min(axis=0)))
