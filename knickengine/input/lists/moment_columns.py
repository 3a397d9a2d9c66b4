"""Settles which columns of bending are read, and refuses those whose meaning is open."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import polars as pl

from knickengine.base.errors import InputError, quoted
from knickengine.base.numbers import split_quantity
from knickengine.input.lists.grid import Grid
from knickengine.input.lists.headers import Column
from knickengine.input.lists.names import FORCES, Names, folded, measures, name_and_unit, stem_of
from knickengine.input.lists.remedies import column_option
from knickengine.input.lists.rows import Rows
from knickengine.input.lists.samples import holds_a_value, sample

_AXES_OPTIONS = (
    "Say how the letters are meant: --axes aisc (x strong, y weak) or --axes en (y strong, z weak)."
)


def bare_name(column: Column) -> str:
    return folded(name_and_unit(column.header)[0])


def are_aisc_end_moments(columns: Sequence[Column]) -> bool:
    """M1 and M2 without M3."""
    names = {re.sub(r"\D*$", "", bare_name(column)) for column in columns}
    return {"m1", "m2"} <= names and "m3" not in names


def with_bending_settled(
    grid: Grid, columns: Sequence[Column], flags: Mapping[str, Any], names: Names
) -> list[Column]:
    """A list without moments is read as if these keys did not exist."""
    own = {i: c for i, c in enumerate(columns) if c.key in names.bending and not c.is_mapped}
    read = {i for i, c in own.items() if c.moment and _is_clear(c, grid.text[i], columns, names)}
    loaded = {i for i in read if holds_a_value(grid.text[i])}
    mapped = {c.key for c in columns if c.is_mapped} & names.moments
    # Beside any other moment about its axis, a maximum is only tried out.
    plain = mapped | {own[i].key for i in loaded if not _is_a_maximum(own[i])}
    read -= {i for i in read if _is_a_maximum(own[i]) and _has_the_axis_of(own[i], plain)}
    taken = mapped | {own[i].key for i in read & loaded}
    is_bent = bool(taken or flags.keys() & names.moments)
    read &= loaded
    for index, column in own.items():
        is_nil = column.moment and column.unit and not holds_a_value(grid.text[index])
        if is_bent and is_nil and column.key not in taken:
            if _is_clear(column, grid.text[index], columns, names):
                read.add(index)
                taken.add(column.key)
        elif not column.moment and _holds_its_key(column, grid.text[index], names):
            is_eccentric = any(
                stem_of(key or "") == "eccentricity" for key in (*flags, *(c.key for c in columns))
            )
            if is_bent or (is_eccentric and name_and_unit(column.header)[0] == column.key):
                read.add(index)
    return [
        c._replace(key=None, name=None) if i in own and i not in read else c
        for i, c in enumerate(columns)
    ]


def _is_a_maximum(column: Column) -> bool:
    return bool(column.moment and column.moment.share == "largest")


def _has_the_axis_of(column: Column, keys: set[str | None] | set[str]) -> bool:
    if column.moment and column.moment.place:
        return column.key in keys
    return any(key and key[-1] == str(column.key)[-1] for key in keys)


def _is_clear(column: Column, cells: pl.Series, columns: Sequence[Column], names: Names) -> bool:
    """Whether the column is a whole moment, in a unit that we know."""
    moment = column.moment
    if not moment or moment.is_a_part or moment.share == "least":
        return False
    if not column.unit:
        units = (parts[2] for cell in sample(cells) if (parts := split_quantity(cell)))
        if not any(measures(unit, "moment") for unit in units):
            return False
    elif not measures(column.unit, "moment"):
        return False
    if bare_name(column).startswith("m2") and are_aisc_end_moments(columns):
        return False
    if name_and_unit(column.header)[0].lower() == "max" and names.suffixes != "xy":
        return any(bare_name(other) == "may" for other in columns)
    if moment.is_at_a_node:  # alone, My1 may be a load case, and "My end" both ends
        ends = (c.moment for c in columns if c.moment and c.moment.is_at_a_node)
        return any(end.axis == moment.axis and end.place != moment.place for end in ends)
    return True


def _holds_its_key(column: Column, cells: pl.Series, names: Names) -> bool:
    key, field = str(column.key), names.quantities.get(column.key or "")
    if field and column.unit and not measures(column.unit, field.kind):
        return False
    return any(names.fits(key, cell) for cell in sample(cells))


def refuse_open_axes(
    grid: Grid, columns: Sequence[Column], flags: Mapping[str, Any], names: Names
) -> None:
    """Where American names show that a y beside them may be the weak axis."""
    if "axes" in flags or not any(column.key in names.moments for column in columns):
        return
    lettered = [c for c in columns if c.key and c.name and c.name.letter]
    with_y = [
        quoted(c.header)
        for c in lettered
        if c.name and not c.name.is_strong_or_weak and not c.is_mapped
    ] + [f"--{key.replace('_', '-')}" for key in flags if key != stem_of(key)]
    has_z = any(column.moment and column.moment.axis == "z" for column in columns)
    american = []
    for column, cells in zip(columns, grid.text, strict=True):
        if column.moment and column.moment.is_aisc:
            american += [column] * bool(column.key or column.unit or bare_name(column)[1] != "a")
        elif column.moment and column.moment.axis == "x" and not has_z:
            # One that holds a value and is not read gets a message of its own.
            american += [column] * bool(
                column.key or not (column.is_mapped or holds_a_value(cells))
            )
    if with_y and american:
        raise InputError(
            f"beside the column {quoted(american[0].header)}, the letter in {with_y[0]} may mean "
            f"either axis. {_AXES_OPTIONS}"
        )


def refuse_mixed_levels(columns: Sequence[Column], rows: Rows) -> None:
    """The engine takes the moments at the level of the force."""
    for column in columns:
        if not column.key or column.is_mapped or not column.moment or not column.moment.level:
            continue
        level = column.moment.level
        (other,) = set(FORCES) - {level}
        if not np.any((rows.largest([column.key]) > 0) & rows.gives(other)):
            continue
        force = next((own for own in columns if own.key == other), None)
        kinds = ("design", "service")[:: 1 if other == "force" else -1]
        remedies = [column_option(force.handle, level)] if force and level not in rows.cells else []
        raise InputError(
            f"the column {quoted(column.header)} names a {kinds[0]} moment, but the force is read "
            f"as a {kinds[1]} load. Give both at one level. If they are, say which with "
            + " or ".join([*remedies, column_option(column.handle, column.key)])
            + f": the {'last ' * bool(remedies)}option takes both as {kinds[1]} loads."
        )
