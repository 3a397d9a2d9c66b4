"""A solid rectangle: a flat bar or a timber."""

from collections.abc import Mapping

import numpy as np

from knickengine.base.arrays import Floats
from knickengine.base.text import translator
from knickengine.sections.outline import rectangle
from knickengine.sections.section import Section
from knickengine.sections.shape import Geometry, Shape
from knickengine.sections.torsion import TorsionProperties, strip

tr = translator(__name__)


class Rectangle(Shape):
    required = ("b", "h")
    symmetry = "double"
    is_solid = True
    title = tr("rectangle")

    def geometry(self, b: Floats, h: Floats) -> Geometry:
        return Geometry([rectangle(b, h)], np.minimum(b, h))

    def torsion(self, section: Section) -> TorsionProperties:
        width = np.maximum(section.dimensions["b"], section.dimensions["h"])
        return TorsionProperties(strip(width, section.thickness, 2))

    def short_name(self, size: Mapping[str, float], fabrication: str | None) -> str | None:
        b, h = size["b"], size["h"]
        return f"FL {b:.10g}x{h:.10g}" if fabrication is None and b > h else None


SHAPE = Rectangle("rectangle")
