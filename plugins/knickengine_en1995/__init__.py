"""EN 1995-1-1, 6.3.2: timber columns under a centric or an eccentric load."""

import numpy as np
from attrs import evolve

from knickengine.plugin import (
    Alternative,
    Axis,
    Case,
    Choice,
    Field,
    Floats,
    Input,
    InputError,
    Labels,
    Material,
    NotApplicable,
    Options,
    Outcome,
    Quantity,
    Verification,
    hookimpl,
    translator,
    weaker,
)
from knickengine_en1995 import classes
from knickengine_en1995 import formulas as en

tr = translator(__name__)

SOURCE = "EN 1995-1-1:2004, 6.3.2"
_MEDIUM = tr("medium-term")
_DURATIONS = (
    tr("permanent"),
    tr("long-term"),
    _MEDIUM,
    tr("short-term"),
    tr("instantaneous"),
)
_STOCKY, _SLENDER = tr("stocky"), tr("flexural")
_DRY, _WET = (0.6, 0.7, 0.8, 0.9, 1.1), (0.5, 0.55, 0.65, 0.7, 0.9)
_GLULAM_G_05 = 540.0
_K_MOD = {"1": _DRY, "2": _DRY, "3": _WET}
_CONDITIONS = {
    "service_class": Input(Choice(tuple(_K_MOD)), tr("Service class"), ignorable=True),
    "load_duration": Input(Choice(_DURATIONS), tr("Load duration"), ignorable=True),
}
_DATA: dict[str, Field] = {
    "product": Choice(
        (
            tr("softwood"),
            tr("hardwood"),
            tr("glulam"),
        )
    ),
    "compressive_strength": Quantity("stress"),
    "bending_strength": Quantity("stress"),
    "elastic_modulus_05": Quantity("stress"),
}

_NO_CLASS = tr("{0} has no timber strength class")
_WEAKENED = tr(
    "{0} is softer or weaker than its strength class; give it a table en1995 of its own, and no "
    "base"
)
_SHAPE = tr("only solid rectangles and rounds are covered")
_FACTORS = tr("k_mod = {0:.2f} for service class {1} and {2} load; γ_M = {3:.2f}.")
_PERMANENT = Alternative(
    tr("the load is permanent, not medium-term"),
    tr("Give load_duration."),
    {"load_duration": "permanent"},
)
_CREEP = tr(
    "Creep is not allowed for, though a National Annex may ask for it under permanent loads."
)


def _timber(case: Case) -> Options:
    material = case.material
    if "en1995" not in material.data:
        raise NotApplicable(_NO_CLASS.format(material.name))
    data = material.data["en1995"]
    if None in data.values() or data["elastic_modulus_05"] > material.changed.get(
        "elastic_modulus", material.elastic_modulus
    ):
        raise InputError(
            f"material {material.name}: en1995 needs all of {', '.join(_DATA)}, the last of them "
            "not above elastic_modulus. Complete or correct it."
        )
    stated = material.yield_stress or material.strength or np.inf
    if material.is_weakened("elastic_modulus") or stated < data["compressive_strength"]:
        raise NotApplicable(_WEAKENED.format(material.name))
    if case.section.shape not in ("rectangle", "round"):
        raise NotApplicable(_SHAPE)
    return data


def _factors(case: Case, is_glulam: bool) -> tuple[float, float]:
    """k_mod and γ_M. The member's conditions go before the method's."""
    service_class, duration = (case.inputs.get(key, case.options[key]) for key in _CONDITIONS)
    assumed = None in (service_class, duration, case.options["gamma_M"])
    case.caution(_PERMANENT, duration is None)
    service_class, duration = service_class or "1", duration or _MEDIUM
    k_mod = _K_MOD[service_class][_DURATIONS.index(duration)]
    gamma = case.options["gamma_M"] or (1.25 if is_glulam else 1.3)
    note = _FACTORS.format(k_mod, service_class, duration, gamma)
    case.note(note, "assumption" if assumed else "remark")
    case.note(_CREEP, "not_checked")
    return k_mod, gamma


def _check(case: Case) -> Outcome:
    timber, section = _timber(case), case.section
    f_c, E_05 = timber["compressive_strength"], timber["elastic_modulus_05"]
    is_glulam = timber["product"] == "glulam"
    k_mod, gamma = _factors(case, is_glulam)
    f_c_d = case.step(en.compressive_strength, k_mod, f_c, gamma)
    offsets = {"y": np.abs(case.eccentricity_z), "z": np.abs(case.eccentricity_y)}
    eccentric = offsets["y"] + offsets["z"] > 0
    f_m_d = case.only(eccentric).step(en.bending_strength, k_mod, timber["bending_strength"], gamma)
    shares = {}
    for axis in case.axes:
        offset = offsets[axis.name]
        modulus = section.edge_moduli(axis.name, offset)[0]
        shares[axis.name] = (
            case.about(axis).only(offset > 0).step(en.bending_share, offset, modulus, f_m_d)
        )
    stocky = en.relative_slenderness(case.slenderness, f_c, E_05) <= 0.3
    k_m = 0.7 if section.shape == "rectangle" else 1.0

    def about(case: Case, axis: Axis) -> Outcome:
        relative = case.step(en.relative_slenderness, axis.slenderness, f_c, E_05)
        k_c = case.step(
            en.instability, case.step(en.auxiliary, 0.1 if is_glulam else 0.2, relative), relative
        )
        centric = case.step(en.centric_resistance, k_c, f_c_d, section.area)
        own, other = shares[axis.name], shares["z" if axis.name == "y" else "y"]
        capacity = np.where(
            stocky,
            case.only(eccentric & stocky).step(en.stocky_column, centric, own, k_m, other),
            case.only(eccentric & ~stocky).step(en.slender_column, centric, own, k_m, other),
        )
        outcome = Outcome(
            capacity=capacity,
            critical_stress=np.where(eccentric, np.nan, k_c * f_c),
            regime=Labels.where(stocky, _STOCKY, _SLENDER),
            details={"k_c": k_c, "relative_slenderness": relative},
        )
        if section.shape == "round" or not other.any():
            return outcome
        tipping = _tipping(case, axis, timber, centric, other, own)
        return weaker(outcome, evolve(outcome, capacity=tipping, regime=tr("lateral-torsional")))

    outcome = case.governing(about)
    return evolve(
        outcome, details={**outcome.details, "k_mod": k_mod, "gamma_M": gamma, "f_c_0_d": f_c_d}
    )


def _tipping(
    case: Case, axis: Axis, timber: Options, centric: Floats, strong: Floats, weak: Floats
) -> Floats:
    """6.3.3: a rectangle that is bent about its strong axis, and buckles about `axis`."""
    size = case.section.dimensions
    width, depth = (size["b"], size["h"]) if axis.name == "z" else (size["h"], size["b"])
    applies = (depth > width) & (strong > 0)
    case = case.only(applies)
    length = np.maximum(axis.length, axis.buckling_length)
    E_05 = timber["elastic_modulus_05"]
    G_05 = min(E_05 / 16, _GLULAM_G_05) if timber["product"] == "glulam" else E_05 / 16
    critical = case.step(en.critical_bending, width, depth, length, E_05, G_05)
    slenderness = case.step(en.bending_slenderness, timber["bending_strength"], critical)
    elastic = slenderness > 1.4
    k_crit = np.where(
        elastic,
        case.only(elastic).step(en.tipping_elastic, slenderness),
        case.only(~elastic).step(en.tipping_inelastic, slenderness),
    )
    return np.where(applies, case.step(en.tipping_column, centric, strong, k_crit, weak), np.inf)


@hookimpl
def knickengine_materials() -> list[Material]:
    return classes.materials()


@hookimpl
def knickengine_verifications() -> list[Verification]:
    conditions = {key: declared.field for key, declared in _CONDITIONS.items()}
    return [
        Verification(
            name="en1995",
            title=tr("Eurocode 5, timber"),
            source=SOURCE,
            status=tr(
                "EN 1995-1-1:2004 applies with a National Annex. Its second edition is not "
                "implemented."
            ),
            in_force=True,
            safety_factors=["γ_M = {gamma_M:g}", "k_mod = {k_mod:g}"],
            check=_check,
            load="design",
            loading="any",
            covers=("torsion",),
            options={**conditions, "gamma_M": Quantity(at_least=1)},
            inputs=_CONDITIONS,
            material_data={"en1995": _DATA},
            pure=True,
        )
    ]
