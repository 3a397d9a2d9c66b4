"""The plastic section modulus, from the outlines."""

from collections.abc import Sequence

import numpy as np

from knickengine.base.arrays import Floats, floats
from knickengine.sections.outline import Outline, arcs

_CHORDS = 16  # to each rounded corner
_HALVINGS = 30


def plastic_modulus(outlines: Sequence[Outline], axis: str, neutral: Floats | None) -> Floats:
    """∫|z| dA, with z measured from the line that halves the area: at `neutral`, if it is known."""
    # Turned by a quarter, bending about z is bending about y.
    paths = [_as_polygon(outline) * (1 if axis == "y" else 1j) for outline in outlines]
    if neutral is None:
        neutral = paths[0].imag.min(axis=0)
        step = paths[0].imag.max(axis=0) - neutral
        for _ in range(_HALVINGS):
            step = step / 2
            neutral = np.where(_signed(paths, neutral + step, 0) > 0, neutral + step, neutral)
    return _signed(paths, neutral, 1)


def _as_polygon(outline: Outline) -> np.ndarray:
    """Each arc's inner points are moved out so far that its chords enclose the same area."""
    rounded = arcs(outline)
    # With s = sin(δ)/δ and the growth g, the chords' triangles give s·(2g + (n − 2)·g²) = n.
    inner, shortfall = _CHORDS - 2, np.sinc(rounded.sweep / _CHORDS / np.pi)
    growth = (np.sqrt(1 + inner * _CHORDS / shortfall) - 1) / inner
    grown = rounded._replace(radius=rounded.radius * growth)
    points = [grown.point(chord / _CHORDS) for chord in range(1, _CHORDS)]
    path = np.stack([rounded.point(0), *points, rounded.point(1)], axis=1)
    return path.reshape(-1, path.shape[-1])


def _signed(paths: list[np.ndarray], neutral: Floats, power: int) -> Floats:
    """∫ sign(z)·z^power dA, by Green's theorem."""
    total = np.zeros(1)
    for path in paths:
        z, following = path.imag - neutral, np.roll(path, -1, axis=0)
        next_z = following.imag - neutral
        is_level = np.abs(next_z - z) < 1e-6 * np.abs(z).max(axis=0)
        rise = np.abs(next_z) * next_z ** (power + 1) - np.abs(z) * z ** (power + 1)
        middle = (z + next_z) / 2
        mean = np.where(
            is_level,
            np.abs(middle) * middle**power,
            rise / (power + 2) / np.where(is_level, 1, next_z - z),
        )
        total = total - (mean * (following.real - path.real)).sum(axis=0) / (power + 1)
    return floats(total)
