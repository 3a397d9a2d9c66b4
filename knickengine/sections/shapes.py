"""Each shape's dimensions, outline and flat parts. h lies along z, and b along y."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from knickengine.base.arrays import Floats, Values, floats
from knickengine.base.errors import reject
from knickengine.base.fields import Quantity
from knickengine.base.text import translator
from knickengine.sections.outline import Outline, rectangle
from knickengine.sections.section import Plate

tr = translator(__name__)

_WEB, _FLANGE = tr("web"), tr("flange")
_STEM, _LEG = tr("stem"), tr("leg")


class Geometry(NamedTuple):
    outlines: list[Outline]
    thickness: Floats
    plates: tuple[Plate, ...] = ()


class Shape(NamedTuple):
    required: tuple[str, ...]
    optional: tuple[str, ...] = ()
    geometry: Callable[..., Geometry] | None = None


def _impossible(wrong: np.ndarray, rule: str) -> None:
    reject(wrong, f"the shape is impossible: it needs {rule}. Check the dimensions.")


def _round(d: Floats) -> Geometry:
    return Geometry([rectangle(d, d, d / 2)], d)


def _tube(d: Floats, t: Floats) -> Geometry:
    _impossible(2 * t >= d, "2·t < d")
    bore = d - 2 * t
    return Geometry([rectangle(d, d, d / 2), rectangle(bore, bore, bore / 2)[::-1]], t)


def _rectangle(b: Floats, h: Floats) -> Geometry:
    return Geometry([rectangle(b, h)], np.minimum(b, h))


def _box(h: Floats, b: Floats, t: Floats, r: Values = 0.0, r2: Values | None = None) -> Geometry:
    _impossible(2 * t >= np.minimum(b, h), "2·t < b and 2·t < h")
    inner = np.maximum(r - t, 0) if r2 is None else r2
    _impossible(r - inner >= 3 * t, "a wall in the corners, r − r2 < 3·t")
    corners = np.where(floats(r) >= t, 3 * t, 2 * t)
    plates = (Plate(_WEB, h - corners, t, False, 2), Plate(_FLANGE, b - corners, t, False, 2))
    hole = rectangle(b - 2 * t, h - 2 * t, inner)[::-1]
    return Geometry([rectangle(b, h, r), hole], t, plates)


def _flange(
    outstand: Floats, tf: Floats, slope: Values, tf_at: Values | None
) -> tuple[Floats, Floats]:
    """A sloping flange's thickness at its tip and at the web; tf lies `tf_at` from the tip."""
    tip = tf - slope * (outstand / 2 if tf_at is None else tf_at)
    _impossible(tip <= 0, "a slope that leaves the flange some thickness at its tip")
    return tip, tip + slope * outstand


def _flanged(sides: int) -> Callable[..., Geometry]:
    """An I has flanges on both sides of its web, a U on one."""

    def geometry(
        h: Floats,
        b: Floats,
        tf: Floats,
        tw: Floats,
        r: Values = 0.0,
        r2: Values = 0.0,
        slope: Values = 0.0,
        tf_at: Values | None = None,
    ) -> Geometry:
        _impossible(tw >= b, "tw < b")
        outstand = (b - tw) / sides
        tip, root = _flange(outstand, tf, slope, tf_at)
        _impossible(2 * root >= h, "2·tf < h")
        edge, face, top = b / 2, b / 2 - outstand, h / 2
        lower: Outline = [(edge, -top, 0.0), (edge, tip - top, r2), (face, root - top, r)]
        right = [*lower, *((y, -z, radius) for y, z, radius in lower[::-1])]
        left: Outline = [(-y, z, radius) for y, z, radius in right[::-1]]
        if sides == 1:
            left = [(-edge, top, 0.0), (-edge, -top, 0.0)]
        plates = (
            Plate(_WEB, h - 2 * tf - 2 * r, tw, False, 1),
            Plate(_FLANGE, outstand - r, tf, True, 2 * sides),
        )
        return Geometry([[*right, *left]], np.maximum(tf, tw), plates)

    return geometry


def _tee(h: Floats, b: Floats, tf: Floats, tw: Floats, r: Values = 0.0) -> Geometry:
    _impossible(tw >= b, "tw < b")
    _impossible(tf >= h, "tf < h")
    top = h / 2
    right: Outline = [
        (tw / 2, -top, 0.0),
        (tw / 2, top - tf, r),
        (b / 2, top - tf, 0.0),
        (b / 2, top, 0.0),
    ]
    plates = (
        Plate(_STEM, h - tf - r, tw, True, 1),
        Plate(_FLANGE, (b - tw) / 2 - r, tf, True, 2),
    )
    outline = [*right, *((-y, z, radius) for y, z, radius in right[::-1])]
    return Geometry([outline], np.maximum(tf, tw), plates)


def _angle(h: Floats, b: Floats, t: Floats, r: Values = 0.0, r2: Values = 0.0) -> Geometry:
    _impossible(t >= np.minimum(b, h), "t < b and t < h")
    outline: Outline = [
        (0.0, 0.0, 0.0),
        (b, 0.0, 0.0),
        (b, t, r2),
        (t, t, r),
        (t, h, r2),
        (0.0, h, 0.0),
    ]
    return Geometry([outline], t, (Plate(_LEG, h, t, True, 1), Plate(_LEG, b, t, True, 1)))


_FLANGED = ("h", "b", "tf", "tw")
SHAPES: Mapping[str, Shape] = {
    "round": Shape(("d",), (), _round),
    "tube": Shape(("d", "t"), (), _tube),
    "rectangle": Shape(("b", "h"), (), _rectangle),
    "box": Shape(("h", "b", "t"), ("r", "r2"), _box),
    "I": Shape(_FLANGED, ("r", "r2", "slope", "tf_at"), _flanged(2)),
    "U": Shape(_FLANGED, ("r", "r2", "slope", "tf_at"), _flanged(1)),
    "T": Shape(_FLANGED, ("r",), _tee),
    "L": Shape(("h", "b", "t"), ("r", "r2"), _angle),
    "plates": Shape(("plates",)),
    "properties": Shape(("area", "inertia_y", "inertia_z"), ("modulus_y", "modulus_z")),
}
DIMENSIONS: Mapping[str, Quantity] = {
    **dict.fromkeys(("d", "t", *_FLANGED), Quantity("dimension", unit_if_bare="mm")),
    **dict.fromkeys(("r", "r2", "tf_at"), Quantity("dimension", at_least=0, unit_if_bare="mm")),
    "slope": Quantity(at_least=0, at_most=0.5),
    "area": Quantity("area"),
    **dict.fromkeys(("inertia_y", "inertia_z"), Quantity("inertia")),
    **dict.fromkeys(("modulus_y", "modulus_z"), Quantity("modulus")),
}
