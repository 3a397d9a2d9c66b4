"""DIN 18800-2: the buckling curve of a section, and its imperfection factor."""

import numpy as np

from knickengine.plugin import Case, Labels, NotApplicable, Section, translator
from knickengine_din18800.width_limits import NOT_DERIVED

tr = translator(__name__)

IMPERFECTION = {"a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}
_NAMES = tuple(IMPERFECTION)
_A, _B, _C, _D = range(4)  # adding 1 is one curve worse

_NO_A0 = tr("DIN 18800-2 has no curve a0")
_GIVEN = tr("Curve {1} about {0} is given, not derived.")
_HOT = tr(
    "The hollow section counts as hot-finished. A cold-formed one (name ending in CF) carries less."
)
_ASSUMED = tr(
    "No fabrication is given: an I with root radii is taken as rolled, one without as welded, and "
    "a hollow section as cold-formed."
)


def buckling_curve(case: Case, axis: str) -> Labels:
    """About u or v, the worse of the curves about y and z."""
    codes = [_curve_about(case, name) for name in ("yz" if case.section.skew else axis)]
    return Labels(_NAMES, np.atleast_1d(np.maximum(codes[0], codes[-1])))


def _curve_about(case: Case, axis: str) -> np.ndarray | int:
    given = case.inputs.get(f"buckling_curve_{axis}", case.inputs.get("buckling_curve"))
    if given == "a0":
        raise NotApplicable(_NO_A0)
    if given:
        case.note(_GIVEN.format(axis, given))
        return _NAMES.index(given)
    made, size = case.section.fabrication, case.section.dimensions
    match case.section.shape:
        case "tube" | "box" if made == "hot-finished":
            case.note(_HOT, "assumption")
            return _A
        case "box" if made == "welded":
            return np.where(np.minimum(size["h"], size["b"]) < 30 * size["t"], _C, _B)
        case "tube" | "box":
            case.note(_ASSUMED, "assumption", made is None)
            return _C
        case "I":
            case.note(_ASSUMED, "assumption", made is None)
            return _i_section(case.section, axis == "z")
        case "U" | "T" | "L" | "round" | "rectangle":
            return _C
        case _:
            raise NotApplicable(NOT_DERIVED)


def _i_section(section: Section, weak: bool) -> np.ndarray:
    size, rolled = section.dimensions, section.is_rolled
    deep = size["h"] > 1.2 * size["b"] * (1 + 1e-12)
    thin = size["tf"] <= 40
    strong = np.where(rolled, np.where(deep & thin, _A, _B), np.where(thin, _B, _C))
    return np.where(size["tf"] > 80, _D, strong + weak)
