"""A list's rows as the engine takes them: in chunks of members that give the same keys."""

from collections.abc import Collection, Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from knickengine.base.arrays import Floats
from knickengine.input.lists.cells import Cells
from knickengine.input.lists.names import Names
from knickengine.model.member import Member


class Chunk(NamedTuple):
    rows: NDArray[np.intp]
    cells: Mapping[str, Cells]
    fill: Mapping[str, Any]

    def member(self, positions: NDArray[np.intp]) -> Member:
        """Of the rows at these positions in the chunk."""
        chosen = self.rows[positions]
        keys: dict[str, Any] = {key: own.of(chosen) for key, own in self.cells.items()}
        return Member(**self.fill, **keys)


class Rows(NamedTuple):
    """The columns that are read, by key, and the flags that fill what a row lacks."""

    cells: Mapping[str, Cells]
    fill: Mapping[str, Any]
    names: Names
    size: int

    def chunks(self, rows: NDArray[np.intp], most: int) -> Iterator[Chunk]:
        groups: list[tuple[list[str], NDArray[np.intp]]] = [([], rows)]
        for key, own in self.cells.items():
            if own.given is None:
                groups = [([*keys, key], rows) for keys, rows in groups]
                continue
            given = own.given
            split = [
                part
                for keys, rows in groups
                for part in (([*keys, key], rows[given[rows]]), (keys, rows[~given[rows]]))
            ]
            groups = [(keys, rows) for keys, rows in split if len(rows)]
        for keys, rows in groups:
            cells, fill = {key: self.cells[key] for key in keys}, self.fill_beside(keys)
            for start in range(0, len(rows), most):
                yield Chunk(rows[start : start + most], cells, fill)

    def fill_beside(self, keys: Collection[str]) -> dict[str, Any]:
        """What a row gives itself goes first."""
        taken = {*keys, *self.names.rivals(keys)}
        return {key: value for key, value in self.fill.items() if key not in taken}

    def largest(self, keys: Collection[str]) -> Floats:
        """Each row's largest magnitude among these quantities; 0 where it has none."""
        largest = np.zeros(self.size)
        for key in self.names.quantities.keys() & keys:
            own = np.asarray(self.cells[key].values if key in self.cells else np.nan)
            flag = self.names.quantities[key].read(self.fill[key]) if key in self.fill else 0
            largest = np.fmax(largest, np.abs(np.where(np.isnan(own), flag, own)))
        return largest

    def changed(self, cells: Mapping[str, Cells], without: Collection[str] = ()) -> "Rows":
        return self._replace(
            cells={key: own for key, own in self.cells.items() if key not in without} | {**cells},
            fill={key: value for key, value in self.fill.items() if key not in without},
        )
