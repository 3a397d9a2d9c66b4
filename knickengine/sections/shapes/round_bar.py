"""A solid round bar."""

from collections.abc import Mapping

from knickengine.base.arrays import Floats
from knickengine.base.text import translator
from knickengine.sections.outline import circle
from knickengine.sections.shape import Geometry, Shape

tr = translator(__name__)


class RoundBar(Shape):
    required = ("d",)
    symmetry = "circular"
    is_solid = True
    title = tr("round bar")
    sketched_extents = ("d", "d")

    def geometry(self, d: Floats) -> Geometry:
        return Geometry([circle(d)], d)

    def short_name(self, size: Mapping[str, float], fabrication: str | None) -> str | None:
        return f"RD {size['d']:.10g}" if fabrication is None else None


SHAPE = RoundBar("round")
