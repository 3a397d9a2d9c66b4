"""Reads CSV and TSV."""

import csv
import io
import re
from collections.abc import Iterator, Sequence

import numpy as np
import polars as pl

from knickengine.base.errors import InputError
from knickengine.input.files import decode
from knickengine.input.lists.grid import (
    HEADER_WITHIN,
    Grid,
    Title,
    find_header,
    no_header,
    refuse_oversize,
)
from knickengine.input.lists.headers import Headers

_SEPARATORS = ",;\t|"
_HEAD = 100_000


def read_text(content: bytes, headers: Headers, skipped: Sequence[tuple[int, int]]) -> Grid:
    text = _emptied(decode(content), skipped)
    line_count = text.count("\n") + (not text.endswith("\n"))
    refuse_oversize(line_count, 0)
    declared = re.match(r'"?sep=([,;\t|])"?\n', text)
    candidates = []
    present = [separator for separator in _SEPARATORS if separator in text[: 10 * _HEAD]]
    for separator in declared[1] if declared else dict.fromkeys([",", *present]):
        head = _head(text, separator)
        score, index = find_header([row.cells for row in head], headers)
        if score:
            candidates.append((score, separator, head[: index + 1]))
    if not candidates:
        raise no_header()
    _, separator, (*above, top) = max(candidates, key=lambda candidate: candidate[0])
    header = [cell or "" for cell in top.cells]
    refuse_oversize(0, len(header))
    start = 0
    for _ in range(top.last):
        start = text.find("\n", start) + 1 or len(text)
    body = text[start:]
    grid = _one_row_a_line(body, separator, header, top.last, line_count - top.last)
    grid = grid or _row_by_row(body, separator, header, top.last)
    return grid._replace(above=above, separator=separator)


def _emptied(text: str, skipped: Sequence[tuple[int, int]]) -> str:
    """The lines that are passed over keep their numbers."""
    if not skipped:
        return text
    lines = text.split("\n")
    for first, last in skipped:
        lines[first - 1 : last] = [""] * len(lines[first - 1 : last])
    return "\n".join(lines)


def _head(text: str, separator: str) -> list[Title]:
    """The first rows that hold something."""
    empty = len(text) - len(text.lstrip("\n"))
    head = io.StringIO(text[empty : empty + _HEAD])
    reader = csv.reader(head, delimiter=separator, skipinitialspace=True)
    rows, last = [], empty
    for row in reader:
        first, last = last + 1, empty + reader.line_num
        if any(map(str.strip, row)):
            rows.append(Title(first, last, row))
        if len(rows) == HEADER_WITHIN:
            break
    return rows


def _one_row_a_line(
    body: str, separator: str, header: list[str], skipped: int, count: int
) -> Grid | None:
    """The fast way, for a body in which polars finds exactly as many rows as it has lines."""
    if '"' in body and f'{separator} "' in body:
        return None
    try:
        frame = pl.read_csv(
            body.encode(),
            has_header=False,
            separator=separator,
            schema={f"column_{index}": pl.String for index in range(len(header))},
        )
    except pl.exceptions.PolarsError:
        return None
    if frame.height != count:
        return None
    return Grid(header, frame.get_columns(), np.arange(count) + skipped + 1)


def _row_by_row(body: str, separator: str, header: list[str], skipped: int) -> Grid:
    width, rows, lines, faults = len(header), [], [], {}
    for line, row in _rows(body, separator, skipped):
        if any("\n" in cell and cell.count(separator) >= max(width - 1, 1) for cell in row):
            raise InputError(
                f"line {line}: a quote opens here and swallows the next rows. Close it."
            )
        if surplus := [cell for cell in row[width:] if cell.strip()]:
            faults[line] = (
                f"it has more cells than the header ({' | '.join(surplus)[:200]}). Put quotes "
                f"around a cell that holds {separator!r}."
            )
        rows.append(row[:width] + [""] * (width - len(row)))
        lines.append(line)
    columns = zip(*rows, strict=True) if rows else [()] * width
    text = [pl.Series(values=column, dtype=pl.String).replace("", None) for column in columns]
    return Grid(header, text, np.array(lines, np.int64), faults=faults)


def _rows(body: str, separator: str, skipped: int) -> Iterator[tuple[int, list[str]]]:
    # The last line is ours: if a quote swallows it, that quote was never closed.
    reader = csv.reader(io.StringIO(f"{body}\n\0"), delimiter=separator, skipinitialspace=True)
    line = skipped + 1
    try:
        for row in reader:
            if row == ["\0"]:
                return
            if row and row[-1].endswith("\0"):
                break
            yield line, row
            line = skipped + reader.line_num + 1
    except csv.Error:
        pass
    raise InputError(
        f"line {line}: a quote is never closed, or a cell is far too long. Correct it."
    )
