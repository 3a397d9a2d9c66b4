"""One method's result, as programs see it."""

from typing import Any

import numpy as np

from knickengine.base.arrays import Floats, Labels
from knickengine.base.text import Note, Text, joined
from knickengine.engine.result import ResultTable
from knickengine.model.formula import Step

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
        return list(self._columns.steps)

    def to_dict(self) -> dict[str, Any]:
        """As in the JSON output."""
        record = {key: getattr(self, key) for key in ("method", *FIELDS, "details", "notes")}
        if steps := self.steps:
            keys = ("symbol", "formula", "numbers", "value", "unit", "axis", "title", "source")
            record["steps"] = [{key: getattr(step, key) for key in keys} for step in steps]
        return dict(for_json(record))

    def __repr__(self) -> str:
        return f"Result({self.method!r}, status={self.status!r}, utilisation={self.utilisation!r})"


def refusal_of(result: Result) -> Text:
    """A single member's reason, with the hints that go with it."""
    return joined(". ", [result.reason, *result._columns.hints])
