"""2.4.1 and 3.1.3: the design strengths, with γ_M and k_mod."""

from knickengine.plugin import Alternative, Case, Choice, Floats, Input, formula, translator

tr = translator(__name__)

_MEDIUM = tr("medium-term")
_DURATIONS = (tr("permanent"), tr("long-term"), _MEDIUM, tr("short-term"), tr("instantaneous"))
# k_mod for each of the durations (table 3.1).
_DRY, _WET = (0.6, 0.7, 0.8, 0.9, 1.1), (0.5, 0.55, 0.65, 0.7, 0.9)
_K_MOD = {"1": _DRY, "2": _DRY, "3": _WET}
CONDITIONS = {
    "service_class": Input(Choice(tuple(_K_MOD)), tr("Service class"), ignorable=True),
    "load_duration": Input(Choice(_DURATIONS), tr("Load duration"), ignorable=True),
}

_FACTORS = tr("k_mod = {0:.2f} for service class {1} and {2} load; γ_M = {3:.2f}.")
_PERMANENT = Alternative(
    tr("the load is permanent, not medium-term"),
    tr("Give load_duration."),
    {"load_duration": "permanent"},
)
_CREEP = tr(
    "Creep is not allowed for, though a National Annex may ask for it under permanent loads."
)


@formula("f_c_0_d", "N/mm²", tr("Design compressive strength"), "EN 1995-1-1, (2.14)")
def compressive_strength(k_mod: Floats, f_c_0_k: Floats, gamma_M: Floats) -> Floats:
    return k_mod * f_c_0_k / gamma_M


@formula("f_m_d", "N/mm²", tr("Design bending strength"), "EN 1995-1-1, (2.14)")
def bending_strength(k_mod: Floats, f_m_k: Floats, gamma_M: Floats) -> Floats:
    return k_mod * f_m_k / gamma_M


@formula("f_v_d", "N/mm²", tr("Design shear strength"), "EN 1995-1-1, (2.14)")
def shear_strength(k_mod: Floats, f_v_k: Floats, gamma_M: Floats) -> Floats:
    return k_mod * f_v_k / gamma_M


def material_factors(case: Case, is_glulam: bool) -> tuple[float, float]:
    """k_mod and γ_M. The member's conditions go before the method's."""
    service_class, duration = (case.inputs.get(key, case.options[key]) for key in CONDITIONS)
    assumed = None in (service_class, duration, case.options["gamma_M"])
    case.caution(_PERMANENT, duration is None)
    service_class, duration = service_class or "1", duration or _MEDIUM
    k_mod = _K_MOD[service_class][_DURATIONS.index(duration)]
    gamma = case.options["gamma_M"] or (1.25 if is_glulam else 1.3)
    note = _FACTORS.format(k_mod, service_class, duration, gamma)
    case.note(note, "assumption" if assumed else "remark")
    case.note(_CREEP, "not_checked")
    return k_mod, gamma
