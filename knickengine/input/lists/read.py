"""From a file of any supported format, or a data frame, to its member rows and their columns."""

import os
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import polars as pl

from knickengine.base.errors import InputError, located, quoted
from knickengine.base.numbers import split_quantity
from knickengine.base.units import factor, is_unit
from knickengine.input.files import read_bytes
from knickengine.input.lists.columns import settled
from knickengine.input.lists.dimension_names import dimension_named
from knickengine.input.lists.grid import (
    LARGEST_FILE,
    Grid,
    Title,
)
from knickengine.input.lists.header_rows import with_joined_header, without_numbering
from knickengine.input.lists.headers import Column, Headers, free_name
from knickengine.input.lists.moment_columns import refuse_open_axes, with_bending_settled
from knickengine.input.lists.names import plain_unit
from knickengine.input.lists.read_frame import read_frame, read_parquet
from knickengine.input.lists.read_text import read_text

_OLD_EXCEL = b"\xd0\xcf\x11\xe0"


def read_grid(
    source: object,
    headers: Headers,
    sheet: str | None,
    skipped: Sequence[tuple[int, int]],
    flags: Mapping[str, Any],
) -> tuple[Grid, list[Column]]:
    if isinstance(source, str | os.PathLike):
        grid = read_file(read_bytes(source, LARGEST_FILE), headers, sheet, skipped)
    else:
        _refuse_a_sheet(sheet)
        grid = read_frame(source, headers).without(skipped)
    grid = without_numbering(without_blanks(grid), headers)
    grid = without_numbering(with_joined_header(grid, headers), headers)
    grid, columns = _with_unit_row(grid, headers.columns(grid.header), headers)
    grid = without_numbering(grid, headers)
    columns = with_bending_settled(grid, columns, flags, headers.names)
    refuse_open_axes(grid, columns, flags, headers.names)
    return grid, settled(grid, columns, headers.names)


def read_file(
    content: bytes, headers: Headers, sheet: str | None, skipped: Sequence[tuple[int, int]]
) -> Grid:
    """By what the file is, whatever its name says."""
    if content.startswith(b"PK\x03\x04"):
        from knickengine.input.lists.read_workbook import read_workbook

        return read_workbook(content, headers, sheet, skipped)
    if content.startswith(_OLD_EXCEL):
        raise InputError("is an old or encrypted Excel file. Save it as .xlsx, with no password.")
    _refuse_a_sheet(sheet)
    if not content.startswith(b"PAR1"):
        return read_text(content, headers, skipped)
    return read_parquet(content, headers).without(skipped)


def _refuse_a_sheet(sheet: str | None) -> None:
    if sheet is not None:
        raise InputError("is no workbook, so it has no sheets. Remove --sheet.")


def _is_blank(column: pl.Series) -> pl.Series:
    return (column.str.strip_chars() == "").fill_null(True)


def without_blanks(grid: Grid) -> Grid:
    """Rows that are empty throughout, and columns that are empty and have no header."""
    # To compare is much faster than to strip, and rules out nearly every row.
    first = grid.text[0]
    empty = np.flatnonzero(((first < "!") | (first > "~")).fill_null(True).to_numpy())
    for column in grid.text:
        empty = empty[_is_blank(column.gather(empty)).to_numpy()]
    empty = empty[~np.isin(grid.lines[empty], list(grid.faults))]
    if len(empty):
        grid = grid.rows(~np.isin(np.arange(len(grid.lines)), empty))
    named = enumerate(zip(grid.header, grid.text, strict=True))
    return grid.columns(
        [i for i, (name, cells) in named if name.strip() or not _is_blank(cells).all()]
    )


def _with_unit_row(
    grid: Grid, columns: list[Column], headers: Headers
) -> tuple[Grid, list[Column]]:
    """A first row with units and no number becomes part of the header."""
    if not len(grid.lines):
        return grid, columns
    quantities = headers.names.quantities
    units = [plain_unit(cells[0] or "") for cells in grid.text]
    measured = [u for u, c in zip(units, columns, strict=True) if u and c.key in quantities]
    if not any(unit and column.key for unit, column in zip(units, columns, strict=True)):
        measured = [u for u, c in zip(units, grid.header, strict=True) if u and dimension_named(c)]
    if not any(map(is_unit, measured)) or any(map(split_quantity, measured)):
        return grid, columns
    merged: list[Column] = []
    for column, unit in zip(columns, units, strict=True):
        kind = quantities[column.key].kind if column.key in quantities else None
        with located(f"column {quoted(column.header)}"):
            if unit and kind and column.unit and factor(unit, kind) != factor(column.unit, kind):
                raise InputError(f"the row of units says {unit}, not {column.unit}. Correct one.")
        if unit and not column.unit and (kind or not column.key):
            column = column._replace(unit=unit)
            if kind or is_unit(unit):
                header = free_name(
                    f"{column.header} [{unit}]", [c.header for c in columns + merged]
                )
                column = column._replace(header=header)
        merged.append(column)
    line = int(grid.lines[0])
    unit_row = Title(line, line, [cells[0] for cells in grid.text])
    return grid.rows(np.arange(len(grid.lines)) > 0)._replace(unit_row=unit_row), merged
