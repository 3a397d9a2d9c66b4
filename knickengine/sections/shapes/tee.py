"""A tee, with its flange at +z."""

import numpy as np

from knickengine.base.arrays import Floats, Values
from knickengine.base.text import translator
from knickengine.sections.dimensions import impossible
from knickengine.sections.outline import Corner, mirrored, polygon
from knickengine.sections.section import Plate, Section
from knickengine.sections.shape import Geometry, Shape
from knickengine.sections.torsion import TorsionProperties, strip, tee_junction

tr = translator(__name__)


class Tee(Shape):
    required = ("h", "b", "tf", "tw")
    optional = ("r",)
    symmetry = "z"

    def geometry(self, h: Floats, b: Floats, tf: Floats, tw: Floats, r: Values = 0.0) -> Geometry:
        impossible(tw >= b, "tw < b")
        impossible(tf >= h, "tf < h")
        top = h / 2
        right: list[Corner] = [
            (tw / 2, -top, 0.0),
            (tw / 2, top - tf, r),
            (b / 2, top - tf, 0.0),
            (b / 2, top, 0.0),
        ]
        stem = Plate(tr("stem"), h - tf - r, tw, True, 1)
        flanges = Plate(tr("flange"), (b - tw) / 2 - r, tf, True, 2)
        return Geometry([polygon(right + mirrored(right))], np.maximum(tf, tw), (stem, flanges))

    def shear_area(self, section: Section, axis: str) -> Floats:
        size = section.dimensions
        return size["tw"] * (size["h"] - size["tf"] / 2) if axis == "y" else size["b"] * size["tf"]

    def torsion(self, section: Section) -> TorsionProperties:
        size = section.dimensions
        h, b, tf, tw, r = size["h"], size["b"], size["tf"], size["tw"], size.get("r", 0.0)
        constant = strip(b, tf, 2) + strip(h - tf, tw, 1) + tee_junction(tf, tw, r)
        warping = (b * tf) ** 3 / 144 + ((h - tf / 2) * tw) ** 3 / 36
        return TorsionProperties(constant, warping, (0.0, (h - tf) / 2 - section.centroid_z))


SHAPE = Tee("T")
