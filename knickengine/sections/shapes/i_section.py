"""An I with equal flanges."""

from knickengine.sections.section import Section
from knickengine.sections.shapes.flanged import Flanged
from knickengine.sections.torsion import TorsionProperties, strip, tee_junction


class ISection(Flanged):
    symmetry = "double"
    sides = 2

    def torsion(self, section: Section) -> TorsionProperties:
        size = section.dimensions
        h, b, tf, tw, r = size["h"], size["b"], size["tf"], size["tw"], size.get("r", 0.0)
        constant = 2 * (strip(b, tf, 2) + tee_junction(tf, tw, r)) + strip(h - 2 * tf, tw, 0)
        warping = (section.inertia_z - (h - 2 * tf) * tw**3 / 12) * (h - tf) ** 2 / 4
        return TorsionProperties(constant, warping)


SHAPE = ISection("I")
