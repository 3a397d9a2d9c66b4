"""Refuses a force table's unread columns that may bear on the verdict."""

from knickengine.base.errors import InputError, quoted
from knickengine.base.numbers import split_quantity
from knickengine.base.units import Kind
from knickengine.input.forces.headers import Reading, TableHeaders
from knickengine.input.lists.grid import Grid
from knickengine.input.lists.hints import names_a_bending_load
from knickengine.input.lists.names import measures, name_and_unit, plain_unit
from knickengine.input.lists.samples import holds_a_value

# A program may repeat these, and the member list has the last word on them.
_DESCRIPTIONS = (None, "name", "section", "material", "length")
_LOADS: tuple[Kind, ...] = ("force", "moment", "lateral_stiffness")  # the last as in kN/m


def refuse_unread_loads(grid: Grid, reading: Reading, headers: TableHeaders) -> None:
    """A complete layout has all loads in its own columns, so any other column is the user's."""
    if reading.layout.name and not reading.layout.may_lack:
        return
    read = {place.number for places in reading.places.values() for place in places}
    for number, (header, cells) in enumerate(zip(grid.header, grid.text, strict=True)):
        if number in read:
            continue
        column, (name, unit) = headers.column(header), name_and_unit(header)
        first = [cell for cell in cells.head(2) if cell]
        units = [
            unit,
            *map(plain_unit, first),
            *(own[2] for own in map(split_quantity, first) if own),
        ]
        is_load = any(measures(own, kind) for own in units for kind in _LOADS)
        if (is_load or column.moment or names_a_bending_load(name, None)) and holds_a_value(cells):
            raise InputError(
                f"the column {quoted(header)} may hold a load, but is none that this table can "
                "have. Remove it; or give the table the headers member, case, N, My, Mz, Vy and Vz."
            )
        if column.key not in _DESCRIPTIONS and not column.moment:
            raise InputError(
                f"the column {quoted(header)} may give {column.key}, which a force table cannot. "
                "Move it to the member list, and run each of its values with its own --cases."
            )
