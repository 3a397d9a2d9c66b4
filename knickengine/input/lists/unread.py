"""A column that is not read: what its header and its cells tell."""

import re
from collections.abc import Sequence
from functools import cached_property

import numpy as np
import polars as pl

from knickengine.base.arrays import Floats, floats
from knickengine.base.numbers import TWO_WAYS
from knickengine.base.units import Kind, factor
from knickengine.input.lists import hints
from knickengine.input.lists.cells import bare_numbers
from knickengine.input.lists.columns import sample
from knickengine.input.lists.earlier import earlier_results
from knickengine.input.lists.formats import displays
from knickengine.input.lists.grid import Grid
from knickengine.input.lists.headers import Column
from knickengine.input.lists.names import FORCES, is_a_unit, measures, name_and_unit, words
from knickengine.input.lists.remedies import column_option, mapping_options
from knickengine.input.lists.rows import Rows


class Unread:
    """`values` are its first few different cells, and `numbers` those of them that are numbers."""

    def __init__(self, index: int, grid: Grid, columns: Sequence[Column], rows: Rows) -> None:
        self.index, self.grid, self.columns, self.rows = index, grid, columns, rows
        self.cells, self.fill, self.names = rows.cells, rows.fill, rows.names
        self.column, self.text = columns[index], grid.text[index]
        self.values = sample(self.text)
        self.numbers = [parts for value in self.values if (parts := hints.measurement(value))]
        self.is_numeric = 2 * len(self.numbers) > len(self.values)
        header = grid.header[index].strip()
        self.name, unit = name_and_unit(header)
        self.words = "weight" if header == "lb/ft" else " ".join(words(self.name))
        self.is_remark = bool(hints.REMARK.search(self.words)) and not self.is_numeric
        # What is no unit that we know, as in "Moment (ULS)", must not make a column harmless.
        self.unit = next(filter(is_a_unit, [self.column.unit, unit, *self._units_of_cells()]), None)
        if not self.unit and hints.SURELY_A_LOAD.search(self.words):
            self.unit = next((own.unit for own in columns if own.key in FORCES), None)

    def _units_of_cells(self) -> list[str]:
        formats = self.grid.formats.get(self.index, pl.Series([])).drop_nulls().unique()
        shown = [unit for code in formats for _, unit in displays(code)]
        return [unit for _, _, unit in self.numbers] + shown

    @cached_property
    def holds_a_value(self) -> bool:
        """Whether some cell is a number other than zero, or would be one but for an error."""
        numbers = self.text.cast(pl.Float64, strict=False)
        if (numbers.abs().fill_nan(0) > 1e-9).any():
            return True
        others = self.text.filter(numbers.is_null())
        return bool(others.str.contains(r"^\s*(?:#[A-Z]|[+\-−–±<>~≈=(]?\s*[0.,]*[1-9])").any())

    def numbers_the_rows(self) -> bool:
        if not hints.NO_HEADER.search(self.words):
            return False
        whole = self.text.drop_nulls().str.strip_chars(" .").cast(pl.Int64, strict=False)
        is_running = len(whole) > 4 and (whole.diff() == 1).all()
        return not whole.null_count() and bool(self.index == 0 or is_running)

    def magnitudes(self, size: float, beside: Floats) -> Floats:
        """Each cell's number times `size`; 0 where it has none."""
        digits = self.text.str.extract(r"^\s*[+\-−–±~≈]?\s*([0-9][0-9.,]*(?:[eE][+-]?[0-9]+)?)")
        real = self.grid.numbers.get(self.index)
        point, comma = (np.abs(bare_numbers(digits, real, mark).to_numpy()) * size for mark in ".,")
        # 1.250 counts as the larger of its readings, unless that is absurd beside what is read.
        grouped = digits.str.replace_all("[.,]", "").cast(pl.Float64, strict=False).to_numpy()
        is_two_way = np.isnan(point) != np.isnan(comma)
        is_two_way &= digits.str.contains(f"^{TWO_WAYS}$").fill_null(False).to_numpy()
        is_whole = is_two_way & (grouped * size < 30 * beside)
        return floats(np.nan_to_num(np.where(is_whole, grouped * size, np.fmax(point, comma))))

    def exceeds(self, keys: Sequence[str], kind: Kind) -> bool:
        """Whether some cell is larger than all that its row gives for the keys, or may be."""
        if not self.unit or not measures(self.unit, kind):
            return not self.unit
        read = self.rows.largest(keys)
        return bool((self.magnitudes(factor(self.unit, kind), read) > 1.005 * read + 1e-6).any())

    def keys_for(self, key: str) -> list[str]:
        """With the axis that the header names, or else with each where one is needed."""
        suffixes = self.names.suffixes
        named = [s for s in suffixes if re.search(rf"\b{s}{s}?\b", self.words)]
        if re.search("_[xyz]$", key) or (key in self.names.keys and not named):
            return [key]
        is_direction = re.search("richtung|direction|dir", self.words)
        return [f"{key}_{s}" for s in (named if named and not is_direction else suffixes)]

    def remedy(self, keys: Sequence[str] = (), other: str = "") -> str:
        """How to read the column as one of the keys, and how to pass it over."""
        handle, remedies = self.column.handle, [other]
        for key in keys:
            if key not in self.names.keys or key in self.cells:
                continue
            field = self.names.quantities.get(key)
            if not field or measures(self.column.unit, field.kind):
                remedies.append(column_option(handle, key))
            elif measures(self.unit, field.kind):
                remedies.append(column_option(handle, key, self.unit))
            elif (units := self.names.usual_units(key)) and not self.unit:
                remedies.append(mapping_options(handle, key, units))
            elif not units and not self.column.unit:
                remedies.append(column_option(handle, key))
        reading = " or ".join(filter(None, remedies))
        start = f"Read it with {reading}, or pass" if reading else "If that cannot matter, pass"
        return f"{start} it over with {column_option(handle)}."


def unread_columns(grid: Grid, columns: Sequence[Column], rows: Rows) -> list[Unread]:
    """Those that hold something, and that the user has not passed over."""
    earlier = earlier_results([column.header for column in columns])
    unread = [
        Unread(index, grid, columns, rows)
        for index, column in enumerate(columns)
        if not column.key and not column.is_mapped and column.header not in earlier
    ]
    return [own for own in unread if own.values]
