"""The yield strength by grade and thickness (table 3.1)."""

import numpy as np

from knickengine.plugin import Case, Floats, NotApplicable, Text, translator

tr = translator(__name__)

TABLE = tr("EN 1993-1-1, table 3.1")
# f_y in N/mm² up to 40 mm and up to 80 mm.
STRENGTHS = {
    "S235": (235.0, 215.0),
    "S275": (275.0, 255.0),
    "S355": (355.0, 335.0),
    "S420": (420.0, 390.0),
    "S450": (440.0, 410.0),
    "S460": (460.0, 430.0),
}
_SUCCESSORS: dict[str | None, str] = {"St37": "S235", "St52": "S355"}

_NO_GRADE = tr("{0} is none of the steels S235 to S460")
_SOFT = tr(
    "the code's width-to-thickness limits presume the elastic modulus of steel, which {0} lacks"
)
_LEAST_MODULUS = 199_000
_COUNTS_AS = tr("{0} counts as {1}.")
_LOWER = tr("f_y is the lower of the material's own yield stress and that of table 3.1.")
_TOO_THICK = tr("table 3.1 gives no yield strength for a thickness above {0} mm")
_BEYOND_ITS_TABLE = tr("{0} has no yield stress at this thickness")
_THIN = tr("The thickness is not known: f_y is that for up to 40 mm.")


def grade_of(case: Case) -> str:
    material = case.material
    own = material.data.get("en1993", {}).get("grade")
    grade = own or _SUCCESSORS.get(material.grade, material.grade)
    if grade not in STRENGTHS:
        raise NotApplicable(_NO_GRADE.format(material.name))
    if material.elastic_modulus < _LEAST_MODULUS:
        raise NotApplicable(_SOFT.format(material.name))
    case.note(_COUNTS_AS.format(material.name, grade), "assumption", grade != material.grade)
    return str(grade)


def yield_strength(case: Case, grade: str) -> Floats:
    section, material, own = case.section, case.material, case.material.yield_stress
    thickest = 40 if section.fabrication == "cold-formed" else 80
    case.refuse(_TOO_THICK.format(thickest), section.thickness > thickest)
    case.note(_THIN, "assumption", section.shape == "properties")
    thin, thick = STRENGTHS[grade]
    case.note(_LOWER, where="yield_stress" in material.changed or (own or thin) < thin)
    strength = np.where(section.thickness > 40, min(thick, own or thick), min(thin, own or thin))
    source = material.source if strength.max() == own != thin else TABLE
    # Table 3.1 stands in for the product standards of its own grades, but for nobody else's values.
    is_standard = material.grade in {*STRENGTHS, *_SUCCESSORS}
    if material.yield_by_thickness and (
        "yield_by_thickness" in material.changed or not is_standard
    ):
        strength = np.minimum(strength, material.yield_stress_at(section.thickness))
        case.refuse(_BEYOND_ITS_TABLE.format(material.name), np.isnan(strength))
        source = Text("{0}; {1}").format(material.source, TABLE)
    return case.value("f_y", strength, "N/mm²", tr("Yield strength"), source)
