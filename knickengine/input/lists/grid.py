"""A list's cells, from its header down, before they mean anything."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
import polars as pl
from numpy.typing import NDArray

from knickengine.base.arrays import Mask
from knickengine.base.errors import InputError, quoted
from knickengine.input.lists.headers import Headers

LARGEST_FILE = 500_000_000
MOST_ROWS = 5_000_000
MOST_COLUMNS = 500
HEADER_WITHIN = 50
NO_RESULT = "#FORMULA WITHOUT A SAVED RESULT"


class Title(NamedTuple):
    """A row above the header, or its row of units, from its first line to its last."""

    first: int
    last: int
    cells: Sequence[str | None]


class Grid(NamedTuple):
    """`text` has each cell as written. `numbers` and `formats` are a file's own, by column.

    `lines` are the rows' line numbers, and `faults` what is wrong with some, by line.
    `own` holds the columns with their types, where the format has types. `other_sheets` are the
    sheets that hold something but were not read, and `notes` the short rows of the visible ones.
    With `has_index`, the first column is a data frame's index. `halves` has the two rows of each
    header that was joined, and `remarks` tell the user which rows were taken for what.
    """

    header: list[str]
    text: list[pl.Series]
    lines: NDArray[np.int64]
    numbers: Mapping[int, pl.Series] = {}
    formats: Mapping[int, pl.Series] = {}
    faults: Mapping[int, str] = {}
    own: list[pl.Series] | None = None
    above: Sequence[Title] = ()
    unit_row: Title | None = None
    other_sheets: Sequence[str] = ()
    notes: Sequence[tuple[str, Sequence[str | None]]] = ()
    separator: str | None = None
    has_index: bool = False
    halves: Mapping[str, tuple[str, str]] = {}
    remarks: Sequence[str] = ()

    def without(self, skipped: Sequence[tuple[int, int]]) -> "Grid":
        return self.rows(outside(self.lines, skipped)) if skipped else self

    def rows(self, keep: Mask) -> "Grid":
        mask = pl.Series(keep)
        return self._replace(
            text=[column.filter(mask) for column in self.text],
            lines=self.lines[keep],
            numbers={index: column.filter(mask) for index, column in self.numbers.items()},
            formats={index: column.filter(mask) for index, column in self.formats.items()},
            own=self.own and [column.filter(mask) for column in self.own],
        )

    def columns(self, keep: Sequence[int]) -> "Grid":
        """The titles' cells in the other columns move to the end of their rows."""

        def moved(cells: Sequence[str | None]) -> list[str | None]:
            rest = [cell for index, cell in enumerate(cells) if index not in kept]
            return [cells[index] if index < len(cells) else None for index in keep] + rest

        kept = set(keep)
        return self._replace(
            header=[self.header[index] for index in keep],
            text=[self.text[index] for index in keep],
            numbers={new: self.numbers[old] for new, old in enumerate(keep) if old in self.numbers},
            formats={new: self.formats[old] for new, old in enumerate(keep) if old in self.formats},
            own=self.own and [self.own[index] for index in keep],
            above=[title._replace(cells=moved(title.cells)) for title in self.above],
        )


def line_ranges(texts: Sequence[str | int]) -> list[tuple[int, int]]:
    """The first and last line of each of "3", "5-9" or "3,5-9"."""
    ranges = []
    for text in (part for each in texts for part in str(each).split(",")):
        match = re.fullmatch(r"\s*([1-9][0-9]{0,8})(?:-([1-9][0-9]{0,8}))?\s*", text)
        if not match or int(match[2] or match[1]) < int(match[1]):
            raise InputError(f"{quoted(text)} is no line or range of lines. Write 3, or 5-9.")
        ranges.append((int(match[1]), int(match[2] or match[1])))
    return ranges


def outside(lines: NDArray[np.int64], ranges: Sequence[tuple[int, int]]) -> Mask:
    keep = np.ones(len(lines), bool)
    for first, last in ranges:
        keep &= (lines < first) | (lines > last)
    return keep


def refuse_oversize(rows: int, columns: int) -> None:
    if rows > MOST_ROWS + HEADER_WITHIN:
        raise InputError(f"has more than {MOST_ROWS:,} rows. Split it.")
    if columns > MOST_COLUMNS:
        raise InputError(f"has more than {MOST_COLUMNS} columns. Remove those that are not needed.")


def find_header(rows: Sequence[Sequence[str | None]], headers: Headers) -> tuple[int, int]:
    """How many keys the header names, and its index among the first rows."""
    best, index = 0, 0
    for position, row in enumerate(rows[:HEADER_WITHIN]):
        if (score := headers.score(row[: MOST_COLUMNS + 1])) > best:
            best, index = score, position
        # The first good row, so that a second table further down cannot turn it into a title.
        if best >= 3:
            break
    return best, index


class NoHeader(InputError):
    """No row names the columns."""


def no_header() -> InputError:
    return NoHeader(
        f"has no header in its first {HEADER_WITHIN} rows. Name the columns in a row above the "
        "members: section, material, length [m] and force [kN]."
    )
