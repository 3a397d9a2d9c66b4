"""Runs methods on a table of members, group by group."""

import os
from collections.abc import Sequence

import numpy as np

from knickengine.base.arrays import Rows
from knickengine.base.errors import InputError, RowsError
from knickengine.engine.group_check import GroupCheck, GroupResult
from knickengine.engine.members import Group, MemberTable
from knickengine.engine.method import Method, Unavailable
from knickengine.engine.registry import Registry
from knickengine.engine.result import ResultTable
from knickengine.model.member import per_axis
from knickengine.rules.worksheet import EVERYONE

# NumPy lets go of Python's lock only while it computes, so threads pay for long arrays alone.
_LEAST_FOR_THREADS = 100_000
_MOST_THREADS = 4


def run(
    members: MemberTable, methods: Sequence[Method | Unavailable], registry: Registry, steps: bool
) -> dict[str, ResultTable]:
    if steps and not members.is_single:
        raise InputError("steps are recorded for a single member only. Give no list or array.")

    def check(rows: Rows) -> list[GroupResult]:
        group = members.group(rows)
        shared = GroupCheck(group, registry, steps)
        with np.errstate(all="ignore"):  # what is refused or out of range may well be NaN
            try:
                return [shared.result_of(method) for method in methods]
            except InputError as error:
                raise _for_the_whole_table(error, group, members.size) from None

    partition = members.partition()
    if (threads := _threads_for(members, len(partition), methods, registry)) > 1:
        from concurrent.futures import ThreadPoolExecutor

        with ThreadPoolExecutor(threads) as pool:
            by_group = list(pool.map(check, partition))
    else:
        by_group = list(map(check, partition))
    return {
        method.name: ResultTable(method, groups, members.size)
        for method, groups in zip(methods, zip(*by_group, strict=True), strict=True)
    }


def _threads_for(
    members: MemberTable, groups: int, methods: Sequence[Method | Unavailable], registry: Registry
) -> int:
    if members.size < max(_LEAST_FOR_THREADS, 2000 * groups):
        return 1
    keys = {*members.numbers, *members.choices}
    parts = [entry.part for own in methods if isinstance(own, Method) for entry in own.parts]
    for computation, _ in registry.slenderness.entries:
        if any(keys.intersection(per_axis(key)) for key in computation.inputs):
            parts.append(computation)
    return min(os.cpu_count() or 1, _MOST_THREADS) if all(part.pure for part in parts) else 1


def _for_the_whole_table(error: InputError, group: Group, size: int) -> RowsError:
    inner = error if isinstance(error, RowsError) else RowsError(EVERYONE, lambda _: str(error))
    wrong, position = np.zeros(size, bool), np.zeros(size, np.intp)
    wrong[group.rows], position[group.rows] = inner.wrong, np.arange(len(inner.wrong))
    return RowsError(wrong, lambda row: inner.describe(int(position[row])))
