"""Tells the unread columns that may bear on the verdict from those that are harmless."""

import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import polars as pl

from knickengine.base.errors import InputError, quoted
from knickengine.base.numbers import TWO_WAYS
from knickengine.base.units import Kind, factor
from knickengine.input.lists import hints
from knickengine.input.lists.cells import Cells, bare_numbers
from knickengine.input.lists.columns import sample
from knickengine.input.lists.earlier import earlier_results
from knickengine.input.lists.formats import displays
from knickengine.input.lists.grid import Grid
from knickengine.input.lists.headers import Column
from knickengine.input.lists.names import (
    FORCES,
    SUPPORTS,
    Names,
    folded,
    is_a_unit,
    is_moment_unit,
    measures,
    readings,
    stem_of,
    words,
)
from knickengine.input.lists.remedies import column_option, mapping_options
from knickengine.model.axes import SUFFIXES

_YES = ("x", "ja", "j", "yes", "y", "true", "wahr", "1")
_NO = ("nein", "n", "no", "false", "falsch", "0")
_MOST_SHOWN = 20


class Doubt(NamedTuple):
    """`keys` are those to which the column might be mapped."""

    cause: str
    keys: Sequence[str] = ()
    other_remedy: str = ""


def refuse_doubtful_columns(
    grid: Grid,
    columns: Sequence[Column],
    cells: Mapping[str, Cells],
    fill: Mapping[str, Any],
    names: Names,
) -> list[str]:
    """Gives the headers of the other unread columns that might hold the supports."""
    earlier = earlier_results([column.header for column in columns])
    unread = [
        _Unread(index, grid, columns, cells, fill, names)
        for index, column in enumerate(columns)
        if not column.key and not column.is_mapped and column.header not in earlier
    ]
    doubts = [(own, doubt) for own in unread if own.values and (doubt := own.doubt())]
    if doubts:
        raise InputError(" Also, ".join(own.refusal(doubt) for own, doubt in doubts[:_MOST_SHOWN]))
    return [own.column.header for own in unread if own.may_hold_supports()]


class _Unread:
    """One column that is not read, beside all that is."""

    def __init__(
        self,
        index: int,
        grid: Grid,
        columns: Sequence[Column],
        cells: Mapping[str, Cells],
        fill: Mapping[str, Any],
        names: Names,
    ) -> None:
        self.index, self.grid, self.columns = index, grid, columns
        self.cells, self.fill, self.names = cells, fill, names
        self.column, self.text = columns[index], grid.text[index]
        self.values = sample(self.text)
        self.numbers = [parts for value in self.values if (parts := hints.measurement(value))]
        self.unit = self.column.unit or self._unit_of_cells()
        header = grid.header[index].strip()
        self.name = next((name for name, unit in readings(header) if is_a_unit(unit)), header)
        self.words = "weight" if header == "lb/ft" else " ".join(words(self.name))
        if not self.unit and hints.LARGEST_LOAD.search(self.words):
            self.unit = next((own.unit for own in columns if own.key in FORCES), None)

    def _unit_of_cells(self) -> str | None:
        formats = self.grid.formats.get(self.index, pl.Series([])).drop_nulls().unique()
        shown = [unit for code in formats for _, unit in displays(code)]
        return next(filter(is_a_unit, [unit for _, _, unit in self.numbers] + shown), None)

    def doubt(self) -> Doubt | None:
        if hints.REMARK.search(self.words):
            return None
        doubt = self._known_name() or self._under_a_title()
        if doubt or hints.NO_HEADER.search(self.words):
            return doubt or self._end_cases() or self._no_header()
        if self.column.name:
            return None
        if doubt := self._near_miss() or self._end_cases():
            return doubt
        if hints.OUTCOME.search(self.words):
            return None
        return self._load() or self._hinted() or self._against_a_flag()

    def refusal(self, doubt: Doubt) -> str:
        handle, remedies = self.column.handle, [doubt.other_remedy]
        for key in doubt.keys:
            if key in self.names.keys and key not in self.cells:
                field = self.names.quantities.get(key)
                has_unit = field and measures(self.column.unit, field.kind)
                units = [] if has_unit else self.names.usual_units(key)
                if not (field and self.column.unit and not has_unit):
                    remedies.append(mapping_options(handle, key, units))
        reading = " or ".join(filter(None, remedies))
        return (
            f"the column {quoted(self.column.header)} {doubt.cause}. "
            + (f"Read it with {reading}, or pass" if reading else "If that cannot matter, pass")
            + f" it over with {column_option(handle)}."
        )

    def may_hold_supports(self) -> bool:
        if any(map(hints.SUPPORTS_IN_PROSE.search, self.values)):
            return True
        is_named = any(
            own.search(self.words) for own in (hints.REMARK, hints.BOOKKEEPING, hints.OUTCOME)
        )
        fits = not self.unit or measures(self.unit, "length") or not is_a_unit(self.unit)
        if is_named or self.column.name or not fits or 2 * len(self.numbers) <= len(self.values):
            return False
        return self._holds_a_value() and not self._numbers_rows()

    def _holds_a_value(self) -> bool:
        """Whether some cell is a number other than zero, or would be one but for an error."""
        numbers = self.text.cast(pl.Float64, strict=False)
        if (numbers.abs().fill_nan(0) > 1e-9).any():
            return True
        others = self.text.filter(numbers.is_null())
        return bool(others.str.contains(r"^\s*(?:#[A-Z]|[+\-−–±<>~≈=(]?\s*[0.,]*[1-9])").any())

    def _known_name(self) -> Doubt | None:
        """A name that we know, of a column that could not be read."""
        name = self.column.name
        if not name or name.stem in ("name", "material", *FORCES):
            return None
        if name.key is None:
            if not self._holds_a_value() and (name.stem == "eccentricity" or not name.is_certain):
                return None
            if name.stem == "eccentricity" and self.unit and not measures(self.unit, "length"):
                return None
            strong, weak = tuple(self.names.suffixes)
            fitting = [axes for axes, own in SUFFIXES.items() if name.letter and name.letter in own]
            return Doubt(
                f"does not say whether it is meant for {strong} (an I's strong axis) or for {weak}",
                [f"{name.stem}_{strong}", f"{name.stem}_{weak}"],
                "--axes aisc" if fitting == ["aisc"] and "axes" not in self.fill else "",
            )
        if name.key in self.cells and any(self.names.fits(name.key, v) for v in self.values):
            first = next(i for i, column in enumerate(self.columns) if column.key == name.key)
            if not self.text.equals(self.grid.text[first]) or self.unit != self.columns[first].unit:
                return Doubt(f"and {quoted(self.columns[first].header)} both give {name.key}")
        elif name.stem.startswith((*SUPPORTS, "eccentricity")) and self._holds_a_value():
            return Doubt(f"may give {name.key}, but not in a form that can be read")
        return None

    def _under_a_title(self) -> Doubt | None:
        """As y and z stand under "Buckling length", or "top" and "bottom" under "Moment"."""
        if not self.grid.above or not self._holds_a_value() or hints.BOOKKEEPING.search(self.words):
            return None
        nearest = self.grid.above[-1].cells[max(self.index - 1, 0) : self.index + 1]
        title = next((cell for cell in reversed(nearest) if cell and cell.strip()), "")
        for text, unit in readings(title):
            name = self.names.named(text)
            is_a_support = name and name.stem in (*SUPPORTS, "eccentricity", "length")
            if (is_a_support and text != "E") or (title and hints.names_a_bending_load(text, unit)):
                return Doubt(f"stands under {quoted(title)}, and a header has only one row")
        return None

    def _no_header(self) -> Doubt | None:
        if self._numbers_rows() or not self._holds_a_value():
            return None
        has_errors = self.index > 0 and any(value.startswith("#") for value in self.values)
        if not self.numbers and not has_errors:
            return None
        shown = next((value for value in self.values if hints.measurement(value)), self.values[0])
        return Doubt(f"has values, such as {quoted(shown)}, but no header that tells what they are")

    def _numbers_rows(self) -> bool:
        if not hints.NO_HEADER.search(self.words):
            return False
        whole = self.text.drop_nulls().str.strip_chars(" .").cast(pl.Int64, strict=False)
        is_running = len(whole) > 4 and (whole.diff() == 1).all()
        return not whole.null_count() and bool(self.index == 0 or is_running)

    def _near_miss(self) -> Doubt | None:
        whole = folded(self.name)
        for name, stem in self.names.stems.items():
            for suffix in ("", *self.names.suffixes) if len(name) > 3 else ():
                key = f"{stem}_{suffix}".rstrip("_")
                if stem == "name" or not hints.is_a_slip(whole, name + suffix):
                    continue
                if suffix != whole[-1] * (
                    whole[-1] in self.names.suffixes and whole[-1] != name[-1]
                ):
                    continue
                is_given = key in self.cells or (key in FORCES and self.cells.keys() & FORCES)
                is_open = not is_given or stem in (*SUPPORTS, "eccentricity")
                if is_open and any(self.names.fits(key, value) for value in self.values):
                    is_nil = stem == "eccentricity" and not self._holds_a_value()
                    return None if is_nil else Doubt(f"may be meant as {key}", self._keys(key))
        return None

    def _end_cases(self) -> Doubt | None:
        """Supports in words, under any header; or one kind of support, ticked off."""
        if any(stem_of(key) in SUPPORTS for key in (*self.cells, *self.fill)):
            return None
        answers = {value.casefold() for value in self.values}
        if len(self.name) > 3 and self.names.fits("end_case", self.name):
            is_pinned = self.names.value("end_case", self.name) == "2"
            is_ticked = answers <= {*_YES} and not self.text.null_count()
            if not (is_ticked if is_pinned else answers <= {*_NO}):
                return Doubt("tells the supports in a form that cannot be read, unlike an end_case")
        is_free = hints.TOP.search(self.words) and answers & {"free", "frei"}
        sways = hints.SWAY.search(self.words) and answers & {*_YES}
        if is_free or sways or (hints.BRACED.search(self.words) and answers & {*_NO}):
            return Doubt("says that a member can sway, but no supports are given")
        cases = {
            self.names.value("end_case", value).lower()
            for value in self.values
            if len(value) > 4 and self.names.fits("end_case", value) and not re.search(r"\d", value)
        }
        if cases - {"2"}:
            return Doubt("names supports", ["end_case"])
        return None

    def _load(self) -> Doubt | None:
        is_force = measures(self.unit, "force")
        is_mass = folded(self.unit or "").startswith(("kg", "t", "lb"))
        is_line_load = measures(self.unit, "lateral_stiffness") and not is_mass
        is_line_load |= self.column.unit in ("plf", "klf")
        is_weight = hints.WEIGHT.search(self.words) and not is_moment_unit(self.unit)
        if is_weight or hints.SPRING.search(self.words):
            return None
        if not self._holds_a_value():
            return None
        # Beside G, a Q is the variable part of the axial load.
        others = {folded(name) for c in self.columns for name, _ in readings(c.header)}
        is_variable = self.words in ("q", "qk", "q k") and others & {"g", "gk"} and is_force
        is_lateral = is_force and not is_mass and hints.LATERAL_AS_FORCE.search(self.words)
        if (
            hints.names_a_bending_load(self.name, self.unit)
            or is_line_load
            or (is_lateral and not is_variable)
        ):
            return Doubt("holds a moment or a lateral load, which would not be checked")
        is_named = self.names.is_load(self.name, self.unit)
        if is_force and (is_named or not is_mass) and not hints.OTHER_PART.search(self.words):
            keys = [] if self.cells.keys() & FORCES else FORCES
            if hints.FURTHER_LOAD.search(self.words) or self._exceeds(FORCES, "force"):
                return Doubt("holds a load beyond the one that would be checked", keys)
        return None

    def _hinted(self) -> Doubt | None:
        """A header that has the words of a key among others."""
        if hints.UNBRACED.search(self.words) and (not self.unit or measures(self.unit, "length")):
            lengths = [key for key in self.names.keys if "length" in stem_of(key)]
            if self._holds_a_value() and self._exceeds(lengths, "length"):
                return Doubt("may hold a length beyond those that are read", ["buckling_length"])
            return None
        titles = [
            folded(text)
            for declared in self.names.inputs.values()
            if not declared.ignorable
            for text in (declared.title, getattr(declared.title, "de", declared.title))
        ]
        is_spring = hints.SPRING.search(self.words) and self._holds_a_value()
        if is_spring or folded(self.name) in titles:
            return Doubt("may describe the supports or the load")
        if folded(self.name) == "axes" and {v.lower() for v in self.values} <= SUFFIXES.keys():
            axes = self.values[0].lower()
            is_met = len(self.values) == 1 and SUFFIXES[axes] == self.names.suffixes
            return None if is_met else Doubt("names the axes", (), f"--axes {axes}")
        for stem, pattern in hints.OF_KEYS.items():
            if re.search(pattern, self.words) and not re.search("°|deg|grad", self.column.header):
                fitting = [self.names.fits(stem, value) for value in self.values]
                fits = all(fitting) if stem == "end_case" and self.numbers else any(fitting)
                is_fixed = stem == "end_case" and re.search(
                    "(?i)fix|free|frei|eingesp", " ".join(self.values)
                )
                if is_fixed or (fits if stem == "end_case" else self._holds_a_value()):
                    return Doubt(f"may be meant as {stem}", self._keys(stem) if fits else ())
        return None

    def _against_a_flag(self) -> Doubt | None:
        """A flag is no reason to overlook the column that it was not meant to replace."""
        flagged = [key for key in self.fill if key not in self.cells]
        for key in ("section", "material"):
            if key in flagged and not hints.BOOKKEEPING.search(self.words):
                own = {folded(value) for value in self.values[:5] if self.names.fits(key, value)}
                is_named = re.search("sect|prof|quersch|shape|size|typ|mat|st[ae]|holz", self.words)
                if is_named and own - {folded(str(self.fill[key]))}:
                    return Doubt(f"may give another {key} than --{key}", [key])
        for key, pattern in hints.FLAGGED.items():
            differs = key in flagged and re.search(pattern, self.words) and self._holds_a_value()
            if differs and key == "section":
                return Doubt("may give another section than --section")
            if differs and self._exceeds([key], "length"):
                return Doubt("may give a greater length than --length", [key])
        return None

    def _keys(self, key: str) -> list[str]:
        """With the axis that the header names, or else with each where one is needed."""
        suffixes = self.names.suffixes
        named = [s for s in suffixes if re.search(rf"\b{s}{s}?\b", self.words)]
        if key != stem_of(key) or (key in self.names.keys and not named):
            return [key]
        is_direction = re.search("richtung|direction|dir", self.words)
        return [f"{key}_{s}" for s in (named if named and not is_direction else suffixes)]

    def _exceeds(self, keys: Sequence[str], kind: Kind) -> bool:
        """Whether some cell is larger than all that its row gives for the keys, or may be."""
        read = np.zeros(len(self.text))
        for key in keys:
            if key in self.fill and key in self.names.quantities:
                flag = self.names.quantities[key].read(self.fill[key])
                read = np.fmax(read, flag if key not in self.cells else 0)
            if key in self.cells and key in self.names.quantities:
                read = np.fmax(read, np.abs(np.asarray(self.cells[key].values)))
        if not measures(self.unit, kind):
            return not self.unit
        digits = self.text.str.extract(r"^\s*[+\-−–]?([0-9][0-9.,]*(?:[eE][+-]?[0-9]+)?)")
        real, size = self.grid.numbers.get(self.index), factor(str(self.unit), kind)
        point, comma = (np.abs(bare_numbers(digits, real, mark).to_numpy()) * size for mark in ".,")
        # 1.250 counts as the larger of its readings, unless that is absurd beside what is read.
        grouped = digits.str.replace_all("[.,]", "").cast(pl.Float64, strict=False).to_numpy()
        is_two_way = np.isnan(point) != np.isnan(comma)
        is_two_way &= digits.str.contains(f"^{TWO_WAYS}$").fill_null(False).to_numpy()
        is_whole = is_two_way & (grouped * size < 30 * read)
        own = np.where(is_whole, grouped * size, np.fmax(point, comma))
        return bool((own > 1.005 * read + 1e-6).any())
