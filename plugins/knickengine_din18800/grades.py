"""DIN 18800-1, table 1: the yield strength by grade and thickness."""

import numpy as np

from knickengine.plugin import (
    Case,
    Floats,
    NotApplicable,
    Text,
    read_data,
    require_steel_modulus,
    translator,
)

tr = translator(__name__)

_TABLE = tr("DIN 18800-1, table 1")
_NO_GRADE = tr("{0} is neither St 37 nor St 52")
_TOO_THICK = tr("DIN 18800-1 gives no yield strength for a thickness above 80 mm")
_BEYOND_ITS_TABLE = tr("{0} has no yield stress at this thickness")
_THIN = tr("The thickness is not known: f_y,k is that for up to 40 mm.")


def yield_strength(case: Case) -> Floats:
    material, thickness = case.material, case.section.thickness
    strengths = read_data(__name__, "grades.toml")
    if material.grade is None or material.grade not in strengths:
        raise NotApplicable(_NO_GRADE.format(material.name))
    require_steel_modulus(material)
    case.refuse(_TOO_THICK, thickness > 80)
    case.note(_THIN, "assumption", np.isnan(thickness))
    thin, thick = strengths[material.grade]
    strength, source = np.where(thickness > 40, thick, thin), _TABLE
    if material.yield_stress and material.is_weakened("yield_stress"):
        strength = np.minimum(strength, material.yield_stress)
        source = Text("{0}; {1}").format(material.source, _TABLE)
    if "yield_by_thickness" in material.changed and material.yield_by_thickness:
        own = material.yield_stress_at(thickness)
        case.refuse(_BEYOND_ITS_TABLE.format(material.name), np.isnan(own))
        strength = np.minimum(strength, own)
        source = Text("{0}; {1}").format(material.source, _TABLE)
    return case.value("f_y_k", strength, "N/mm²", tr("Yield strength"), source)
