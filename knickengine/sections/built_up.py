"""Sections joined from rectangles."""

from collections.abc import Sequence

import numpy as np

from knickengine.base.arrays import floats
from knickengine.base.errors import InputError, located
from knickengine.base.fields import Quantity, read_table
from knickengine.sections.flat_parts import flat_parts
from knickengine.sections.outline import rectangle
from knickengine.sections.region import Rectangle, greatest_thickness, region_of
from knickengine.sections.shapes import DIMENSIONS, Geometry

_POSITION = Quantity("dimension", default=0.0, at_least=-np.inf, unit_if_bare="mm")
_KEYS = {"b": DIMENSIONS["b"], "h": DIMENSIONS["h"], "y": _POSITION, "z": _POSITION}
_MOST_PLATES = 100


def read_rectangles(given: object) -> tuple[Rectangle, ...]:
    if not isinstance(given, list | tuple) or not 0 < len(given) <= _MOST_PLATES:
        raise InputError(
            f"expected 1 to {_MOST_PLATES} rectangles. Write [{{ b = 100, h = 10, y = 0, z = 0 }}]."
        )
    rectangles = []
    for number, entry in enumerate(given, 1):
        with located(f"plate {number}"):
            values = read_table(_KEYS, entry._asdict() if isinstance(entry, Rectangle) else entry)
            if None in values.values():
                raise InputError("b or h is missing. Give both.")
            rectangles.append(Rectangle(**values))
    return tuple(rectangles)


def geometry(rectangles: Sequence[Rectangle]) -> Geometry:
    """The outlines are the rectangles as given, so that a drawing shows what was entered."""
    region = region_of(rectangles)
    outlines = [rectangle(b, h, 0.0, y, z) for b, h, y, z in rectangles]
    return Geometry(outlines, floats(greatest_thickness(region)), flat_parts(region))
