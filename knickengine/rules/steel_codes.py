"""What the European steel codes share."""

from knickengine.base.fields import Choice
from knickengine.base.text import translator
from knickengine.model.material import Material
from knickengine.rules.parts import Input
from knickengine.rules.worksheet import NotApplicable

tr = translator(__name__)

# A member key has one meaning, so every code that reads these must declare them alike.
CURVE_AND_CLASS_INPUTS = {
    "buckling_curve": Input(
        Choice(("a0", "a", "b", "c", "d")), tr("Buckling curve"), per_axis=True, ignorable=True
    ),
    "section_class": Input(Choice(("1", "2", "3", "4")), tr("Section class"), ignorable=True),
}
_LEAST_MODULUS = 199_000
_SOFT = tr(
    "the code's width-to-thickness limits presume the elastic modulus of steel, which {0} lacks"
)


def require_steel_modulus(material: Material) -> None:
    """Refuse a material too soft for width-to-thickness limits that have steel's E built in."""
    if material.elastic_modulus < _LEAST_MODULUS:
        raise NotApplicable(_SOFT.format(material.name))
