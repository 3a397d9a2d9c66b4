"""A number that differs from member to member, in a place where a rule expects a single one.

Rules are written for one material. Calling them once for each of 500 measured steels is slow, so
the engine passes a `Spread` in place of each figure in which like materials differ. Arithmetic
works on all members at once. An `if` works as long as all members take the same branch. Whatever
needs a single value raises `Diverges`; the engine then splits the members and calls the rule again.
"""

from typing import Any, NoReturn, Self

import numpy as np


class Diverges(Exception):
    """`branch` tells which members take which way; None if each material goes its own."""

    def __init__(self, branch: np.ndarray | None = None) -> None:
        super().__init__("a rule needs one value where the members have several")
        self.branch = branch


class Spread(np.ndarray):
    def __bool__(self) -> bool:
        branch = np.asarray(self, bool)
        if branch.all() or not branch.any():
            return bool(branch.flat[0])
        raise Diverges(branch)

    def item(self, *position: Any) -> Self:
        return self

    def _as_one_value(self, *arguments: Any) -> NoReturn:
        raise Diverges

    __float__ = __int__ = __index__ = __format__ = __str__ = __hash__ = _as_one_value  # type: ignore[assignment]
