"""Joins a member list and a force table by the members' names."""

import os
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import polars as pl

from knickengine.base.errors import InputError, located, quoted
from knickengine.base.fields import Choice
from knickengine.engine.rulebook import Rulebook
from knickengine.input.forces.case_list import case_list, with_both_signs
from knickengine.input.forces.cases import picked
from knickengine.input.forces.headers import TableHeaders
from knickengine.input.forces.loadings import Lengths, Loadings, loadings_of
from knickengine.input.forces.read import Table, read_tables
from knickengine.input.forces.stations import UNTOLD, Stations, stations_of
from knickengine.input.forces.traits import Traits, traits_of
from knickengine.input.lists.member_list import MARKS, MemberList, names_for, read_member_list
from knickengine.input.lists.names import FORCES, Names
from knickengine.input.lists.remedies import column_option
from knickengine.input.lists.rows import Rows
from knickengine.model.bending_keys import MOMENT_KEYS, SLOPE_KEYS

_LEVELS = {"service": "force", "design": "design_force"}
_LIES_FLAT = (
    "its section lies flat, so it is not certain which of the table's moments bends it about which "
    'axis. Give the larger side as h, as in "FL 10x100".'
)


class ForceOptions(NamedTuple):
    """`source` is a file or a data frame."""

    source: object
    sheet: str | None = None
    cases: Sequence[str] = ()
    load_level: str | None = None


class HowRead(NamedTuple):
    """What a summary says about the force table."""

    path: str | os.PathLike[str] | None
    tables: Sequence[Table]
    other_sheets: Sequence[str]
    units: Sequence[str]
    compression: str | None
    level: str
    tells_combinations: bool
    left_out: Mapping[str, Sequence[str]]
    mode_rows: int
    without_member: Sequence[str]


class Structure(NamedTuple):
    """`checks` is a list with a row for each of the `loadings`. `cases` has their cases' names."""

    members: MemberList
    traits: Traits
    loadings: Loadings
    checks: MemberList
    cases: Sequence[str]
    how: HowRead

    @property
    def level_key(self) -> str:
        return _LEVELS[self.how.level]


def table_headers(rulebook: Rulebook, fill: Mapping[str, Any]) -> TableHeaders:
    layouts = [entry.part for entry in rulebook.registry.layouts.standing()]
    axes = {key: value for key, value in fill.items() if key == "axes"}
    return TableHeaders(names_for(rulebook, axes), layouts, bool(axes))


def read_structure(
    rulebook: Rulebook,
    source: object,
    forces: ForceOptions,
    *,
    fill: Mapping[str, Any],
    **reading: Any,
) -> Structure:
    """`fill` and `reading` are those of `read_member_list`; the sign is the force table's."""
    if taken := rulebook.registry.plugin_keys & {*MOMENT_KEYS, *SLOPE_KEYS, "lateral_load"}:
        raise InputError(
            f"a plugin has taken the key {min(taken)}, which a force table needs. Leave the plugin "
            "out with `plugins` in the configuration."
        )
    headers = table_headers(rulebook, fill)
    with located("--load-level"):
        level = forces.load_level and Choice(tuple(_LEVELS)).read(forces.load_level)
    path = forces.source if isinstance(forces.source, str | os.PathLike) else None
    place = "the force table" if path is None else os.fspath(path)
    with located(place):
        tables, other_sheets = read_tables(forces.source, headers, forces.sheet)
    level = level or ("design" if all(own.reading.is_design for own in tables) else "service")
    members = _members(rulebook, source, headers.names, _LEVELS[level], fill, reading)
    names = _names_of(members)
    compression = reading["compression"] and reading["compression"].lower()
    with located(place):
        mark = MARKS.get((reading["decimal"] or "").lower())
        stations = _stations(tables, headers.names, names, mark, compression)
        frame, left_out, mode_rows = picked(stations.frame, forces.cases)
    cases = frame["case"].unique().sort().to_list()
    frame, faults, without_member = _joined(frame, names, place)
    faults |= members.faults
    frame = frame.filter(~pl.col("row").is_in(list(faults))) if faults else frame
    loadings, wrong = loadings_of(frame, cases, _lengths(members.rows), stations.are_ends)
    faults |= wrong
    loadings = loadings.of(~np.isin(loadings.member, list(faults))) if faults else loadings
    members, layout = members._replace(faults=faults), tables[0].reading.layout
    how = HowRead(
        path=path,
        tables=[
            own._replace(grid=own.grid.rows(np.zeros(len(own.grid.lines), bool))) for own in tables
        ],
        other_sheets=other_sheets,
        units=stations.units,
        compression=(compression or layout.compression) if stations.knows_its_sign else None,
        level=level,
        tells_combinations=bool(forces.cases) or not (frame["kind"] == UNTOLD).any(),
        left_out=left_out,
        mode_rows=mode_rows,
        without_member=without_member,
    )
    return _structure(rulebook, members, loadings, cases, how)


def with_members(rulebook: Rulebook, structure: Structure, members: MemberList) -> Structure:
    """The same forces on the same list with other sections."""
    return _structure(rulebook, members, structure.loadings, structure.cases, structure.how)


def _structure(
    rulebook: Rulebook, members: MemberList, loadings: Loadings, cases: Sequence[str], how: HowRead
) -> Structure:
    """With all that depends on the sections."""
    traits = traits_of(rulebook, members.rows, _LEVELS[how.level])
    is_bent = np.any([np.abs(own) > 0 for own in loadings.keys.values()], axis=0)
    flat = np.unique(loadings.member[traits.lies_flat[loadings.member] & is_bent])
    faults = {**dict.fromkeys(flat.tolist(), _LIES_FLAT), **members.faults}
    members = members._replace(faults=faults)
    loadings = loadings.of(~np.isin(loadings.member, flat)) if len(flat) else loadings
    loadings = with_both_signs(loadings, traits, members.rows)
    doubt = how.tables[0].reading.layout.axes_doubt
    checks = case_list(members, loadings, _LEVELS[how.level], doubt)
    return Structure(members, traits, loadings, checks, cases, how)


def _members(
    rulebook: Rulebook,
    source: object,
    names: Names,
    level: str,
    fill: Mapping[str, Any],
    reading: Mapping[str, Any],
) -> MemberList:
    """A token force and a token moment stand in for the table's."""
    loads = {*FORCES, *names.moments, *names.keys_of("moment_slope", "lateral_load")}
    for key in sorted(loads & fill.keys()):
        raise InputError(f"the force table gives the loads. Remove --{key.replace('_', '-')}.")
    fill_with_tokens = {**fill, level: 1.0, f"moment_{names.suffixes[0]}": 0.0}
    members = read_member_list(
        rulebook, source, fill=fill_with_tokens, **{**reading, "compression": "positive"}
    )
    if own := [column for column in members.columns if column.key in loads]:
        raise InputError(
            f"{members.path or 'the member list'}: the force table gives the loads, but this list "
            f"has some too ({', '.join(quoted(column.header) for column in own)}). Remove them, or "
            f"pass them over with {' '.join(column_option(column.handle) for column in own)}."
        )
    return members


def _names_of(members: MemberList) -> pl.Series:
    if (names := members.member_names) is None:
        raise InputError(
            f"{members.path or 'the member list'}: has no column for name, by which the forces are "
            'found. Add one, or map one with --column "HEADER=name".'
        )
    return names.alias("member").str.strip_chars().fill_null("")


def _stations(
    tables: Sequence[Table],
    names: Names,
    members: pl.Series,
    mark: str | None,
    compression: str | None,
) -> Stations:
    each = []
    for table in tables:
        prefix = f"sheet {table.sheet}: " * (table.sheet is not None)
        try:
            own = stations_of(table, names, members.to_list(), mark, compression)
        except InputError as error:
            raise InputError(f"{prefix}{error}") from None
        each.append(own._replace(frame=own.frame.with_columns(fault=prefix + pl.col("fault"))))
    frame = pl.concat([own.frame for own in each], how="diagonal")
    return Stations(
        frame.with_columns(pl.col(pl.Float64).fill_null(0.0)),
        list(dict.fromkeys(unit for own in each for unit in own.units)),
        each[0].are_ends,
        all(own.knows_its_sign for own in each),
    )


def _joined(
    frame: pl.DataFrame, names: pl.Series, place: str
) -> tuple[pl.DataFrame, dict[int, str], list[str]]:
    """The rows that have a member, with its `row`; the members' faults; and the other names."""
    rows = names.to_frame().with_row_index("row").unique("member", keep="first")
    frame = frame.join(rows, on="member", how="left", maintain_order="left")
    strangers = frame.filter(pl.col("row").is_null())["member"].unique().sort().to_list()
    frame = frame.drop_nulls("row") if strangers else frame
    faults: dict[int, str] = {}
    for row in np.setdiff1d(np.arange(len(names)), frame["row"].unique().to_numpy()).tolist():
        faults[row] = (
            f"{place} has no forces for {quoted(names[row])} in the cases that are checked."
        )
    for row, fault in frame.drop_nulls("fault").group_by("row").agg(pl.first("fault")).iter_rows():
        faults[row] = f"{place}: {fault}"
    if "storey" in frame.columns:
        storeys = frame.group_by("row").agg(pl.col("storey").drop_nulls().n_unique())
        for row in storeys.filter(pl.col("storey") > 1)["row"]:
            faults[row] = (
                f"{place} has {quoted(names[row])} on several storeys. Use names that are unique."
            )
    if "step" in frame.columns and frame["step"].null_count() < frame.height:
        step = pl.col("step").str.to_lowercase()
        sides = (
            frame.filter(step.is_in(["max", "min"])).group_by("row", "case").agg(step.n_unique())
        )
        for row, case, _ in sides.filter(pl.col("step") == 1).sort("case").iter_rows():
            faults[row] = (
                f"{place} has only one side of the envelope {quoted(case)}. Export its Max and its "
                "Min, in a combination."
            )
    for row in names.is_duplicated().arg_true():
        faults[row] = f"the name {quoted(names[row])} is not unique. Give each member its own."
    for row in (names == "").arg_true():
        faults[row] = "it has no name, by which its forces are found. Give it one."
    return frame, faults, strangers


def _lengths(rows: Rows) -> Lengths:
    """A length that a buckling length has replaced is still the member's."""
    keys_of = rows.names.keys_of
    each = [rows.largest([key]) > 0 for key in keys_of("length")]
    stated = rows.largest(keys_of("length"))
    used = [rows.gives(key) * rows.largest([key]) for key in keys_of("length", "buckling_length")]
    is_whole = each[0] | (each[1] & each[2])
    shortest = np.min(np.where(np.array(used) > 0, used, np.inf), axis=0)
    return Lengths(stated, is_whole, shortest, np.max(used, axis=0))
