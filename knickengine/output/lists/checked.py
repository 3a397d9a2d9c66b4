"""A checked list: its own columns, each method's results, and a summary."""

import os
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import polars as pl
from numpy.typing import NDArray

from knickengine.base.arrays import Floats, Labels, Mask
from knickengine.engine.result import (
    FAIL,
    NOT_APPLICABLE,
    PASS,
    STATUSES,
    ResultTable,
    overall_status,
)
from knickengine.input.lists.earlier import earlier_results
from knickengine.input.lists.grid import Grid
from knickengine.input.lists.headers import Column, free_name
from knickengine.output.figures import Units, display_unit

ERROR, TENSION, UNLOADED = "error", "tension", "unloaded"
ROW_STATUSES = (*STATUSES, ERROR, TENSION, UNLOADED)
_NOT_CHECKED = {
    TENSION: "in tension, so it cannot buckle; its strength is not checked",
    UNLOADED: "it has no load, so there is nothing to check",
}
_WORST = 5


class Source(NamedTuple):
    """`overruled` are the flags that columns beat, and `skipped` the lines that were passed over.

    `inert` are the columns that are known to hold nothing that a spreadsheet would run.
    """

    path: str | os.PathLike[str]
    grid: Grid
    columns: list[Column]
    numbers: Mapping[int, pl.Series]
    overruled: Sequence[str]
    inert: Sequence[int]
    skipped: Sequence[tuple[int, int]]


class _Texts:
    """A column of a few distinct texts, filled in pieces."""

    def __init__(self, size: int) -> None:
        self._positions: dict[str | None, int] = {None: 0}
        self._codes = np.zeros(size, np.uint32)

    def put(self, rows: NDArray[np.intp], labels: Labels) -> None:
        known = self._positions
        codes = [known.setdefault(name and str(name), len(known)) for name in labels.names]
        self._codes[rows] = np.array(codes, np.uint32).take(labels.codes)

    def series(self, shown: Callable[[str], str] = str) -> pl.Series:
        texts = [text and shown(text) for text in self._positions]
        return pl.Series(values=texts, dtype=pl.String).gather(self._codes)


class _MethodColumns:
    def __init__(self, size: int) -> None:
        self.status = np.full(size, ROW_STATUSES.index(ERROR), np.uint8)
        self.utilisation, self.capacity = np.full(size, np.nan), np.full(size, np.nan)
        self.regime, self.reason = _Texts(size), _Texts(size)
        self.notes: Counter[str] = Counter()
        self.safety_factors: dict[str, None] = {}
        self.in_force: bool | None = None


class Outcomes:
    """Collects results chunk by chunk. A row that gets none keeps the status `error`."""

    def __init__(self, methods: Sequence[str], tension: Mask, unloaded: Mask) -> None:
        self.methods = {name: _MethodColumns(len(tension)) for name in methods}
        self.status = np.full(len(tension), ROW_STATUSES.index(ERROR), np.uint8)
        self._not_checked = {TENSION: tension, UNLOADED: unloaded}
        self.cautions: dict[str, Mask] = {}
        self.faults: dict[int, str] = {}

    def record(self, rows: NDArray[np.intp], results: Mapping[str, ResultTable]) -> None:
        for name, columns in results.items():
            own = self.methods[name]
            own.status[rows] = columns.status.codes
            own.utilisation[rows], own.capacity[rows] = columns.utilisation, columns.capacity
            own.safety_factors |= dict.fromkeys(columns.safety_factors)
            own.in_force = columns.in_force
            own.regime.put(rows, columns.regime)
            own.reason.put(rows, columns.reason)
            own.notes.update({note: int(mask.sum()) for note, mask in columns.notes.items()})
        if results:
            self.status[rows] = overall_status(c.status for c in results.values()).codes

    def caution(self, rows: NDArray[np.intp], text: str) -> None:
        """For those of the rows that pass."""
        if len(passing := rows[self.status[rows] == ROW_STATUSES.index(PASS)]):
            self.cautions.setdefault(str(text), np.zeros(len(self.status), bool))[passing] = True

    def withdraw(self, rows: NDArray[np.intp], fault: str) -> None:
        """Turn the rows' results into an error."""
        self.faults |= dict.fromkeys(rows.tolist(), fault)
        self.status[rows] = ROW_STATUSES.index(ERROR)
        for own in self.methods.values():
            own.status[rows] = ROW_STATUSES.index(ERROR)
            own.utilisation[rows] = own.capacity[rows] = np.nan
            own.regime.put(rows, Labels.of(None))
        for cautioned in self.cautions.values():
            cautioned[rows] = False
        self.cautions = {text: where for text, where in self.cautions.items() if where.any()}

    def highest_utilisation(self) -> Floats:
        return np.asarray(np.fmax.reduce([own.utilisation for own in self.methods.values()]))

    def caution_texts(self) -> _Texts:
        texts, codes = [""], np.zeros(len(self.status), np.intp)
        for text, rows in self.cautions.items():
            before, positions = np.unique(codes[rows], return_inverse=True)
            codes[rows] = len(texts) + positions
            texts += [f"{texts[code]} {text}".strip() for code in before.tolist()]
        column, cautioned = _Texts(len(codes)), np.flatnonzero(codes)
        column.put(cautioned, Labels(tuple(texts), codes[cautioned]))
        return column

    def close(self, lines: NDArray[np.int64]) -> None:
        """Mark the rows that were not checked."""
        self.faults = {row: f"line {lines[row]}: {self.faults[row]}" for row in sorted(self.faults)}
        faulty = np.array(list(self.faults), np.intp)
        for status, mask in self._not_checked.items():
            rows = np.setdiff1d(np.flatnonzero(mask), faulty)
            self.status[rows] = ROW_STATUSES.index(status)
            for own in self.methods.values():
                own.status[rows] = ROW_STATUSES.index(status)
                own.reason.put(rows, Labels.of(_NOT_CHECKED[status]))
        for own in self.methods.values():
            own.reason.put(faulty, Labels(tuple(self.faults.values()), np.arange(len(faulty))))


class CheckedList:
    """What `Engine.batch` returns."""

    def __init__(self, source: Source, outcomes: Outcomes, configuration: str) -> None:
        self.configuration = configuration
        outcomes.close(source.grid.lines)
        self._source = source
        self._outcomes = outcomes

    @cached_property
    def table(self) -> pl.DataFrame:
        """The rows in their order, with their own columns, five for each method, and `caution`."""
        return self._frame("si", typed=True)

    @cached_property
    def counts(self) -> dict[str, int]:
        """Rows by status. A row fails if any method fails it."""
        counts = np.bincount(self._outcomes.status, minlength=len(ROW_STATUSES))
        return dict(zip(ROW_STATUSES, counts.tolist(), strict=True))

    @property
    def status(self) -> str:
        """The gravest of the rows'; not_applicable if none was checked."""
        order = (ERROR, FAIL, NOT_APPLICABLE, PASS)
        return next((status for status in order if self.counts[status]), NOT_APPLICABLE)

    @property
    def cautions(self) -> list[str]:
        """What some passes hang on. The `caution` column tells which."""
        return list(self._outcomes.cautions)

    @property
    def errors(self) -> list[str]:
        """Each bad row's line number and cause."""
        return list(self._outcomes.faults.values())

    @property
    def unused_columns(self) -> list[str]:
        return [column.header for column in self._source.columns if not column.key]

    @cached_property
    def worst(self) -> list[dict[str, Any]]:
        """The members with the highest utilisation."""
        methods = self._outcomes.methods
        highest = np.nan_to_num(
            np.fmax.reduce([own.utilisation for own in methods.values()]), nan=-1
        )
        rows = np.argpartition(-highest, min(_WORST, len(highest) - 1))[:_WORST]
        worst = []
        for row in sorted(rows[highest[rows] >= 0].tolist(), key=lambda row: (-highest[row], row)):
            own = {name: float(columns.utilisation[row]) for name, columns in methods.items()}
            method = max((name for name in own if not np.isnan(own[name])), key=own.__getitem__)
            line, name = int(self._source.grid.lines[row]), self._cell("name", row)
            worst.append({"line": line, "name": name, "method": method, "utilisation": own[method]})
        return worst

    @property
    def notes(self) -> list[dict[str, Any]]:
        """Each method's notes, with the number of rows to which each applies."""
        return [
            {"method": name, "note": note, "rows": rows}
            for name, own in self._outcomes.methods.items()
            for note, rows in own.notes.items()
        ]

    def write(self, path: str | os.PathLike[str], *, units: Units = "si") -> None:
        """As CSV, TSV, JSON, xlsx or Parquet, by the file's ending."""
        from knickengine.output.lists.write import write_file

        write_file(self, path, units)

    def _cell(self, key: str, row: int) -> str | None:
        columns = zip(self._source.columns, self._source.grid.text, strict=True)
        return next((text[row] for column, text in columns if column.key == key), None)

    def _frame(self, units: Units, typed: bool, shown: Callable[[str], str] = str) -> pl.DataFrame:
        unit, size = display_unit("N", units)
        results: dict[str, pl.Series] = {}
        for name, own in self._outcomes.methods.items():
            finite = np.where(np.isinf(own.utilisation), np.nan, own.utilisation)
            results |= {
                f"{name}_status": pl.Series(ROW_STATUSES).gather(own.status),
                f"{name}_utilisation": pl.Series(finite, nan_to_null=True),
                f"{name}_capacity [{unit}]": pl.Series(own.capacity / size, nan_to_null=True),
                f"{name}_regime": own.regime.series(shown),
                f"{name}_reason": own.reason.series(shown),
            }
        grid, columns = self._source.grid, {}
        headers = [column.header for column in self._source.columns]
        earlier = earlier_results(headers) | {header for header in headers if header in results}
        caution = free_name("caution", [header for header in headers if header not in earlier])
        results[caution] = self._outcomes.caution_texts().series(shown)
        taken = [*results, *headers]
        for index, header in enumerate(headers):
            cells, numbers = grid.text[index], self._source.numbers.get(index)
            if typed and grid.own:
                cells = grid.own[index]
            elif (
                typed
                and numbers is not None
                and numbers.null_count() == cells.null_count() < len(cells)
            ):
                cells = numbers
            # An earlier run's results stay, under names that cannot be taken for this run's.
            is_old = header in earlier and (header in results or " (input)" not in header)
            columns[free_name(f"{header} (input)", taken) if is_old else header] = cells
        return pl.DataFrame(columns | results)

    def _repr_html_(self) -> str:
        return self.table._repr_html_()
