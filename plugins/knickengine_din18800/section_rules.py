"""The width-to-thickness limits of DIN 18800-1, and the curves of DIN 18800-2."""

import numpy as np

from knickengine.plugin import Case, Floats, Labels, NotApplicable, formula, translator

tr = translator(__name__)

IMPERFECTION = {"a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}
_NAMES = tuple(IMPERFECTION)
_A, _B, _C, _D = range(4)
_LIMITS = tr("DIN 18800-1, tables 12 to 14")
_SHARE = tr("Share of the b/t limit")

_SLENDER = tr("a part of the section exceeds the width-to-thickness limit of DIN 18800-1")
_UNKNOWN = tr(
    "neither curve nor b/t of this section can be derived; give buckling_curve (a to d) and "
    "section_class (1 or 2)"
)
_NO_A0 = tr("DIN 18800-2 has no curve a0")
_GIVEN = tr("Curve {1} about {0} is given, not derived.")
_HOT = tr(
    "The hollow section counts as hot-finished. A cold-formed one (name ending in CF) carries less."
)
_ASSUMED = tr(
    "No fabrication is given: an I with root radii is taken as rolled, one without as welded, and "
    "a hollow section as cold-formed."
)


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
    # Classes 1 and 2 of EN 1993-1-1 lie within the limits; class 3 need not.
    is_compact = case.inputs.get("section_class") in ("1", "2")
    if section.shape in ("properties", "plates") and not is_compact:
        raise NotApplicable(_UNKNOWN)
    if section.shape == "tube":
        case.refuse(_SLENDER, case.step(tube_wall, size["d"], size["t"], f_y) > 1)
    for part in section.plates:
        width = part.width - size["t"] - size.get("r", 0.0) if section.shape == "L" else part.width
        rule = outstand if part.outstand else internal_part
        case.refuse(_SLENDER, case.concerning(part.name).step(rule, width, part.thickness, f_y) > 1)


def curve(case: Case, axis: str) -> Labels:
    codes = [_about(case, name) for name in ("yz" if case.section.skew else axis)]
    return Labels(_NAMES, np.atleast_1d(np.maximum(codes[0], codes[-1])))


def _about(case: Case, axis: str) -> np.ndarray | int:
    shape, made, size = case.section.shape, case.section.fabrication, case.section.dimensions
    given = case.inputs.get(f"buckling_curve_{axis}", case.inputs.get("buckling_curve"))
    if given == "a0":
        raise NotApplicable(_NO_A0)
    if given:
        case.note(_GIVEN.format(axis, given))
        return _NAMES.index(given)
    if shape in ("properties", "plates"):
        raise NotApplicable(_UNKNOWN)
    case.note(_ASSUMED, "assumption", made is None and shape in ("I", "tube", "box"))
    if shape == "I":
        rolled = made == "rolled" if made else size.get("r", 0) > 0
        deep = size["h"] > 1.2 * size["b"] * (1 + 1e-12)
        thin = size["tf"] <= 40
        strong = np.where(rolled, np.where(deep & thin, _A, _B), np.where(thin, _B, _C))
        return np.where(size["tf"] > 80, _D, strong + (axis == "z"))
    if made == "hot-finished":
        case.note(_HOT, "assumption")
        return _A
    if made == "welded" and shape == "box":
        return np.where(np.minimum(size["h"], size["b"]) < 30 * size["t"], _C, _B)
    return _C
