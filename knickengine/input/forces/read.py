"""Finds the force tables in a file or a data frame."""

import os
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from knickengine.base.errors import InputError, located
from knickengine.input.files import read_bytes
from knickengine.input.forces.headers import Reading, TableHeaders, lacking
from knickengine.input.forces.unread import refuse_unread_loads
from knickengine.input.lists.grid import LARGEST_FILE, Grid, NoHeader, find_header
from knickengine.input.lists.names import is_number
from knickengine.input.lists.read import read_file, without_blanks
from knickengine.input.lists.read_frame import is_frame, read_frame
from knickengine.input.lists.read_workbook import first_rows, grid_of, named_sheet, opened
from knickengine.input.lists.remedies import sheet_option
from knickengine.input.lists.xlsx import Workbook
from knickengine.rules.layout import Layout

_ROWS_LOOKED_AT = 60


class Table(NamedTuple):
    sheet: str | None
    grid: Grid
    reading: Reading


def read_tables(
    source: object, headers: TableHeaders, sheet: str | None
) -> tuple[list[Table], list[str]]:
    """The tables, which all have one layout, and the other sheets that look like force tables."""
    if not isinstance(source, str | os.PathLike) and not is_frame(source):
        raise InputError("expected the path of a file, or a data frame of pandas or polars.")
    is_file = isinstance(source, str | os.PathLike)
    content = read_bytes(source, LARGEST_FILE) if is_file else b""  # type: ignore[arg-type]
    try:
        if content.startswith(b"PK\x03\x04"):
            with opened(content) as book:
                return _of_workbook(book, headers, sheet)
        if sheet is not None:
            raise InputError("is no workbook, so it has no sheets. Remove --forces-sheet.")
        grid = read_file(content, headers, None, ()) if is_file else read_frame(source, headers)
    except NoHeader:
        raise InputError(
            "is no force table of a layout that is installed, and has no header that we know. "
            "Name its columns member, case, N [kN], My [kNm], Mz [kNm] and x [m]."
        ) from None
    return [_table(None, grid, headers, {})], []


def _table(
    sheet: str | None, grid: Grid, headers: TableHeaders, settings: Mapping[str, str]
) -> Table:
    grid = without_blanks(grid)
    layout = headers.layout_of(grid.header)
    if layout and layout.adjusted:
        layout = layout.adjusted(layout, settings)
    reading = headers.reading(grid.header, layout)
    refuse_unread_loads(grid, reading, headers)
    return Table(sheet, grid, reading)


def _of_workbook(
    book: Workbook, headers: TableHeaders, sheet: str | None
) -> tuple[list[Table], list[str]]:
    found: dict[str, Layout | None] = {}
    complete = {}
    for name in book.names:
        rows = first_rows(book.sheet(name, _ROWS_LOOKED_AT).cells)
        score, index = find_header(rows, headers)
        if score:
            found[name] = layout = headers.layout_of(rows[index])
            has_numbers = any(is_number(cell) for row in rows[index + 1 :] for cell in row if cell)
            if layout and has_numbers and not lacking(layout, rows[index]):
                complete[name] = layout
    chosen = (
        [named_sheet(sheet, book.names)] if sheet is not None else _pick(book, complete or found)
    )
    tables = []
    for name in chosen:
        layout = found.get(name)
        settings = dict(_settings(book, layout.settings)) if layout and layout.settings else {}
        grid = grid_of(book.sheet(name), headers, ())
        with located(f"sheet {name}"):
            tables.append(_table(name, grid, headers, settings))
    return tables, [name for name in found if name not in chosen]


def _pick(book: Workbook, found: Mapping[str, Layout | None]) -> Sequence[str]:
    """All sheets of the one layout, as for columns, beams and braces."""
    if not found:
        raise NoHeader
    sheets = [name for name, layout in found.items() if layout] or list(found)
    titles = {layout.title if (layout := found[name]) else name for name in sheets}
    if len(titles) > 1:
        options = (sheet_option(name, book.names.index(name) + 1) for name in sheets)
        raise InputError(
            f"has different force tables on the sheets {', '.join(sheets)}. Pick one with "
            f"{' or '.join(own.replace('--', '--forces-', 1) for own in options)}."
        )
    return sheets


def _settings(book: Workbook, sheet: str) -> Iterator[tuple[str, str]]:
    for name in book.names:
        if name.strip().casefold() == sheet.casefold():
            for row in first_rows(book.sheet(name, 200).cells):
                if len(filled := [cell for cell in row if cell]) > 1:
                    yield filled[0], filled[1]
