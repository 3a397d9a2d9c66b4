"""Writes a checked list."""

from __future__ import annotations

import io
import math
import os
from pathlib import Path
from typing import IO, TYPE_CHECKING

import polars as pl

from knickengine.base.errors import InputError
from knickengine.base.text import FORMULA_START
from knickengine.output.figures import Units
from knickengine.output.files import LIST_FORMATS, output_format, replacing
from knickengine.output.tables import SIGNED_NUMBER, as_text_in_a_sheet, json_text

if TYPE_CHECKING:
    from knickengine.output.lists.checked import CheckedList, Source

_MOST_SHEET_ROWS, _LONGEST_CELL = 1_048_575, 32_767
_SHADES = {"fail": "#FFC7CE", "error": "#FFD966", "not_applicable": "#E7E6E6"}


def write_file(checked: CheckedList, path: str | os.PathLike[str], units: Units) -> None:
    form = output_format(path, LIST_FORMATS, source=checked._source.path)
    with replacing(path) as draft:
        if form == "xlsx":
            _write_workbook(checked, draft, units)
        else:
            with draft.open("wb") as file:
                write_stream(checked, file, form, units)


def write_stream(checked: CheckedList, file: IO[bytes], form: str, units: Units) -> None:
    typed = form in ("json", "parquet")
    frame = checked._frame(units, typed, str if typed else as_text_in_a_sheet)
    if form == "parquet":
        packed = io.BytesIO()  # polars would hide a full disk behind an error of its own
        frame.write_parquet(packed)
        file.write(packed.getbuffer())
    elif form == "json":
        summary = {
            key: getattr(checked, key) for key in ("counts", "worst", "unused_columns", "notes")
        }
        file.write(f'{{"summary": {json_text(summary)},\n"rows": '.encode())
        rows = io.BytesIO()
        pl.DataFrame([_readable(column) for column in frame]).write_json(rows)
        file.write(rows.getbuffer())
        rest = json_text({"cautions": checked.cautions, "configuration": checked.configuration})
        file.write(f",{rest.removeprefix('{')}\n".encode())
    else:
        _inert(frame, checked._source).write_csv(file, separator="\t" if form == "tsv" else ",")


def _readable(column: pl.Series) -> pl.Series:
    if column.dtype != pl.Binary:
        return column
    return column.alias("bytes").bin.encode("hex").alias(column.name)


def _inert(frame: pl.DataFrame, source: Source) -> pl.DataFrame:
    """With an apostrophe before each header and own cell that a spreadsheet would run."""
    # By position, since polars takes a name such as "^a$" or "*" for a pattern.
    texts = [index for index in range(len(source.columns)) if index not in source.inert]
    headers = [as_text_in_a_sheet(name) for name in frame.columns]
    frame = pl.DataFrame({str(index): column for index, column in enumerate(frame)})
    for cell in (pl.col(str(i)) for i in texts if frame[:, i].str.contains(FORMULA_START).any()):
        runs = cell.str.contains(FORMULA_START) & ~cell.str.contains(SIGNED_NUMBER)
        frame = frame.with_columns(pl.when(~runs).then(cell).otherwise("'" + cell))
    for index, header in enumerate(headers):
        while headers.count(header) > 1:
            headers[index] = header = f"{header} "
    frame.columns = headers
    return frame


def _write_workbook(checked: CheckedList, path: Path, units: Units) -> None:
    import xlsxwriter

    from knickengine.output.lists.checked import ROW_STATUSES
    from knickengine.output.lists.terminal import summary_lines

    frame, numbers = checked._frame(units, typed=False), checked._source.numbers
    longest = [_longest(column) for column in frame]
    if frame.height > _MOST_SHEET_ROWS or max(longest) > _LONGEST_CELL:
        raise InputError(
            f"a sheet holds at most {_MOST_SHEET_ROWS:,} rows, and {_LONGEST_CELL:,} characters "
            "in a cell. Write CSV or Parquet."
        )
    empty = pl.repeat(None, frame.height, dtype=pl.Float64, eager=True)
    real = pl.DataFrame({str(i): numbers.get(i, empty) for i in range(frame.width)})
    own_width = len(checked._source.columns)
    try:
        with xlsxwriter.Workbook(path, {"constant_memory": True}) as workbook:
            sheet = workbook.add_worksheet("Members")
            bold = workbook.add_format({"bold": True, "bottom": 1})
            for column, name in enumerate(frame.columns):
                sheet.write_string(0, column, name, bold)
                sheet.set_column(column, column, min(max(len(name) + 3, longest[column] + 1), 60))
            sheet.freeze_panes(1, 0)
            sheet.autofilter(0, 0, frame.height, frame.width - 1)
            # Rounding must never show a failing utilisation as 1.000.
            shown = (
                ["General"] * own_width
                + [
                    "General",
                    '[>1.001]0.000;[>1]"1.001";0.000',
                    "0.00",
                    "General",
                    "General",
                ]
                * len(checked._outcomes.methods)
                + ["General"]
            )
            styles = [
                [workbook.add_format({"num_format": pattern} | _shade(status)) for pattern in shown]
                for status in ROW_STATUSES
            ]
            rows = zip(
                frame.iter_rows(), real.iter_rows(), checked._outcomes.status.tolist(), strict=True
            )
            for row, (cells, values, status) in enumerate(rows, 1):
                for column, (cell, value, style) in enumerate(
                    zip(cells, values, styles[status], strict=True)
                ):
                    number = cell if isinstance(cell, float) else value
                    if number is not None and math.isfinite(number):
                        sheet.write_number(row, column, number, style)
                    elif cell is None:
                        sheet.write_blank(row, column, None, style)
                    elif cell.startswith("<r>") and cell.endswith("</r>"):
                        sheet.write_rich_string(row, column, cell[:1], cell[1:2], cell[2:], style)
                    else:
                        sheet.write_string(row, column, cell, style)
            summary = workbook.add_worksheet("Summary")
            monospaced = workbook.add_format({"font_name": "Courier New"})
            for row, line in enumerate(summary_lines(checked)):
                summary.write_string(row, 0, line, monospaced)
    except xlsxwriter.exceptions.FileCreateError as error:
        raise OSError(str(error)) from None


def _longest(column: pl.Series) -> int:
    if column.dtype != pl.String:
        return 0
    # Renamed, since polars takes a name such as "^a$" for a pattern.
    return int(column.alias("text").str.len_chars().fill_null(0).to_numpy().max())


def _shade(status: str) -> dict[str, str]:
    return {"bg_color": _SHADES[status]} if status in _SHADES else {}
