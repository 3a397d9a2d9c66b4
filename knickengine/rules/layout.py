"""What a plugin declares about the force table of an analysis program."""

from collections.abc import Callable, Mapping, Sequence
from typing import Literal, NamedTuple, TypeAlias

Role: TypeAlias = Literal[
    "member",
    "storey",
    "case",
    "single_case",
    "kind",
    "step",
    "step_number",
    "position",
    "node",
    "force",
    "strong_moment",
    "weak_moment",
    "strong_shear",
    "weak_shear",
    "torque",
]


class Layout(NamedTuple):
    """`columns` gives each role its header, or several, of which a row's first filled one counts.

    A table has this layout if it has the member, the force, the case if there is one, and one of
    the `marks` if there are any. It must then have the moments and the position or node too,
    unless it `may_lack` them. Case, spaces and a unit behind a header do not matter.

    With a `node` in place of a `position`, each member and case has two rows: the forces on its
    start and on its end. `compression` is then the sign at the start.

    `combinations`, `single_cases` and `modes` are values of the column `kind`; a mode may also be
    told by its `step`. `units` hold where the table names none, by "length", "force" and "moment".

    `adjusted` gives the layout for the keys and values in the first two columns of the sheet
    `settings`, which are none if the sheet is missing. It can set `axes_doubt`: why the strong
    and the weak axis may be swapped, with the remedy.
    """

    name: str
    title: str
    columns: Mapping[Role, str | Sequence[str]]
    compression: Literal["positive", "negative"]
    marks: Sequence[str] = ()
    may_lack: Sequence[Role] = ()
    combinations: Sequence[str] = ()
    single_cases: Sequence[str] = ()
    modes: Sequence[str] = ()
    units: Mapping[str, str] = {}
    settings: str | None = None
    adjusted: Callable[["Layout", Mapping[str, str]], "Layout"] | None = None
    axes_doubt: str | None = None
