"""DIN 18800-1, tables 12 to 14: the limits of width to thickness."""

from collections.abc import Sequence

import numpy as np

from knickengine.plugin import Case, Floats, NotApplicable, Plate, formula, translator

tr = translator(__name__)

_LIMITS = tr("DIN 18800-1, tables 12 to 14")
_SHARE = tr("Share of the b/t limit")

_SLENDER = tr("a part of the section exceeds the width-to-thickness limit of DIN 18800-1")
NOT_DERIVED = tr(
    "neither curve nor b/t of this section can be derived; give buckling_curve (a to d) and "
    "section_class (1 or 2)"
)
_UNLISTED = tr("the code has no rule here for a section of the shape {0}")


@formula("eta_b", "", _SHARE, _LIMITS)
def internal_part(b: Floats, t: Floats, f_y_k: Floats) -> Floats:
    return b / t / (37.8 * np.sqrt(240 / f_y_k))


@formula("eta_b", "", _SHARE, _LIMITS)
def outstand(b: Floats, t: Floats, f_y_k: Floats) -> Floats:
    return b / t / (12.9 * np.sqrt(240 / f_y_k))


@formula("eta_d", "", tr("Share of the d/t limit"), _LIMITS)
def tube_wall(d: Floats, t: Floats, f_y_k: Floats) -> Floats:
    return d / t / (70 * 240 / f_y_k)


def refuse_slender_parts(case: Case, f_y: Floats) -> None:
    """With the limits for a fully stressed section, which hold under any load."""
    section, size = case.section, case.section.dimensions
    match section.shape:
        case "I" | "U" | "T" | "box":
            _refuse_wide_plates(case, section.plates, f_y)
        case "L":
            root = size.get("r", 0.0)
            flats = [leg._replace(width=leg.width - size["t"] - root) for leg in section.plates]
            _refuse_wide_plates(case, flats, f_y)
        case "tube":
            case.refuse(_SLENDER, case.step(tube_wall, size["d"], size["t"], f_y) > 1)
        case "round" | "rectangle":
            pass  # solid
        case "plates" | "properties":
            # Classes 1 and 2 of EN 1993-1-1 lie within the limits; class 3 need not.
            if case.inputs.get("section_class") not in ("1", "2"):
                raise NotApplicable(NOT_DERIVED)
            _refuse_wide_plates(case, section.plates, f_y)
        case _:
            raise NotApplicable(_UNLISTED.format(section.shape))


def _refuse_wide_plates(case: Case, parts: Sequence[Plate], f_y: Floats) -> None:
    for part in parts:
        rule = outstand if part.outstand else internal_part
        share = case.concerning(part.name).step(rule, part.width, part.thickness, f_y)
        case.refuse(_SLENDER, share > 1)
