"""Settles, with the cells in view, which columns are read."""

from collections.abc import Collection, Sequence

import polars as pl

from knickengine.base.errors import InputError, located, quoted
from knickengine.base.units import factor
from knickengine.input.lists.grades import is_a_usual_grade
from knickengine.input.lists.grid import Grid
from knickengine.input.lists.headers import Column
from knickengine.input.lists.hints import names_a_part_of_the_load
from knickengine.input.lists.names import (
    FORCES,
    Names,
    measures,
    name_and_unit,
    readings,
    stem_of,
    words,
)
from knickengine.input.lists.remedies import column_option, mapping_options
from knickengine.input.lists.samples import sample

_NEEDED = (("material",), ("section",), FORCES, ("length", "buckling_length"))
_EXAMPLES = {"material": "S235", "section": '"HEB 200"', "force": "550kN", "length": "4m"}


def settled(grid: Grid, columns: Sequence[Column], names: Names) -> list[Column]:
    """Each key keeps one column. A column that loses its key here is left to be doubted."""
    columns = [
        column if _holds_its_key(column, cells, columns, names) else column._replace(key=None)
        for column, cells in zip(columns, grid.text, strict=True)
    ]
    readers: dict[str, Column] = {}
    for column in sorted(columns, key=lambda own: not (own.name and own.name.is_certain)):
        if not column.key:
            continue
        first = readers.setdefault(column.key, column)
        is_certain = column.key in names.bending or (column.name and column.name.is_certain)
        if first is not column and column.key != "name" and is_certain:
            raise InputError(
                f"the columns {quoted(first.header)} and {quoted(column.header)} both give "
                f"{column.key}. Remove one, or pass it over with {column_option(column.handle)}."
            )
    for key, column in readers.items():
        if column.unit:
            try:
                with located(f"column {quoted(column.header)}"):
                    factor(column.unit, names.quantities[key].kind)
            except InputError as error:
                option = column_option(column.handle)
                raise InputError(f"{error} Or pass the column over with {option}.") from None
    return [c if readers.get(c.key or "") is c else c._replace(key=None) for c in columns]


def refuse_missing_columns(
    grid: Grid, columns: Sequence[Column], flags: Collection[str], names: Names
) -> None:
    given = {stem_of(key) for key in (*flags, *(column.key or "" for column in columns))}
    given |= {"section" for column in columns if column.dimension}
    unread = [(c, cells) for c, cells in zip(columns, grid.text, strict=True) if not c.key]
    for key, *others in _NEEDED:
        if not given.isdisjoint([key, *others]):
            continue
        if any(c.name and c.name.stem in (key, *others) and not c.name.key for c, _ in unread):
            continue  # it only lacks its axis, and that gets a message of its own
        field = names.quantities.get(key)
        parts = [
            c
            for c, _ in unread
            if names_a_part_of_the_load(" ".join(words(name_and_unit(c.header)[0])))
        ]
        if key == "force" and len(parts) > 1:
            raise InputError(
                f"has no column for force, and {' and '.join(quoted(c.header) for c in parts)} "
                "are only parts of it. Add a column with the whole load."
            )
        options = [
            mapping_options(c.handle, key, [] if c.unit else names.usual_units(key)[:1])
            for c, cells in unread
            if c.dimension in ("", "h" * (key == "length"))
            and (not c.unit or (field and measures(c.unit, field.kind)))
            and any(names.fits(key, cell) for cell in sample(cells)[:3])
        ]
        unknown = ", ".join(quoted(column.header) for column, _ in unread)
        remedy = (
            f"map one, as in {' or '.join(options[:3])}"
            if options
            else f"give all rows one value, as in --{key} {_EXAMPLES[key]}"
        )
        raise InputError(
            f"has no column for {key}. Add one, or {remedy}."
            + f" Not recognised: {unknown}." * bool(unknown)
        )


def _holds_its_key(
    column: Column, cells: pl.Series, columns: Sequence[Column], names: Names
) -> bool:
    key, name = column.key, column.name
    if not key or not name or column.is_mapped or key in names.bending:
        return True
    if name.is_certain:
        is_count = any(text == "n" for text, _ in readings(column.header))
        has_rival = any(other.key in FORCES and other is not column for other in columns)
        return not (is_count and has_rival and not measures(column.unit, "force"))
    if column.unit and not measures(column.unit, names.quantities[key].kind):
        return False
    if key == "material" and any(map(is_a_usual_grade, sample(cells))):
        return True
    return stem_of(key) == "end_case" or any(names.fits(key, cell) for cell in sample(cells))
