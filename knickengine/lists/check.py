"""Checks every row of a list."""

import os
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Any

import numpy as np
import polars as pl
from numpy.typing import NDArray

from knickengine.base.arrays import Mask
from knickengine.base.errors import InputError, located, quoted, unknown
from knickengine.base.fields import Choice, is_many
from knickengine.engine.checker import Checker
from knickengine.engine.sections import ProfileFinder, section_table
from knickengine.lists.cells import Cells, bare_numbers, decimal_mark, name_cells, number_cells
from knickengine.lists.checked import CheckedList, Outcomes, Source
from knickengine.lists.grid import Grid
from knickengine.lists.headers import Column, Headers
from knickengine.lists.read import read_list
from knickengine.model.member import Member, per_axis, rivals_of

# Bounds the memory that results take before they are reduced to a few columns.
_RESULTS_AT_ONCE = 500_000
_FORCES = ("force", "design_force")
_NEEDED = (("material",), ("section",), _FORCES, per_axis("length") + per_axis("buckling_length"))
_MARKS = {"point": ".", "comma": ","}


def check_list(
    checker: Checker,
    path: str | os.PathLike[str],
    fill: Mapping[str, Any],
    mapping: Mapping[str, str],
    sheet: str | None,
    compression: str | None,
    decimal: str | None,
    progress: Callable[[int, int], None] | None,
) -> CheckedList:
    headers = Headers(checker.registry, mapping)
    _refuse_bad_fill(checker, fill, headers)
    with located("compression"):
        compression = compression and Choice(("positive", "negative")).read(compression)
    with located("decimal"):
        mark = _MARKS[Choice(tuple(_MARKS)).read(decimal)] if decimal else None
    with located(os.fspath(path)):
        grid, columns = read_list(path, headers, sheet)
        _refuse_missing_columns(columns, fill)
        cells, numbers = _read_cells(grid, columns, headers, mark)
        tension = _settle_signs(cells, grid.lines, compression)
    size = len(grid.lines)
    outcomes = Outcomes([method.name for method in checker.methods], tension)
    for own in reversed(cells.values()):
        outcomes.faults |= own.faults
    outcomes.faults |= {int(np.searchsorted(grid.lines, n)): why for n, why in grid.faults.items()}
    to_check = ~tension
    to_check[list(outcomes.faults)] = False
    done = size - int(to_check.sum())
    chunk = _RESULTS_AT_ONCE // max(len(checker.methods), 1)
    for keys, rows in _alike(cells, np.flatnonzero(to_check), chunk):
        if progress:
            progress(done, size)
        member_of = partial(_member, {key: cells[key] for key in keys}, _fill_for(keys, fill), rows)
        try:
            sound, run, faults = checker.run_sound(len(rows), member_of)
        except InputError as error:
            sound, run, faults = rows[:0], None, dict.fromkeys(range(len(rows)), str(error))
        outcomes.record(rows[sound], run.columns if run else {})
        outcomes.faults |= {int(rows[row]): why for row, why in faults.items()}
        done += len(rows)
    if progress:
        progress(size, size)
    unused = {
        column.header: headers.resembles(column.header) for column in columns if not column.key
    }
    overruled = [key for key in fill if key not in _fill_for(list(cells), fill)]
    inert = [index for index, c in enumerate(columns) if c.key in cells and cells[c.key].is_inert]
    return CheckedList(Source(path, grid, columns, numbers, unused, overruled, inert), outcomes)


def _refuse_bad_fill(checker: Checker, fill: Mapping[str, Any], headers: Headers) -> None:
    """A bad flag is one error, not one in each row."""
    Member(**fill)
    for key, value in fill.items():
        if key not in headers.keys:
            raise unknown("key", key, headers.keys)
        with located(key):
            if is_many(value):
                raise InputError("a list cannot fill a column. Give one value.")
            if key == "material":
                checker.materials.resolve(value)
            elif key == "section":
                section_table(value, ProfileFinder(checker.registry))
            elif key in checker.registry.inputs:
                checker.registry.inputs[key].field.read(value)


def _refuse_missing_columns(columns: list[Column], fill: Mapping[str, Any]) -> None:
    given = {*fill, *(column.key for column in columns)}
    unused = ", ".join(quoted(column.header) for column in columns if not column.key)
    for keys in _NEEDED:
        if given.isdisjoint(keys):
            raise InputError(
                f"has no column for {keys[0]}. Add one, fill it with --{keys[0]}, or map one with "
                f'--column "HEADER={keys[0]}".' + (f" Not recognised: {unused}." if unused else "")
            )


def _read_cells(
    grid: Grid, columns: list[Column], headers: Headers, mark: str | None
) -> tuple[dict[str, Cells], dict[int, pl.Series]]:
    """Each used column by its key, and the cells that are plain numbers by column."""
    measured = [index for index, column in enumerate(columns) if column.key in headers.quantities]
    mark = mark or decimal_mark([
        grid.text[i].filter(grid.numbers[i].is_null()) if i in grid.numbers else grid.text[i]
        for i in measured
    ])  # fmt: skip
    numbers = dict(grid.numbers)

    def read(index: int) -> Cells:
        text, column = grid.text[index], columns[index]
        if column.key not in headers.quantities:
            return name_cells(text, column)
        numbers[index] = bare_numbers(text, grid.numbers.get(index), mark)
        return number_cells(text, numbers[index], column, headers.quantities[column.key], mark)

    used = {c.key: index for index, c in enumerate(columns) if c.key and c.key != "name"}
    with ThreadPoolExecutor() as pool:  # polars works on one column without holding Python's lock
        return dict(zip(used, pool.map(read, used.values()), strict=True)), numbers


def _settle_signs(
    cells: dict[str, Cells], lines: NDArray[np.int64], compression: str | None
) -> Mask:
    """Make compression positive, and tell which rows are in tension."""
    pulled, pushed = np.zeros(len(lines), bool), np.zeros(len(lines), bool)
    for key in cells.keys() & _FORCES:
        forces = np.asarray(cells[key].values) * (-1 if compression == "negative" else 1)
        cells[key] = cells[key]._replace(values=forces)
        pulled |= (forces < 0) & np.isfinite(forces)
        pushed |= forces > 0
    if pulled.any() and not compression:
        raise InputError(
            f"line {lines[np.argmax(pulled)]}: the force is negative, which may mean compression "
            "or tension. Say which with --compression negative or --compression positive."
        )
    return pulled & ~pushed


def _alike(
    cells: Mapping[str, Cells], rows: NDArray[np.intp], chunk: int
) -> Iterator[tuple[list[str], NDArray[np.intp]]]:
    """Chunks of rows that give the same keys."""
    groups: list[tuple[list[str], NDArray[np.intp]]] = [([], rows)]
    for key, own in cells.items():
        if own.given is None:
            groups = [([*keys, key], rows) for keys, rows in groups]
            continue
        given = own.given
        split = [
            part
            for keys, rows in groups
            for part in (([*keys, key], rows[given[rows]]), (keys, rows[~given[rows]]))
        ]
        groups = [(keys, rows) for keys, rows in split if len(rows)]
    for keys, rows in groups:
        for start in range(0, len(rows), chunk):
            yield keys, rows[start : start + chunk]


def _fill_for(keys: list[str], fill: Mapping[str, Any]) -> dict[str, Any]:
    """What a row gives itself goes first."""
    taken = {*keys, *rivals_of(keys)}
    return {key: value for key, value in fill.items() if key not in taken}


def _member(
    cells: Mapping[str, Cells],
    fill: Mapping[str, Any],
    rows: NDArray[np.intp],
    some: NDArray[np.intp],
) -> Member:
    chosen = rows[some]
    return Member(**fill, **{key: own.of(chosen) for key, own in cells.items()})
