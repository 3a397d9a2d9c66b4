"""Checks every row of a list."""

import os
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from knickengine.base.arrays import Mask
from knickengine.base.errors import InputError, located, unknown
from knickengine.base.fields import Choice, is_many
from knickengine.engine.result import FAIL, PASS, overall_status
from knickengine.engine.rulebook import Rulebook
from knickengine.engine.sections import ProfileFinder, section_table
from knickengine.input.lists.cells import Cells, read_cells
from knickengine.input.lists.columns import refuse_missing_columns
from knickengine.input.lists.doubts import may_hold_supports, refuse_doubtful_columns
from knickengine.input.lists.grid import line_ranges
from knickengine.input.lists.headers import Column, Headers
from knickengine.input.lists.lengths import settle_lengths
from knickengine.input.lists.names import FORCES, SUPPORTS, Names, stem_of
from knickengine.input.lists.read import read_list
from knickengine.input.lists.rows import Rows
from knickengine.input.lists.suspicions import Suspicion, shortened_by_a_symbol, suspicions_about
from knickengine.input.lists.titles import faults_from_headings, refuse_telling_titles
from knickengine.input.lists.unread import unread_columns
from knickengine.model.axes import SUFFIXES, with_own_suffixes
from knickengine.model.member import KEYS, Member
from knickengine.output.lists.checked import ROW_STATUSES, CheckedList, Outcomes, Source

# Bounds the memory that results take before they are reduced to a few columns.
_RESULTS_AT_ONCE = 500_000
# Analysis programs print rounding noise, such as 1e-18, where there is no force.
_NO_FORCE = 1e-9
_UNREAD_NUMBERS = (
    "Both ends are assumed to be pinned, while these columns are not read: {}. "
    "If they do not bear on the member, give its supports, as in --end-case 2."
)
_MARKS = {"point": ".", "comma": ","}


def check_list(
    rulebook: Rulebook,
    path: str | os.PathLike[str],
    fill: Mapping[str, Any],
    mapping: Mapping[str, str],
    sheet: str | None,
    compression: str | None,
    decimal: str | None,
    progress: Callable[[int, int], None] | None,
    skip_lines: Sequence[str | int],
) -> CheckedList:
    axes = "en"
    if "axes" in fill and "axes" in rulebook.registry.core_inputs:
        with located("axes"):
            axes = Choice(tuple(SUFFIXES)).read(fill["axes"])
    names = Names(rulebook, axes)
    headers = Headers(names, mapping)
    _refuse_bad_fill(rulebook, with_own_suffixes(fill, axes, {*KEYS, *names.inputs}))
    with located("--skip-lines"):
        skipped = line_ranges(skip_lines)
    with located("compression"):
        compression = compression and Choice(("positive", "negative")).read(compression)
    with located("decimal"):
        mark = _MARKS[Choice(tuple(_MARKS)).read(decimal)] if decimal else None
    with located(os.fspath(path)):
        grid, columns = read_list(path, headers, sheet, skipped)
        if not len(grid.lines):
            refuse_telling_titles(grid, columns, fill, names)
            raise InputError("has a header, but no member below it. Add rows.")
        refuse_missing_columns(grid, columns, fill, names)
        cells, numbers = read_cells(grid, columns, names, mark)
        given = {*fill, *(key for key, own in cells.items() if own.given is None)}
        refuse_telling_titles(grid, columns, given, names)
        unread = unread_columns(grid, columns, Rows(cells, fill, names, len(grid.lines)))
        refuse_doubtful_columns(unread)
        numeric = [own.column.header for own in unread if may_hold_supports(own)]
        tension, unloaded = _settle_signs(cells, grid.lines, compression)
    if _names_only_strong_and_weak(columns, fill):
        fill = {**dict.fromkeys(names.flags_only, "en"), **fill}
    size = len(grid.lines)
    outcomes = Outcomes([method.name for method in rulebook.methods], tension, unloaded)
    headings = faults_from_headings(grid, columns, cells, given, headers)
    members = Rows(cells, fill, names, size)
    suspicions = list(shortened_by_a_symbol(columns, members))
    outcomes.faults |= settle_lengths(cells, columns, names.suffixes, size)
    for own in reversed(cells.values()):
        outcomes.faults |= own.faults
    outcomes.faults |= {int(np.searchsorted(grid.lines, n)): why for n, why in grid.faults.items()}
    outcomes.faults |= headings
    to_check = ~(tension | unloaded)
    to_check[list(outcomes.faults)] = False
    done = size - int(to_check.sum())
    most = _RESULTS_AT_ONCE // max(len(rulebook.methods), 1)
    for chunk in members.chunks(np.flatnonzero(to_check), most):
        keys, rows = list(chunk.cells), chunk.rows
        if progress:
            progress(done, size)
        try:
            sound, run, faults = rulebook.run_skipping_bad(len(rows), chunk.member)
        except InputError as error:
            sound, run, faults = rows[:0], None, dict.fromkeys(range(len(rows)), str(error))
        outcomes.record(rows[sound], run.columns if run else {})
        for text, where in rulebook.cautions(*run).items() if run else ():
            outcomes.caution(rows[sound][where], text)
        if numeric and _assumes_supports([*keys, *fill], rulebook, names):
            outcomes.caution(rows[sound], _UNREAD_NUMBERS.format(", ".join(numeric)))
        outcomes.faults |= {int(rows[row]): why for row, why in faults.items()}
        done += len(rows)
    for suspicion in (*suspicions, *suspicions_about(unread, grid, columns, members)):
        _try_out(suspicion, rulebook, outcomes)
    if progress:
        progress(size, size)
    overruled = [key for key in fill if key not in members.fill_beside(cells)]
    inert = [index for index, c in enumerate(columns) if c.key in cells and cells[c.key].is_inert]
    return CheckedList(
        Source(path, grid, columns, numbers, overruled, inert, skipped),
        outcomes,
        rulebook.configuration.name,
    )


def _refuse_bad_fill(rulebook: Rulebook, fill: Mapping[str, Any]) -> None:
    """A bad flag is one error, not one in each row."""
    Member(**fill)
    known = [*KEYS, *rulebook.registry.inputs]
    for key, value in fill.items():
        if key not in known:
            raise unknown("key", key, known)
        with located(key):
            if is_many(value):
                raise InputError("a list cannot fill a column. Give one value.")
            if key == "material":
                rulebook.materials.resolve(value)
            elif key == "section":
                section_table(value, ProfileFinder(rulebook.registry))
            elif key in rulebook.registry.inputs:
                rulebook.registry.inputs[key].field.read(value)


def _names_only_strong_and_weak(columns: Sequence[Column], fill: Mapping[str, Any]) -> bool:
    """Then no letter leaves it open which axis is meant."""
    axial = [c.name for c in columns if c.key and c.name and c.name.letter]
    is_absolute = all(name.is_strong_or_weak for name in axial)
    return bool(axial) and is_absolute and all(key == stem_of(key) for key in fill)


def _assumes_supports(keys: Sequence[str], rulebook: Rulebook, names: Names) -> bool:
    """Whether nothing tells how the member is held about one of its axes."""
    springs = [key for entry in rulebook.registry.slenderness.entries for key in entry.part.inputs]
    told = {key.removeprefix(stem_of(key)) for key in keys if stem_of(key) in (*SUPPORTS, *springs)}
    return "" not in told and len(told) < len(names.suffixes)


def _settle_signs(
    cells: dict[str, Cells], lines: NDArray[np.int64], compression: str | None
) -> tuple[Mask, Mask]:
    """Make compression positive, and tell which rows are in tension and which have no load."""
    pulled, pushed, nil = np.zeros((3, len(lines)), bool)
    for key in cells.keys() & FORCES:
        forces = np.asarray(cells[key].values) * (-1 if compression == "negative" else 1)
        cells[key] = cells[key]._replace(values=forces)
        pulled |= (forces <= -_NO_FORCE) & np.isfinite(forces)
        pushed |= forces >= _NO_FORCE
        nil |= np.abs(forces) < _NO_FORCE
    if pulled.any() and not compression:
        raise InputError(
            f"line {lines[np.argmax(pulled)]}: the force is negative, which may mean compression "
            "or tension. Say which with --compression negative or --compression positive."
        )
    return pulled & ~pushed, nil & ~pulled & ~pushed


def _try_out(suspicion: Suspicion, rulebook: Rulebook, outcomes: Outcomes) -> None:
    rows = np.flatnonzero(suspicion.rows & (outcomes.status == ROW_STATUSES.index(PASS)))
    if not len(rows):
        return
    with np.errstate(invalid="ignore"):
        fails = ~(outcomes.highest_utilisation() * suspicion.growth <= 1)
    most = _RESULTS_AT_ONCE // max(len(rulebook.methods), 1)
    for chunk in suspicion.reading.chunks(rows, most) if suspicion.reading else ():
        with suppress(InputError):
            sound, run, _ = rulebook.run_skipping_bad(len(chunk.rows), chunk.member)
            if run:
                status = overall_status(own.status for own in run.columns.values())
                fails[chunk.rows[sound][status.equals(PASS)]] = False
                fails[chunk.rows[sound][status.equals(FAIL)]] = True
    is_refused = np.broadcast_to(suspicion.refused, len(fails))
    outcomes.caution(rows[(fails & ~is_refused)[rows]], suspicion.text)
    outcomes.withdraw(rows[(fails & is_refused)[rows]], suspicion.text)
