"""Gives each column of a list its key and its unit."""

from collections.abc import Mapping, Sequence
from functools import cache
from itertools import count
from typing import NamedTuple

from knickengine.base.errors import InputError, quoted, unknown
from knickengine.input.lists.bending_names import MomentName, letter_of, moment_name, other_key
from knickengine.input.lists.dimension_names import dimension_named
from knickengine.input.lists.names import Name, Names, folded, measures, readings, stem_of
from knickengine.input.lists.numbering import numbers_the_columns
from knickengine.input.lists.remedies import can_be_typed


class Column(NamedTuple):
    """`key` is None for a column that is not read. `handle` is what `--column` calls it.

    `name` is what the header was taken for, unless the user has mapped it or passed it over.
    `moment` is what it says as the name of a moment, also where it is not read. A `dimension`
    of the section, or its shape, has no key.
    """

    header: str
    key: str | None = None
    unit: str | None = None
    name: Name | None = None
    handle: str = ""
    is_mapped: bool = False
    is_unit_mapped: bool = False
    moment: MomentName | None = None
    dimension: str = ""


def free_name(name: str, taken: Sequence[str]) -> str:
    options = (name if number == 1 else f"{name} ({number})" for number in count(1))
    return next(option for option in options if option not in taken)


def _one_line(text: str) -> str:
    return " ".join(text.split())


class Headers:
    """`mapping` holds the user's own: header to key, key with unit, or "" to pass a column over."""

    def __init__(self, names: Names, mapping: Mapping[str, str]) -> None:
        self.names = names
        self.column = cache(self._column)
        self._mapping = {}
        for header, target in mapping.items():
            column = self.known(target)
            if column.key is None and (found := dimension_named(target)):
                column = Column(target, unit=found[1], dimension=found[0])
            elif target and column.key is None:
                raise InputError(f"--column {quoted(header)}: {unknown('key', target, names.keys)}")
            self._mapping[_one_line(str(header))] = column

    def known(self, header: str) -> Column:
        for text, unit in readings(header):
            name = self.names.named(text)
            # A capital E is the elastic modulus, unless it is measured as a length.
            if not name or (text == "E" and not measures(unit, "length")):
                continue
            if name.stem == "beta" and unit and header.strip().endswith(f"_{unit}"):
                continue  # k_T is no K in tonnes
            if folded(text) in ("lc", "lf", "l0") and not measures(unit, "length"):
                continue  # a load case
            has_unit = name.key is None or name.key in self.names.quantities
            return Column(header, name.key, unit if has_unit else None, name)
        return self._of_bending(header) or Column(header, unit=_unit_in(header))

    def _of_bending(self, header: str) -> Column | None:
        for text, unit in readings(header):
            if moment := moment_name(text):
                key, axis = moment.key(self.names), moment.axis
            elif found := other_key(text, self.names):
                key, axis = found
            else:
                continue
            if not key or (unit and key not in self.names.quantities):
                return Column(header, unit=_unit_in(header), moment=moment)
            letter = letter_of(axis, self.names)
            name = Name(stem_of(key), key, letter, is_strong_or_weak=letter != axis)
            return Column(header, key, unit, name, moment=moment)
        return None

    def _mapped(self, header: str, own: str | None) -> Column:
        if own is None:
            return self.known(header)
        target = self._mapping[own]
        has_unit = target.key in self.names.quantities or target.dimension
        unit = (target.unit or _unit_in(header)) if has_unit else None
        name = target.name and target.name._replace(is_certain=True)
        is_unit_mapped, moment = target.header.endswith("]"), self.known(header).moment
        return Column(
            header, target.key, unit, name, "", True, is_unit_mapped, moment, target.dimension
        )

    def _loosely(self, header: str, among: Sequence[str]) -> str | None:
        names = {folded(name) or name for name, _ in readings(header)}
        return next((own for own in among if (folded(own) or own) in names), None)

    def _column(self, header: str) -> Column:
        exact = _one_line(header)
        own = exact if exact in self._mapping else self._loosely(header, list(self._mapping))
        return self._mapped(header, own)

    def score(self, row: Sequence[str | None]) -> int:
        """How many different keys a row would name for certain if it were the header."""
        columns = [self.column(cell) for cell in row if cell]
        if numbers_the_columns(row) and not any(column.is_mapped for column in columns):
            return 0  # F, K and L are keys too
        return len({c.key for c in columns if c.key and c.name and c.name.is_certain})

    def columns(self, row: Sequence[str]) -> list[Column]:
        """A column goes by its header, by "K (2)" where that repeats, and by "column 7"."""
        headers = [cell.strip() or f"column {number}" for number, cell in enumerate(row, 1)]
        distinct: list[str] = []
        for header in headers:
            distinct.append(free_name(header, distinct))
        written = [_one_line(header) for header in distinct]
        handles = [
            [own, *{f"column {number}"} - {*written}, _one_line(header)]
            for number, (own, header) in enumerate(zip(written, headers, strict=True), 1)
        ]
        loose = [own for own in self._mapping if not any(own in each for each in handles)]
        columns, used = [], set()
        for number, (header, each) in enumerate(zip(headers, handles, strict=True)):
            exact = [own for own in each if own in self._mapping]
            own = exact[0] if exact else self._loosely(header, loose)
            used |= {own, *exact}
            is_plain = can_be_typed(each[0]) and written.count(each[0]) == 1
            handle = each[0] if is_plain else f"column {number + 1}"
            columns.append(
                self._mapped(header, own)._replace(header=distinct[number], handle=handle)
            )
        for missing in self._mapping.keys() - used:
            raise InputError(f"--column: {unknown('column', missing, headers)}")
        return columns


def _unit_in(header: str) -> str | None:
    return next((unit for _, unit in readings(header) if unit), None)
