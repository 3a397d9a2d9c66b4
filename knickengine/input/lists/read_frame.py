"""Reads columns that have types: data frames of polars and pandas, and Parquet."""

import datetime
import io
from collections.abc import Iterator, Sequence
from contextlib import suppress
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np
import polars as pl

from knickengine.base.arrays import floats
from knickengine.base.attached_units import attached_unit, wrapped_quantity
from knickengine.base.conversion import in_engine_units, refuse_units
from knickengine.base.errors import InputError, located, quoted
from knickengine.base.units import MEASURES, Kind, factor
from knickengine.input.lists.grid import Grid, no_header, refuse_oversize
from knickengine.input.lists.headers import Headers
from knickengine.input.lists.names import measures

# These have an attribute `unit`, which is only their resolution.
_TIMES = (datetime.date, datetime.timedelta, np.datetime64, np.timedelta64)


def is_frame(source: object) -> bool:
    """Without importing pandas."""
    kinds = {(own.__module__.partition(".")[0], own.__name__) for own in type(source).__mro__}
    return bool(kinds & {("pandas", "DataFrame"), ("polars", "DataFrame")})


def read_parquet(content: bytes, headers: Headers) -> Grid:
    try:
        scan = pl.scan_parquet(io.BytesIO(content))
        refuse_oversize(scan.select(pl.len()).collect().item(), len(scan.collect_schema()))
        frame = scan.collect()
    except (pl.exceptions.PolarsError, pl.exceptions.PanicException, OSError) as error:
        raise InputError(f"is no readable Parquet file ({error}). Export it again.") from None
    return read_frame(frame, headers)


def read_frame(frame: Any, headers: Headers) -> Grid:
    """The rows count as lines, from 1."""
    refuse_oversize(*frame.shape)
    named: list[tuple[str, Any]]
    if isinstance(frame, pl.DataFrame):
        index, named = [], [(c.name, c.to_list() if c.dtype == pl.Object else c) for c in frame]
    else:
        if attached_unit(frame) is not None:
            raise InputError("has units in its attrs. Put each in its header, and clear the attrs.")
        index = list(_index_levels(frame))
        named = [(header, _from_pandas(column)) for header, column in index]
        named += [(_header(label), _from_pandas(column)) for label, column in frame.items()]
    header, own, numbers = [name for name, _ in named], [], {}
    if not headers.score(header):
        raise no_header()
    for position, (name, cells) in enumerate(named):
        if not isinstance(cells, pl.Series):
            with located(f"column {quoted(name)}"):
                header[position], cells = _without_units(name, cells, headers)
            cells, numbers[position] = _from_objects(cells)
        elif cells.dtype.is_numeric():
            numbers[position] = cells.alias("").cast(pl.Float64)
        own.append(cells.alias(""))
    text, lines = [_as_text(column) for column in own], np.arange(1, len(frame) + 1)
    return Grid(header, text, lines, numbers, own=own, has_index=bool(index))


def _header(label: object) -> str:
    """The levels of a header are joined: ("length", "m") is "length m"."""
    parts = label if isinstance(label, tuple) else [label]
    return " ".join(str(part) for part in parts if str(part) not in ("None", "nan", "<NA>")).strip()


def _index_levels(frame: Any) -> Iterator[tuple[str, Any]]:
    """Each is a column like the others, unless it only counts the rows or repeats a column."""
    for level, label in enumerate(frame.index.names):
        values = frame.index.get_level_values(level).to_series()
        if label is None and values.dtype.kind in "iu":
            continue
        twins = (column for other, column in frame.items() if other == label)
        if not any(values.array.equals(column.array) for column in twins):
            yield "index" if label is None else _header(label), values


def _from_pandas(column: Any) -> Any:
    """As a series of polars, a quantity or a list. pandas takes NaN for an empty cell."""
    if (quantity := wrapped_quantity(column)) is not None:
        return quantity
    is_empty = column.isna().to_numpy(bool)
    if column.dtype.kind in "iuf":
        filled = np.asarray(column.fillna(0), getattr(column.dtype, "numpy_dtype", None))
        return pl.Series(filled).set(pl.Series(is_empty), None)
    cells = column.to_numpy(object, copy=True)
    cells[is_empty] = None
    is_text = set(map(type, cells)) <= {str, type(None)}
    return pl.Series(values=cells.tolist(), dtype=pl.String) if is_text else cells.tolist()


def _has_unit(cell: object) -> bool:
    return not isinstance(cell, _TIMES) and attached_unit(cell) is not None


def _without_units(header: str, cells: Any, headers: Headers) -> tuple[str, Sequence[Any]]:
    """Quantities become numbers in the header's unit. A header that has none gets one."""
    quantities = [cell for cell in cells if _has_unit(cell)] if isinstance(cells, list) else [cells]
    if not quantities:
        return header, cells
    column = headers.column(header)
    field = headers.names.quantities.get(column.key or "")
    if column.key and not field:
        refuse_units(quantities[0])
    kind = field.kind if field else _kind_of(quantities)
    if not kind or (not field and column.unit and not measures(column.unit, kind)):
        return header, [_with_its_unit(cell) if _has_unit(cell) else cell for cell in cells]
    unit = column.unit or MEASURES[kind].base_unit
    if unit and not column.unit:
        if isinstance(cells, list) and len(quantities) < sum(cell is not None for cell in cells):
            raise InputError("only some of its cells have a unit. Add the others' to the header.")
        # To pint, a moment and a rotational stiffness are the same.
        header += f" [{unit if field else unit.removesuffix('/rad')}]"
    size = factor(unit, kind) if unit else 1.0

    def converted(quantity: Any) -> list[float | None]:
        numbers = floats(in_engine_units(quantity, kind)) / size
        return [None if np.isnan(number) else number for number in numbers.tolist()]

    if not isinstance(cells, list):
        return header, converted(cells)
    if any(np.ndim(quantity) for quantity in quantities):
        raise InputError("a cell holds an array. Give one value in each.")
    return header, [converted(cell)[0] if _has_unit(cell) else cell for cell in cells]


def _kind_of(quantities: Sequence[Any]) -> Kind | None:
    for kind in MEASURES:
        with suppress(InputError):
            for quantity in quantities:
                in_engine_units(quantity, kind)
            return kind
    return None


def _with_its_unit(quantity: Any) -> str:
    """In pint's short form, which is the one that lists use."""
    try:
        return format(quantity, "~P")
    except (TypeError, ValueError):
        return str(quantity)


def _from_objects(cells: Sequence[Any]) -> tuple[pl.Series, pl.Series]:
    """The column, and those of its cells that are numbers."""
    plain = [
        float(c) if isinstance(c, Real | Decimal) and not isinstance(c, bool) else None
        for c in cells
    ]
    numbers = pl.Series(values=plain, dtype=pl.Float64)
    text = pl.Series(values=[None if c is None else str(c) for c in cells], dtype=pl.String)
    return (numbers if numbers.null_count() == text.null_count() else text), numbers


def _as_text(column: pl.Series) -> pl.Series:
    try:
        return column.cast(pl.String)
    except pl.exceptions.PolarsError:
        values = [None if value is None else str(value) for value in column.to_list()]
        return pl.Series(column.name, values, pl.String)
