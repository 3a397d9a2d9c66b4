"""Leaves each row of a list one diagram about each axis."""

from collections.abc import Sequence

import numpy as np

from knickengine.base.arrays import Mask
from knickengine.input.lists.cells import Cells
from knickengine.input.lists.headers import Column
from knickengine.input.lists.names import Names
from knickengine.input.lists.remedies import column_option
from knickengine.model.bending_keys import ORDINATES

# Analysis programs print rounding noise, such as 1e-12 kNm, where there is no moment.
NO_MOMENT = 1e-3


def settle_moments(
    cells: dict[str, Cells], columns: Sequence[Column], names: Names, size: int
) -> dict[int, str]:
    """A 0 gives way to the other form. Gives the rows with a constant moment and a diagram."""
    faults: dict[int, str] = {}
    for key in cells.keys() & names.moments:
        values = np.asarray(cells[key].values)
        cells[key] = cells[key]._replace(values=np.where(np.abs(values) < NO_MOMENT, 0.0, values))

    def is_loaded(key: str) -> Mask:
        is_nil, given = np.asarray(cells[key].values) == 0, cells[key].given
        return np.asarray(~is_nil if given is None else ~is_nil & given)

    def drop(key: str, rows: Mask) -> None:
        given = cells[key].given
        cells[key] = cells[key]._replace(given=~rows if given is None else given & ~rows)

    for axis in names.suffixes:
        constant = f"moment_{axis}"
        ordinates = [key for stem in ORDINATES if (key := f"{stem}_{axis}") in cells]
        if not ordinates or constant not in cells.keys() & names.moments:
            continue
        has_diagram = np.any([is_loaded(key) for key in ordinates], axis=0)
        has_constant, given = is_loaded(constant), cells[constant].given
        both = np.flatnonzero(has_constant & has_diagram).tolist()
        faults |= dict.fromkeys(both, _contradiction(constant, ordinates, columns))
        for key in ordinates:
            drop(key, ~has_diagram & (np.ones(size, bool) if given is None else given))
        drop(constant, has_diagram)
    return faults


def _contradiction(constant: str, ordinates: Sequence[str], columns: Sequence[Column]) -> str:
    (first,) = (column for column in columns if column.key == constant)
    others = [column for column in columns if column.key in ordinates]
    return (
        f"{first.header} gives one moment for the whole member, and "
        f"{' and '.join(column.header for column in others)} a diagram. Leave one side empty, or "
        f"pass the diagram over with {' '.join(column_option(c.handle) for c in others)} if "
        f"{first.header} is its largest moment."
    )
