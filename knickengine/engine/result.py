"""Results. Each column is put together from the groups when it is first asked for."""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from knickengine.base.arrays import Floats, Labels, Mask, floats
from knickengine.base.text import Note, Text, joined
from knickengine.engine.method import Method, Unavailable
from knickengine.engine.run import GroupResult
from knickengine.model.formula import Step

PASS, FAIL, NOT_APPLICABLE = STATUSES = ("pass", "fail", "not_applicable")
FIELDS = (
    "status",
    "reason",
    "axis",
    "slenderness",
    "regime",
    "critical_stress",
    "capacity",
    "utilisation",
    "safety",
)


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


def plain(column: Floats | Labels, is_single: bool) -> Any:
    """An array; or for a single member its value, with None for what does not exist."""
    values = column.to_array() if isinstance(column, Labels) else column
    if not is_single:
        return values
    value = values.tolist()[0]
    return None if isinstance(value, float) and np.isnan(value) else value


def for_json(value: Any) -> Any:
    if isinstance(value, np.ndarray):
        value = value.tolist()
    if isinstance(value, dict):
        return {key: for_json(entry) for key, entry in value.items()}
    if isinstance(value, list | tuple):
        return [for_json(entry) for entry in value]
    return None if isinstance(value, float) and not np.isfinite(value) else value


def _column(name: str, meaning: str) -> Any:
    def read(result: "Result") -> Any:
        if name not in result._read:
            result._read[name] = plain(getattr(result._columns, name), result._is_single)
        return result._read[name]

    return property(read, doc=meaning)


class Result:
    """One method's result, in N and mm: plain values for one member, arrays for many.

    What does not exist is None; in an array of numbers it is NaN.
    """

    status = _column("status", "'pass', 'fail' or 'not_applicable'.")
    reason = _column("reason", "Why the method does not apply, or fails under any load.")
    axis = _column("axis", "The governing axis: y, z, u or v.")
    slenderness = _column("slenderness", "λ about the governing axis.")
    regime = _column("regime", "The piece of the curve, or the mode, that governs.")
    critical_stress = _column("critical_stress", "The stress at failure, if the method has one.")
    capacity = _column("capacity", "The largest force that passes, at the given load level.")
    utilisation = _column("utilisation", "Force over capacity.")
    safety = _column("safety", "The safety achieved against the critical stress.")

    def __init__(self, method: str, columns: ResultTable, is_single: bool) -> None:
        self._method = method
        self._columns = columns
        self._is_single = is_single
        self._read: dict[str, Any] = {}

    @property
    def method(self) -> str:
        return self._method

    @property
    def details(self) -> dict[str, Any]:
        """The method's own figures."""
        details = {k: plain(column, self._is_single) for k, column in self._columns.details.items()}
        return {key: value for key, value in details.items() if value is not None}

    @property
    def notes(self) -> list[Note]:
        """What was assumed or not checked; for many members, every note that any of them has."""
        return list(self._columns.notes)

    @property
    def _refusal(self) -> Text:
        """A single member's reason, with the hints that go with it."""
        notes = self._columns.verdicts[0].log.notes
        hints = dict.fromkeys(note for note, where in notes if note.kind == "hint")
        return joined(". ", [self.reason, *hints])

    @property
    def safety_factors(self) -> list[str]:
        """As "S = 1.5"; for many members, every one that any of them was checked with."""
        return self._columns.safety_factors

    @property
    def in_force(self) -> bool | None:
        """Whether the method is a standard in force; None if its plugin does not say."""
        return self._columns.in_force

    @property
    def steps(self) -> list[Step]:
        """The calculation; empty unless `check` was called with `steps=True`."""
        return list(self._columns.verdicts[0].log.steps or ())

    def to_dict(self) -> dict[str, Any]:
        """As in the JSON output."""
        record = {key: getattr(self, key) for key in ("method", *FIELDS, "details", "notes")}
        if steps := self.steps:
            keys = ("symbol", "formula", "numbers", "value", "unit", "axis", "title", "source")
            record["steps"] = [{key: getattr(step, key) for key in keys} for step in steps]
        return dict(for_json(record))

    def __repr__(self) -> str:
        return f"Result({self.method!r}, status={self.status!r}, utilisation={self.utilisation!r})"


def overall_status(statuses: Iterable[Labels]) -> Labels:
    """Fail if any method fails; else pass if any applies."""
    codes = np.array([status.codes for status in statuses])
    return Labels(STATUSES, np.where((codes == 1).any(axis=0), 1, codes.min(axis=0)))
