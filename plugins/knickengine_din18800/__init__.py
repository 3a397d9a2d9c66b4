"""DIN 18800-2: steel members in centric compression."""

import numpy as np
from attrs import evolve

from knickengine.plugin import (
    TORSION_INPUTS,
    Axis,
    Case,
    Choice,
    Floats,
    Input,
    NotApplicable,
    Outcome,
    Quantity,
    Text,
    Verification,
    formula,
    hookimpl,
    translator,
    weakest_mode,
)
from knickengine_din18800.section_rules import IMPERFECTION, curve, refuse_slender_parts

tr = translator(__name__)

SOURCE = "DIN 18800-2, 3.2"
# f_y,k in N/mm² up to 40 mm and up to 80 mm.
_STRENGTHS: dict[str | None, tuple[float, float]] = {
    **dict.fromkeys(("St37", "S235"), (240.0, 215.0)),
    **dict.fromkeys(("St52", "S355"), (360.0, 325.0)),
}
_TABLE = tr("DIN 18800-1, table 1")
_CURVE = tr("DIN 18800-2, curve {0}")
_NO_GRADE = tr("{0} is neither St 37 nor St 52")
_SOFT = tr(
    "the code's width-to-thickness limits presume the elastic modulus of steel, which {0} lacks"
)
_LEAST_MODULUS = 199_000
_TOO_THICK = tr("DIN 18800-1 gives no yield strength for a thickness above 80 mm")
_BEYOND_ITS_TABLE = tr("{0} has no yield stress at this thickness")
_THIN = tr("The thickness is not known: f_y,k is that for up to 40 mm.")
_UNCONFIRMED = tr(
    "The curve and the b/t limits could not be confirmed against a printed copy of DIN 18800."
)


@formula("lam_bar_K", "", tr("Relative slenderness"), SOURCE)
def relative_slenderness(A: Floats, f_y_k: Floats, N_cr: Floats) -> Floats:
    return np.sqrt(A * f_y_k / N_cr)


@formula("k", "", tr("Auxiliary value"), SOURCE)
def auxiliary(alpha: Floats, lam_bar_K: Floats) -> Floats:
    return 0.5 * (1 + alpha * (lam_bar_K - 0.2) + lam_bar_K**2)


@formula("kappa", "", tr("Reduction factor"), SOURCE)
def reduction(k: Floats, lam_bar_K: Floats) -> Floats:
    return np.minimum(1 / (k + np.sqrt(k**2 - lam_bar_K**2)), 1)


@formula("N_R_d", "N", tr("Buckling resistance"), SOURCE)
def resistance(kappa: Floats, A: Floats, f_y_k: Floats, gamma_M: Floats) -> Floats:
    return kappa * A * f_y_k / gamma_M


def _yield_strength(case: Case) -> Floats:
    material, thickness = case.material, case.section.thickness
    if material.grade not in _STRENGTHS:
        raise NotApplicable(_NO_GRADE.format(material.name))
    if material.elastic_modulus < _LEAST_MODULUS:
        raise NotApplicable(_SOFT.format(material.name))
    case.refuse(_TOO_THICK, thickness > 80)
    case.note(_THIN, "assumption", np.isnan(thickness))
    thin, thick = _STRENGTHS[material.grade]
    strength, source = np.where(thickness > 40, thick, thin), _TABLE
    if material.yield_stress and material.is_weakened("yield_stress"):
        strength = np.minimum(strength, material.yield_stress)
        source = Text("{0}; {1}").format(material.source, _TABLE)
    if "yield_by_thickness" in material.changed and material.yield_by_thickness:
        own = material.yield_stress_at(thickness)
        case.refuse(_BEYOND_ITS_TABLE.format(material.name), np.isnan(own))
        strength, source = (
            np.minimum(strength, own),
            Text("{0}; {1}").format(material.source, _TABLE),
        )
    return case.value("f_y_k", strength, "N/mm²", tr("Yield strength"), source)


def _check(case: Case) -> Outcome:
    f_y, area, gamma = _yield_strength(case), case.section.area, case.options["gamma_M"]
    refuse_slender_parts(case, f_y)
    case.note(_UNCONFIRMED, "data")

    def mode(case: Case, axis: Axis, critical: Floats) -> Outcome:
        line = curve(case, axis.name)
        title, source = (
            tr("Imperfection factor"),
            _CURVE.format(line.names[line.codes[0]]),
        )
        alpha = case.value("alpha", line.lookup(IMPERFECTION), "", title, source)
        slenderness = case.step(relative_slenderness, area, f_y, critical)
        kappa = case.step(reduction, case.step(auxiliary, alpha, slenderness), slenderness)
        return Outcome(
            capacity=case.step(resistance, kappa, area, f_y, gamma),
            critical_stress=kappa * f_y,
            details={"kappa": kappa, "relative_slenderness": slenderness, "curve": line},
        )

    outcome = weakest_mode(case, mode)
    return evolve(outcome, details={**outcome.details, "f_y": f_y, "gamma_M": gamma})


@hookimpl
def knickengine_verifications() -> list[Verification]:
    curves, classes = Choice(("a0", "a", "b", "c", "d")), Choice(("1", "2", "3", "4"))
    return [
        Verification(
            name="din18800",
            title=tr("DIN 18800-2, steel"),
            source=SOURCE,
            status=tr("DIN 18800 is withdrawn."),
            in_force=False,
            safety_factors=["γ_M = {gamma_M:g}"],
            check=_check,
            load="design",
            covers=("local_buckling", "torsion", "thickness"),
            options={"gamma_M": Quantity(default=1.1, at_least=1)},
            inputs={
                "buckling_curve": Input(curves, tr("Buckling curve"), True, True),
                "section_class": Input(classes, tr("Section class"), ignorable=True),
                **TORSION_INPUTS,
            },
        )
    ]
