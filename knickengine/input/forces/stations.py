"""A force table's rows in N and mm: internal forces, with compression positive."""

import re
from collections.abc import Collection, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import numpy as np
import polars as pl

from knickengine.base.errors import InputError, located, quoted
from knickengine.base.numbers import split_quantity
from knickengine.base.units import factor, is_unit
from knickengine.input.forces.headers import KINDS, Place
from knickengine.input.forces.read import Table
from knickengine.input.lists.cells import Cells, decimal_marks, read_cells
from knickengine.input.lists.grid import Grid
from knickengine.input.lists.headers import Column
from knickengine.input.lists.names import Names, plain_unit

# What a row's case is. A table that does not tell has only `UNTOLD` ones.
UNTOLD, COMBINATION, SINGLE, MODE, OTHER = range(5)
# Analysis programs print rounding noise, such as 1e-18, where there is nothing.
_NOISE = {"length": 0.0, "force": 1e-6, "moment": 1e-3}
_ENOUGH = 5000
_TEXTS = ("member", "storey", "case", "single_case", "kind", "step", "step_number", "node")


class Stations(NamedTuple):
    """`frame` has a column for each role that the table has, and `fault` for a bad row.

    Where the rows `are_ends`, the position is 0 or 1.
    """

    frame: pl.DataFrame
    units: Sequence[str]
    are_ends: bool
    knows_its_sign: bool


def stations_of(
    table: Table, names: Names, members: Collection[str], mark: str | None, compression: str | None
) -> Stations:
    """`members` tells which of several columns of names is meant."""
    grid, places = _with_units(table)
    for line, fault in grid.faults.items():
        raise InputError(f"line {line}: {fault}")
    layout = table.reading.layout
    if not layout.name:
        overlap = [
            int(grid.text[own.number].is_in(list(members)).sum()) for own in places["member"]
        ]
        places["member"] = [places["member"][int(np.argmax(overlap))]]
    measured = {role: own[0] for role, own in places.items() if role in KINDS}
    cells = _numbers(grid, measured, names, mark)
    texts = {
        role: pl.coalesce(_stripped(grid.text[own.number]) for own in places[role])
        for role in _TEXTS
        if role in places
    }
    frame = pl.DataFrame(
        {
            "line": grid.lines,
            "fault": _faults(grid, measured, cells, may_be_empty=not layout.name),
            **{role: np.asarray(own.values) for role, own in cells.items()},
        }
    ).with_columns(**texts)
    frame = _without_remarks(frame, grid, measured)
    frame = frame.with_columns(
        pl.when(pl.col(role).is_finite() & (pl.col(role).abs() >= _NOISE[KINDS[role]]))
        .then(pl.col(role))
        .otherwise(0.0)
        for role in measured
    )
    knows_its_sign = True
    if "node" in places:
        frame, knows_its_sign = _as_internal_forces(frame, measured)
    if (nameless := frame.filter(pl.col("member").is_null())).height:
        raise InputError(f"line {nameless['line'][0]} has forces, but names no member. Name it.")
    if knows_its_sign:
        force = pl.col("force") * _sign(frame, table, compression)
    else:
        force = pl.col("force").abs()
    frame = _with_cases(frame.with_columns(force), table)
    units = list(dict.fromkeys(own.unit for own in measured.values() if own.unit))
    return Stations(frame, units, "node" in places, knows_its_sign)


def _with_units(table: Table) -> tuple[Grid, dict[str, list[Place]]]:
    """From the header, from a row of units below it, or from the layout."""
    grid, layout = table.grid, table.reading.layout
    places = {role: list(own) for role, own in table.reading.places.items()}
    if not len(grid.lines):
        raise InputError("has a header, but no forces below it.")
    first = [cells[0] or "" for cells in grid.text]
    has_row = is_unit(plain_unit(first[places["force"][0].number]) or "")
    for role, kind in KINDS.items():
        for own in places.get(role, ())[:1]:
            below = plain_unit(first[own.number]) if has_row else None
            unit = own.unit or below or layout.units.get(kind)
            with located(f"column {quoted(own.header)}"):
                if unit and factor(unit, kind) != factor(below or unit, kind):
                    raise InputError(f"the row of units says {below}, not {unit}. Correct one.")
            if not unit and not (split_quantity(first[own.number]) or "000")[2].strip("0"):
                raise InputError(
                    f"the column {quoted(own.header)} has no unit, and a guess could be wrong by a "
                    "factor of 1000. Add it to the header in brackets."
                )
            places[role] = [own._replace(unit=unit)]
    return (grid.rows(np.arange(len(grid.lines)) > 0) if has_row else grid), places


def _numbers(
    grid: Grid, measured: dict[str, Place], names: Names, mark: str | None
) -> dict[str, Cells]:
    """Each column is read as a list's column of that kind would be."""
    numbers = [own.number for own in measured.values()]
    marks = dict.fromkeys(numbers, mark)
    # A program writes one mark throughout, so the first rows mostly settle it.
    for part in (grid._replace(text=[own.head(_ENOUGH) for own in grid.text]), grid):
        if not all(marks.values()) and (part is grid or not grid.numbers):
            marks = decimal_marks(part, numbers)
    keys = {"length": "length", "force": "force", "moment": min(names.moments)}

    def read(role: str) -> Cells:
        number, header, unit = measured[role]
        column = Column(header, keys[KINDS[role]], unit, handle=header)
        own = marks[number] or ("." if grid.separator == "," else None)
        return read_cells(grid.columns([number]), [column], names, own)[0][str(column.key)]

    with ThreadPoolExecutor() as pool:
        return dict(zip(measured, pool.map(read, measured), strict=True))


def _stripped(cells: pl.Series) -> pl.Expr:
    stripped = pl.lit(cells).str.strip_chars()
    return pl.when(stripped != "").then(stripped)


def _faults(
    grid: Grid, measured: dict[str, Place], cells: dict[str, Cells], may_be_empty: bool
) -> pl.Series:
    faults: dict[int, str] = {}
    for role, own in cells.items():
        values = np.asarray(own.values)
        is_bad = ~np.isfinite(values)
        if may_be_empty and role not in ("force", "position") and own.given is not None:
            is_bad &= own.given
        missing = f"{measured[role].header}: it holds no finite number."
        faults |= dict.fromkeys(np.flatnonzero(is_bad).tolist(), missing) | own.faults
    column = pl.repeat(None, len(grid.lines), dtype=pl.String, eager=True)
    rows = sorted(faults)
    texts = [f"line {grid.lines[row]}: {faults[row]}" for row in rows]
    return column.scatter(rows, texts) if rows else column


def _without_remarks(frame: pl.DataFrame, grid: Grid, measured: dict[str, Place]) -> pl.DataFrame:
    """A row without any number is a remark, unless it has the header or units of another table."""
    if frame["fault"].null_count() == frame.height:
        return frame
    has_number = frame.select(pl.any_horizontal(pl.col(own).is_not_nan() for own in measured))
    is_wordy = ~has_number.to_series()
    words = grid.text[measured["force"].number]
    starts = is_wordy & words.str.contains(r"^\s*[\[(]?\p{L}").fill_null(False)
    if starts.any():
        raise InputError(
            f"line {frame['line'].filter(starts)[0]}: a second table starts here, whose columns or "
            "units may differ. Give each table a sheet of its own."
        )
    if "case" not in frame.columns:
        return frame.filter(~is_wordy | pl.col("member").is_not_null())
    return frame.filter(~is_wordy | pl.col("case").is_not_null())


def _as_internal_forces(frame: pl.DataFrame, roles: Collection[str]) -> tuple[pl.DataFrame, bool]:
    """And whether each start is known: a block that is filled in may have been sorted."""
    keys = [own for own in ("member", "case") if own in frame.columns]
    frame = frame.with_columns(pl.col(keys).forward_fill(), is_named=pl.col(keys[-1]).is_not_null())
    order = pl.int_range(pl.len()).over(keys)
    is_pair = (pl.len().over(keys) == 2) & (pl.col("node").n_unique().over(keys) == 2)
    unpaired = pl.format("line {}: the member has not one row for each of its two ends.", "line")
    is_in_blocks = frame.select((pl.col("is_named") == (order == 0)).filter(is_pair).all()).item()
    return (
        frame.drop("is_named").with_columns(
            *(pl.when(order == 0).then(own).otherwise(-pl.col(own)).alias(own) for own in roles),
            position=order.clip(0, 1).cast(pl.Float64),
            fault=pl.coalesce("fault", pl.when(~is_pair).then(unpaired)),
        ),
        is_in_blocks,
    )


def _sign(frame: pl.DataFrame, table: Table, compression: str | None) -> int:
    layout = table.reading.layout
    if layout.name and compression not in (None, layout.compression):
        raise InputError(
            f"is a table of {layout.title}, in which compression is {layout.compression}. Remove "
            "--compression."
        )
    if not layout.name and not compression and (frame["force"] < 0).any():
        raise InputError(
            f"line {frame.filter(pl.col('force') < 0)['line'][0]}: the force is negative, which "
            "may mean compression or tension. Say which with --compression negative or "
            "--compression positive."
        )
    return -1 if (compression or layout.compression) == "negative" else 1


def _with_envelopes_joined(frame: pl.DataFrame) -> pl.DataFrame:
    """Some tables name an envelope's two sides as cases: "ULS Max" and "ULS Min"."""
    sides: dict[str, dict[str, str]] = {}
    for case in frame["case"].drop_nulls().unique():
        if match := re.fullmatch(r"(?i)(.+?)[\s_:-]*[(\[]?(max|min)[)\]]?", case):
            sides.setdefault(match[1], {})[case] = match[2]
    names = {
        case: (stem, side)
        for stem, own in sides.items()
        if len(own) > 1
        for case, side in own.items()
    }
    if not names:
        return frame
    return frame.with_columns(
        step=pl.col("case").replace_strict(
            {k: side for k, (_, side) in names.items()}, default=None
        ),
        case=pl.col("case").replace({k: stem for k, (stem, _) in names.items()}),
    )


def _with_cases(frame: pl.DataFrame, table: Table) -> pl.DataFrame:
    if "case" in frame.columns and "step" not in frame.columns:
        frame = _with_envelopes_joined(frame)
    layout, has = table.reading.layout, frame.columns

    def is_one_of(role: str, names: Sequence[str]) -> pl.Expr:
        wanted = {name.casefold() for name in names}
        found = frame[role].drop_nulls().unique().to_list() if role in has else []
        matching = [own for own in found if own.casefold() in wanted]
        return pl.col(role).is_in(matching).fill_null(False) if matching else pl.lit(False)

    kind = pl.when(is_one_of("kind", layout.modes) | is_one_of("step", layout.modes)).then(MODE)
    if "single_case" in layout.columns:
        is_combined = pl.col("case").is_not_null() if "case" in has else pl.lit(False)
        kind = kind.when(is_combined).then(COMBINATION).when(True).then(SINGLE)  # type: ignore[assignment]
    told = (
        kind.when(is_one_of("kind", layout.combinations))
        .then(COMBINATION)
        .when(is_one_of("kind", layout.single_cases))
        .then(SINGLE)
        .otherwise(OTHER if "kind" in has else UNTOLD)
    )
    cases = [own for own in ("case", "single_case") if own in has]
    case = pl.coalesce(cases) if cases else pl.lit("")
    nameless = pl.when(case.is_null()).then(pl.format("line {}: it names no case.", "line"))
    if not cases or not frame.select(case.is_null().any()).item():
        nameless = pl.lit(None, pl.String)  # type: ignore[assignment]
    return frame.with_columns(
        kind=told.cast(pl.Int8), case=case.fill_null(""), fault=pl.coalesce("fault", nameless)
    ).drop("single_case", "node", strict=False)
