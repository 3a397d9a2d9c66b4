"""Tables for the terminal and for CSV, in which users' text stays text."""

import csv
import io
import json
import re
import unicodedata
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any

from knickengine.base.text import FORMULA_START
from knickengine.output.result import for_json

# The signed numbers that a spreadsheet would not run as a formula.
SIGNED_NUMBER = r"^\s*[+\-][0-9.,' ]*(?:[eE][+\-]?[0-9]+)?$"
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str) -> str:
    """Control characters are shown, not obeyed."""
    return _CONTROL.sub(lambda match: match[0].encode("unicode_escape").decode(), text)


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    visible = (char for char in text if not unicodedata.combining(char))
    return sum(1 + (unicodedata.east_asian_width(char) in "WF") for char in visible)


def text_table(
    header: Sequence[str], rows: Iterable[Sequence[str]], right: Collection[int] = ()
) -> list[str]:
    """Lines of a table. `right` holds the columns of numbers."""
    cells = [[printable(cell) for cell in row] for row in ([header, *rows] if header else rows)]
    widths = [max(map(_width, column)) for column in zip(*cells, strict=True)]
    if header:
        last = min(widths[-1], max(_width(header[-1]), 40))
        cells.insert(1, ["─" * width for width in (*widths[:-1], last)])

    def padded(column: int, cell: str) -> str:
        padding = " " * (widths[column] - _width(cell))
        return padding + cell if column in right else cell + padding

    return ["  ".join(padded(*cell) for cell in enumerate(row)).rstrip() for row in cells]


def without_columns(
    unwanted: Collection[str], header: Sequence[str], rows: Iterable[Sequence[str]]
) -> tuple[list[str], list[list[str]]]:
    kept = [column for column, title in enumerate(header) if title not in unwanted]
    return [header[column] for column in kept], [[row[column] for column in kept] for row in rows]


def as_text_in_a_sheet(text: str) -> str:
    runs = re.match(FORMULA_START, text) and not re.match(SIGNED_NUMBER, text)
    return "'" + text if runs else text


def csv_text(columns: Sequence[str], records: Iterable[Mapping[str, Any]]) -> str:
    def cell(value: Any) -> Any:
        value = "; ".join(map(str, value)) if isinstance(value, list | tuple) else value
        return as_text_in_a_sheet(value) if isinstance(value, str) else value

    out = io.StringIO()
    for row in [columns, *([cell(for_json(r.get(key))) for key in columns] for r in records)]:
        # This terminator makes the writer quote a cell that holds either of its characters.
        csv.writer(out, lineterminator="\r\n").writerow(row)
        out.seek(out.tell() - 2)
        out.write("\n")
        out.truncate()
    return out.getvalue().removesuffix("\n")


def json_text(document: Mapping[str, Any]) -> str:
    return json.dumps(for_json(dict(document)), indent=2, allow_nan=False)
