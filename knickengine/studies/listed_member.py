"""One member of a checked list, with what its own check cannot know."""

import os
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from knickengine.base.arrays import Labels
from knickengine.base.errors import InputError, quoted, unknown
from knickengine.engine.result import NOT_APPLICABLE
from knickengine.model.member import Member
from knickengine.studies.batch import ROW_STATUSES, TENSION, ListResults
from knickengine.studies.structure import StructureResults


class Governing(NamedTuple):
    """One method's worst case. It `differs` if its result is not that of the governing case."""

    method: str
    case: str
    status: str
    utilisation: float
    reason: str | None
    differs: bool


class Cases(NamedTuple):
    """`unchecked` has the cases to which no method applies, by the reason."""

    table: str | os.PathLike[str] | None
    governing: str
    names: Sequence[str]
    by_method: Sequence[Governing]
    unchecked: Mapping[str, Sequence[str]]
    in_tension: Sequence[str]
    has_both_signs: bool


class ListedMember(NamedTuple):
    """`cautions` are the row's, each with the cases from which it comes, if from any."""

    member: Member[float]
    path: str | os.PathLike[str] | None
    line: int
    status: str
    cautions: Mapping[str, Sequence[str]]
    cases: Cases | None


def listed_member(results: ListResults, name: str) -> ListedMember:
    members, name = results.members, str(name).strip()
    row = _row_of(results, name)
    cautions: dict[str, Sequence[str]] = {
        text: () for text, where in results.cautions.items() if where[row]
    }
    if isinstance(results, StructureResults):
        member, cases = results.member(name), _cases(results, row)
        is_own = results.structure.loadings.member == row
        for text in cautions.keys() & results.checks.cautions.keys():
            cautions[text] = _names(results, is_own & results.checks.cautions[text])
    else:
        member, cases = _member(results, row, name), None
    line, status = int(members.grid.lines[row]), ROW_STATUSES[results.statuses[row]]
    return ListedMember(member, members.path, line, status, cautions, cases)


def _row_of(results: ListResults, name: str) -> int:
    if (column := results.members.member_names) is None:
        raise InputError('the list has no column for name. Map one with --column "HEADER=name".')
    names = [(own or "").strip() for own in column]
    if name not in names:
        raise unknown("member", name, names)
    if names.count(name) > 1:
        raise InputError(f"the name {quoted(name)} is not unique. Give each member its own.")
    if (row := names.index(name)) in results.faults:
        raise InputError(f"{quoted(name)}: {results.faults[row]}")
    return row


def _label(labels: Labels, row: int) -> Any:
    return labels.names[labels.codes[row]]


def _member(results: ListResults, row: int, name: str) -> Member[float]:
    members = results.members
    if members.in_tension[row] or members.unloaded[row]:
        why = _label(next(iter(results.methods.values())).reason.labels(), row)
        raise InputError(f"{quoted(name)} is not checked: {why}.")
    (chunk,) = members.rows.chunks(np.array([row]), 1)
    keys: dict[str, Any] = {
        key: _label(own.values, row) if isinstance(own.values, Labels) else float(own.values[row])
        for key, own in chunk.cells.items()
    }
    return Member(**{**chunk.fill, **keys, "name": name})


def _names(results: StructureResults, loadings: np.ndarray) -> list[str]:
    cases = np.unique(results.structure.loadings.case[loadings])
    return [results.structure.cases[case] for case in cases]


def _cases(results: StructureResults, row: int) -> Cases:
    checks, is_own = results.checks, results.structure.loadings.member == row
    unchecked: dict[str, list[int]] = {}
    reasons = [own.reason.labels() for own in checks.methods.values()]
    is_unchecked = is_own & (checks.statuses == ROW_STATUSES.index(NOT_APPLICABLE))
    for loading in np.flatnonzero(is_unchecked).tolist():
        why = "; ".join(dict.fromkeys(_label(own, loading) for own in reasons))
        unchecked.setdefault(why, []).append(loading)
    worst, cases = results.overall[row], results.structure.loadings.case
    by_method = [
        Governing(
            method,
            _label(results.governing_cases(method), row) or "",
            ROW_STATUSES[own.status[row]],
            float(own.utilisation[row]),
            _label(own.reason.labels(), row),
            own.status[row] != checks.methods[method].status[worst]
            or own.utilisation[row] > checks.methods[method].utilisation[worst],
        )
        for method, own in results.methods.items()
    ]
    return Cases(
        table=results.structure.how.path,
        governing=_label(results.governing_cases(), row) or "",
        names=_names(results, is_own),
        by_method=by_method,
        has_both_signs=bool(np.count_nonzero(is_own & (cases == cases[worst])) > 1),
        unchecked={why: _names(results, np.array(own)) for why, own in unchecked.items()},
        in_tension=_names(results, is_own & (checks.statuses == ROW_STATUSES.index(TENSION))),
    )
