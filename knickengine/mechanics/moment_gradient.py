"""C₁: by how much a moment diagram raises the critical moment above that of a constant one.

It is that of a bar between forks without warping stiffness, which is the least, under loads at the
shear centre. Then M_max/C₁ is a norm of the diagram's ordinates. A norm is convex, so a table of it
that is read along straight lines errs on the safe side.
"""

from functools import cache

import numpy as np

from knickengine.base.arrays import Floats, floats
from knickengine.rules.bending import Diagram

_CELLS, _SINES, _POINTS = 48, 10, 400


def gradient_factor(diagram: Diagram) -> Floats:
    """1 where there is no moment."""
    # Neither turning the member over nor reversing the moments changes the norm.
    mean = (diagram.base + diagram.top) / 2 * np.where(diagram.span < 0, -1, 1)
    slope = np.abs(diagram.top - diagram.base) / 2
    size = np.abs(mean) + slope + np.abs(diagram.span)
    unit = _CELLS / np.where(size > 0, size, np.inf)
    row, column = _CELLS + mean * unit, slope * unit
    i, j = np.minimum(row, 2 * _CELLS - 1).astype(int), np.minimum(column, _CELLS - 1).astype(int)
    table, corner = _norms(diagram.is_point), i * (_CELLS + 1) + j
    below, above = (
        table.take(start) * (1 + j - column) + table.take(start + 1) * (column - j)
        for start in (corner, corner + _CELLS + 1)
    )
    norm = size * (below * (1 + i - row) + above * (row - i))
    return floats(np.fmax(diagram.largest / norm, 1))


@cache
def _norms(is_point: bool) -> Floats:
    """By Ritz's method with sines, where |mean| + slope + span = 1; row by row of the mean."""
    x = (np.arange(_POINTS) + 0.5) / _POINTS
    sag = 1 - np.abs(2 * x - 1) if is_point else 4 * x * (1 - x)
    shapes = np.array([1 - sag, 2 * x - 1, sag])
    waves = np.arange(1, _SINES + 1)[:, None]
    twists = shapes[:, None] * np.sin(np.pi * waves * x) / waves
    energies = np.einsum("amx,bnx->abmn", twists, twists) * 2 / _POINTS
    mean, slope = np.meshgrid(
        np.linspace(-1, 1, 2 * _CELLS + 1), np.linspace(0, 1, _CELLS + 1), indexing="ij"
    )
    weights = np.array([mean, slope, 1 - np.abs(mean) - slope]).reshape(3, -1)
    matrices = np.tensordot(weights[:, None] * weights, energies, ([0, 1], [0, 1]))
    return floats(np.sqrt(np.linalg.eigvalsh(matrices)[:, -1]))
