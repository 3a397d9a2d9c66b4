"""F1: the flexural strength about each axis, as the least of its limit states."""

import numpy as np

from knickengine.plugin import Bending, Case, Floats, NotApplicable, formula, translator
from knickengine_aisc360.cross_section import about_y, about_z
from knickengine_aisc360.lateral_torsional import tipping_strength

tr = translator(__name__)

_SOURCE = "AISC 360, F1"
_COVERED = ("I", "box", "tube", "round", "rectangle")
_NOMINAL, _LEAST = tr("Nominal flexural strength"), tr("the least of the limit states")
_ASYMMETRIC = tr(
    "the member is bent, and chapter F is implemented only for an I, a box, a tube, a round or a "
    "flat"
)
_WIDE = tr("the I is so wide that z is its strong axis, for which chapter F has no rule")


@formula("M_c", "N·mm", tr("Design flexural strength (LRFD)"), _SOURCE)
def design_strength(M_n: Floats) -> Floats:
    return 0.9 * M_n


@formula("M_c", "N·mm", tr("Allowable flexural strength (ASD)"), _SOURCE)
def allowable_strength(M_n: Floats) -> Floats:
    return M_n / 1.67


def flexural_strengths(case: Case, bending: Bending) -> tuple[dict[str, Floats], Floats]:
    """M_c by axis, and C_b. They hold only for the members that have a moment about that axis."""
    if case.section.shape not in _COVERED:
        raise NotApplicable(_ASYMMETRIC)
    if case.section.shape == "I" and bending.lies_flat:
        raise NotApplicable(_WIDE)
    available = design_strength if case.options["design"] == "LRFD" else allowable_strength
    C_b = nothing = np.array([np.nan])
    M_c = {"y": nothing, "z": nothing}
    for axis, cross_section in zip(case.axes, (about_y, about_z), strict=True):
        diagram = bending.about(axis.name)
        if not diagram.largest.any():
            continue
        bent = case.about(axis).only(diagram.largest > 0)
        M_p, M_n = bent.for_each_section(cross_section)
        tipping, own_C_b = tipping_strength(bent, bending, diagram, M_p)
        if diagram is bending.strong:
            C_b = own_C_b
        M_n = bent.value("M_n", np.minimum(M_n, tipping), "N·mm", _NOMINAL, _LEAST)
        M_c[axis.name] = bent.step(available, M_n)
    return M_c, C_b
