"""Recognises a force table by its header: as a plugin's layout, or by names that we know."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from knickengine.base.errors import InputError, quoted
from knickengine.base.units import Kind
from knickengine.input.lists.bending_names import axes_bent_by
from knickengine.input.lists.headers import Headers
from knickengine.input.lists.names import FORCES, Names, folded, measures, name_and_unit, readings
from knickengine.rules.layout import Layout

SIDES = ("strong", "weak")
PLACES = ("base", "span", "top")
# What each role measures. The ordinates of a diagram are roles of a table without a layout.
KINDS: Mapping[str, Kind] = {
    "position": "length",
    "force": "force",
    "torque": "moment",
    **{f"{side}_shear": "force" for side in SIDES},
    **{f"{side}_{own}": "moment" for side in SIDES for own in ("moment", *PLACES)},
}
_NEEDED = ("strong_moment", "weak_moment", "position", "node")
_WORDS = {
    word: role
    for role, own in {
        "case": "case loadcase outputcase combination loadcombination combo loadcombo comb lc "
        "loadcasecombo casecombo lastfall lastkombination kombination lf lk co",
        "kind": "casetype",
        "step": "steptype step",
        "storey": "story storey level floor geschoss",
        "position": "station position pos x location distance dist sectionat stelle stellex "
        "stabstelle",
        "torque": "t mt mted torque torsion torsionsmoment",
    }.items()
    for word in own.split()
}
_DECLARED, _BY_NAMES = 4, 3
_SIGN_UNKNOWN = Layout(
    "",
    "a table of your own",
    {},
    "positive",
    combinations=("Combination",),
    single_cases=("LinStatic",),
    modes=("Mode", "LinModEigen", "LinModRitz", "LinModal", "LinBuckling"),
)


class Place(NamedTuple):
    """A column of the table."""

    number: int
    header: str
    unit: str | None


class Reading(NamedTuple):
    """`places` has the columns of each role. A table without a layout has one without a name."""

    layout: Layout
    places: Mapping[str, Sequence[Place]]
    is_design: bool = False


class TableHeaders(Headers):
    def __init__(self, names: Names, layouts: Sequence[Layout], knows_axes: bool) -> None:
        super().__init__(names, {})
        self._layouts, self._knows_axes = layouts, knows_axes

    def score(self, row: Sequence[str | None]) -> int:
        if self.layout_of(row):
            return _DECLARED
        keys = {self.column(cell).key for cell in row if cell}
        return _BY_NAMES * ("name" in keys and not keys.isdisjoint(FORCES))

    def layout_of(self, row: Sequence[str | None]) -> Layout | None:
        """Of several that fit, the one that explains the most columns."""
        fitting = []
        for layout in self._layouts:
            found = _places(layout, row)
            cases = layout.columns.keys() & {"case", "single_case"}
            has_case = not cases or not cases.isdisjoint(found)
            is_marked = not layout.marks or any(_find(mark, row) for mark in layout.marks)
            if {"member", "force"} <= found.keys() and has_case and is_marked:
                fitting.append((len(found), layout))
        most = max((count for count, _ in fitting), default=0)
        best = [layout for count, layout in fitting if count == most]
        if len(best) > 1:
            titles = " and ".join(layout.title for layout in best)
            raise InputError(f"fits the layouts {titles}. Remove the columns that are your own.")
        return best[0] if best else None

    def reading(self, header: Sequence[str], layout: Layout | None) -> Reading:
        if layout is None:
            return self._by_names(header)
        for missing in lacking(layout, header):
            raise InputError(
                f"is a table of {layout.title}, but lacks the column {quoted(missing)}. Export it "
                "with all its columns."
            )
        return Reading(layout, _places(layout, header))

    def _by_names(self, header: Sequence[str]) -> Reading:
        found: dict[str, list[Place]] = {}
        levels = set()
        for number, cell in enumerate(header):
            if not cell.strip():
                continue
            column, (name, unit) = self.column(cell), name_and_unit(cell)
            role = self._role(cell, name, unit)
            if role and role != "member" and role in found:
                raise InputError(
                    f"the columns {quoted(found[role][0].header)} and {quoted(cell)} both give the "
                    f"{role.replace('_', ' ')}. Remove one, or give each case rows of its own."
                )
            if role:
                found.setdefault(role, []).append(Place(number, cell, column.unit or unit))
            if role == "force" or (column.moment and column.moment.level):
                levels.add(column.moment.level if column.moment else column.key)
        self._refuse_open_axes(found)
        return Reading(_SIGN_UNKNOWN, found, levels == {"design_force"})

    def _role(self, cell: str, name: str, unit: str | None) -> str | None:
        column, sides = self.column(cell), dict(zip(self.names.suffixes, SIDES, strict=True))
        role = _WORDS.get(folded(name))
        if role == "position" and not measures(unit, "length") and column.key == "name":
            role = None
        if role and (role not in KINDS or not unit or measures(unit, KINDS[role])):
            return None if role == "case" and unit else role
        if column.key == "name" or column.key in FORCES:
            return "member" if column.key == "name" else "force"
        if moment := column.moment:
            if moment.axis in ("x", "y", "z") and moment.axis not in sides:
                return "torque"
            if column.key and not moment.is_a_part and not moment.is_at_a_node:
                return f"{sides[column.key[-1]]}_{moment.place or 'moment'}"
            return None
        bent = axes_bent_by(name, self.names)
        return f"{sides[bent]}_shear" if len(bent) == 1 else None

    def _refuse_open_axes(self, found: Mapping[str, Sequence[Place]]) -> None:
        has_x = any(re.match("(?i)m.?x", own.header) for own in found.get("torque", ()))
        if has_x and "weak_moment" not in found and not self._knows_axes:
            raise InputError(
                "Mx may be a torque or the moment about the strong axis. Say which with --axes en "
                "or --axes aisc."
            )
        has_diagram = any(f"{side}_{place}" in found for side in SIDES for place in PLACES)
        is_twice = any(
            f"{side}_moment" in found and f"{side}_{place}" in found
            for side in SIDES
            for place in PLACES
        )
        if is_twice or (has_diagram and "position" in found):
            raise InputError(
                "has the moments of a diagram beside a position or a largest moment. Keep one way."
            )


def lacking(layout: Layout, header: Sequence[str | None]) -> list[str]:
    """The columns without which a table of the layout cannot be trusted."""
    needed = (*_NEEDED, *(f"{side}_shear" for side in SIDES if "node" in layout.columns))
    found = (*_places(layout, header), *layout.may_lack)
    return [
        _headers(own)[0]
        for role, own in layout.columns.items()
        if role in needed and role not in found
    ]


def _headers(declared: str | Sequence[str]) -> Sequence[str]:
    return [declared] if isinstance(declared, str) else declared


def _find(wanted: str, row: Sequence[str | None]) -> Place | None:
    """The first, since users add their own columns to the right."""
    name = folded(wanted)
    for number, cell in enumerate(row):
        if cell and folded(cell).startswith(name):
            for text, unit in sorted(readings(cell), key=lambda reading: bool(reading[1])):
                if folded(text) == name:
                    return Place(number, cell, unit)
    return None


def _places(layout: Layout, row: Sequence[str | None]) -> dict[str, list[Place]]:
    found = {
        str(role): [place for header in _headers(own) if (place := _find(header, row))]
        for role, own in layout.columns.items()
    }
    return {role: own for role, own in found.items() if own}
