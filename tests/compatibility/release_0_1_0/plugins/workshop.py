"""A third party's plugin that uses every hook and every name of the plugin API.

Its rules are made up. What it reads from a case comes back in `details`, to be compared.
"""

import math

import numpy as np

from knickengine.plugin import (
    TORSION_INPUTS,
    Axis,
    Case,
    Catalogue,
    Choice,
    Field,
    Floats,
    Formula,
    Input,
    InputError,
    Labels,
    Mask,
    Material,
    NotApplicable,
    Options,
    Outcome,
    PerRegime,
    Piece,
    Plate,
    Preset,
    Profile,
    Quantity,
    Regime,
    Section,
    Series,
    Slenderness,
    Support,
    Text,
    Verification,
    euler_stress,
    flexural_load,
    formula,
    hookimpl,
    split_name,
    weaker,
    weakest_mode,
)

SOURCE = Text("Workshop rules", "Werksnorm")
CONFIGURATION = """
description = "Workshop rules"
joins = "compare"

[methods.shop]
verification = "shop"
regimes = ["shop-plateau", "shop-elastic"]
safety = { shop-plateau = 2, shop-elastic = 4 }
shop-plateau = { share = 0.9 }

[methods.shop-eccentric]
verification = "shop-eccentric"
regimes = ["shop-plateau", "shop-elastic"]
safety = 3

[methods.shop-code]
verification = "shop-code"
factors = [1.1, 1.2]
"""
DATA: dict[str, dict[str, Field]] = {"shop": {"plateau": Quantity("stress", default=200.0)}}
INPUTS = {
    "shop_wear": Input(Quantity(at_least=0, at_most=0.5, words={"new": 0.0}), "Wear"),
    "shop_finish": Input(Choice(("fine", "rough")), "Finish", ignorable=True),
    "shop_play": Input(Quantity("dimension", unit_if_bare="mm"), "Play", per_axis=True),
}
THREADS = {(20.0, 4.0): 15.5, (30.0, 6.0): 23.0, (40.0, 7.0): 32.0}


@formula("F_R", "N", Text("Capacity", "Tragfähigkeit"), SOURCE)
def capacity(sigma_K, A, S):
    return sigma_K * A / S


@formula("chi", "", "Every function that a formula may use", SOURCE)
def reduction(lam_bar):
    return np.minimum(1, np.exp(-np.log(np.maximum(np.sqrt(1 + lam_bar**4), np.abs(-1))))) * (
        np.sin(np.pi / 4) / np.cos(np.pi / 4) / np.tan(np.pi / 4)
    )


@hookimpl
def knickengine_materials():
    steel = Material(
        name="Shop steel",
        aliases=["Werksstahl"],
        source=SOURCE,
        kind="steel",
        elastic_modulus=200_000,
        shear_modulus=80_000,
        proportional_limit=200,
        yield_stress=300,
        strength=450,
        limit_slenderness=100,
        thickness_limit=60,
        density=7800,
        data={"shop": {"plateau": 280}, "tetmajer": {"a": 335, "b": 1.4}},
    )
    return [steel]


def _thread(sizes):
    name = "TR {:g}x{:g}".format(*sizes)
    return Profile("round", {"d": THREADS[sizes]}, name, None, "TR", SOURCE)


def _find(name):
    letters, sizes, tail = split_name(name) or ("", (), "")
    return _thread(sizes) if (letters, tail) == ("TR", "") and sizes in THREADS else None


@hookimpl
def knickengine_sections():
    threads = Catalogue(
        name="shop-threads",
        title="Spindles",
        profiles=lambda: [_thread(sizes) for sizes in THREADS],
        find=_find,
        family_aliases={"SPINDEL": "TR"},
    )
    return [threads]


def _braced(support: Support) -> Floats:
    support.reject("braces need pinned ends. Give end_case 2.", support.beta is not None)
    if support.end_case is not None:
        support.reject("braces need pinned ends. Give end_case 2.", where=support.end_case != 2)
    support.note("The braces are evenly spaced.", "assumption")
    support.value("EI", support.bending_stiffness, "N·mm²", "Bending stiffness", SOURCE)
    bays = support.inputs.get("shop_braces", 0) + 1
    return support.value("s_k", support.length / bays, "mm", "Buckling length", SOURCE)


@hookimpl
def knickengine_slenderness():
    braces = Input(field=Quantity(at_least=0), title="Braces", per_axis=True, restraint=None)
    return [
        Slenderness(
            name="shop-braces",
            title="Braces",
            buckling_length=_braced,
            inputs={"shop_braces": braces},
            default=False,
        )
    ]


def _plateau(case: Case, options: Options) -> Piece:
    material = case.material
    if "shop" not in material.data or material.is_weakened("yield_stress"):
        raise NotApplicable(Text("no data for {0}", "keine Daten für {0}").format(material.name))
    if options["share"] > 1:
        raise InputError("share is above 1. Give at most 1.")
    stress = options["share"] * material.data["shop"]["plateau"]
    limit = math.pi * math.sqrt(material.elastic_modulus / stress)
    return Piece(
        value=lambda case, lam: case.value("sigma_K", stress, "N/mm²", "Plateau", SOURCE),
        lower=0,
        upper=limit,
        highest=limit,
        details={"plateau": stress, "grade": material.grade},
        if_empty="there is no plateau",
    )


def _elastic(case: Case, options: Options) -> Piece:
    def stress(case, lam):
        return case.step(euler_stress, case.material.elastic_modulus, lam)

    start = case.piece("shop-plateau").upper
    return Piece(value=stress, lower=start, upper=math.inf, lowest=start)


@hookimpl
def knickengine_regimes():
    shared = {"title": "Workshop curve", "source": SOURCE, "gives": "critical_stress"}
    share = {"share": Quantity(default=1.0)}
    return [
        Regime(name="shop-plateau", piece=_plateau, options=share, material_data=DATA, **shared),
        Regime(name="shop-elastic", piece=_elastic, requires=["shop-plateau"], **shared),
    ]


def _about(case: Case, axis: Axis) -> Outcome:
    stress, regime = case.curve(axis)
    area = case.section.area * (1 - case.inputs.get("shop_wear", 0))
    area = area / (1 + case.inputs.get(f"shop_play_{axis.name}", 0) / axis.radius_of_gyration)
    allowed = case.step(capacity, stress, area, regime.lookup(case.options["safety"]))
    return Outcome(capacity=allowed, critical_stress=stress, regime=regime)


def _check(case: Case) -> Outcome:
    slender: Mask = case.slenderness > 200
    case.only(slender).note(Text("Slender", "Schlank"), kind="remark")
    case.note("The ends are not checked.", "not_checked", where=slender)
    case.note("The figures are made up.", "data")
    case.refuse("too slender for the rules", case.slenderness > 500)
    case.fail("too slender to stand", where=(case.slenderness > 400) & (case.slenderness <= 500))
    outcome = case.governing(_about, by_slenderness=False)
    details = {
        **case.curve_details,
        "limit": case.curve_limits.sum(),
        "at_50": case.preview(50),
        "finish": case.inputs.get("shop_finish") or "fine",
        "build": Labels.where(slender, "slender", Labels.of("stocky")),
        "elastic": outcome.regime.equals("shop-elastic") * 1.0,
        "length_y": case.axes[0].length,
        "buckling_length_z": case.axes[-1].buckling_length,
    }
    return Outcome(
        capacity=outcome.capacity,
        critical_stress=outcome.critical_stress,
        regime=outcome.regime,
        axis=outcome.axis,
        slenderness=outcome.slenderness,
        details=details,
        nominal=lambda: {"euler_share": case.force / case.section.area / case.euler_stress},
    )


def _check_eccentric(case: Case) -> Outcome:
    outcome = case.centric()
    for axis, offset in zip(case.axes, (case.eccentricity_z, case.eccentricity_y), strict=True):
        compressed, _ = case.section.edge_moduli(axis.name, offset)
        bent = case.centric(axis).capacity / (1 + np.abs(offset) * case.section.area / compressed)
        bent = case.about(axis).concerning("bending").value("F_R", bent, "N", "Capacity", SOURCE)
        outcome = weaker(outcome, Outcome(capacity=bent, regime="bending", axis=axis.name))
    return Outcome(capacity=outcome.capacity, regime=outcome.regime)


def _described(section: Section) -> dict[str, Floats]:
    names = """area inertia_y inertia_z inertia_max inertia_min principal_angle centroid_y
        centroid_z modulus_y_plus modulus_y_minus modulus_z_plus modulus_z_minus thickness
        torsion_constant warping_constant shear_centre_1 shear_centre_2""".split()
    plates: tuple[Plate, ...] = section.plates
    return {
        **{name: getattr(section, name) for name in names},
        **section.dimensions,
        **{f"{p.name} {p.outstand} {p.number}": p.width / p.thickness for p in plates},
        "form": f"{section.shape} {section.fabrication} {section.skew} {section.is_open}",
    }


def _check_code(case: Case) -> Outcome:
    material, area = case.material, case.section.area
    rule: Formula = reduction

    def resistance(case, axis, critical_load):
        chi = case.step(rule, np.sqrt(area * material.yield_stress / critical_load))
        factor = np.prod(case.options["factors"])
        return Outcome(capacity=case.step(capacity, chi * material.yield_stress, area, factor))

    outcome, weak = weakest_mode(case, resistance), case.axes[1]
    details = {"N_cr": flexural_load(material.elastic_modulus, weak.inertia, weak.buckling_length)}
    if case.options["describe"] == "yes":
        details |= _described(case.section)
    return Outcome(capacity=outcome.capacity, regime=outcome.regime, details=details)


@hookimpl
def knickengine_verifications():
    shared = {"title": "Workshop check", "source": SOURCE, "status": "A house rule"}
    return [
        Verification(
            name="shop",
            check=_check,
            load="service",
            needs="critical_stress",
            options={"safety": PerRegime(Quantity(at_least=1))},
            inputs=INPUTS,
            **shared,
        ),
        Verification(
            name="shop-eccentric",
            check=_check_eccentric,
            load="service",
            loading="eccentric",
            needs="critical_stress",
            builds_on="shop",
            **shared,
        ),
        Verification(
            name="shop-code",
            check=_check_code,
            load=lambda options: options["level"],
            covers=("local_buckling", "torsion", "thickness"),
            options={
                "level": Choice(("service", "design"), default="design"),
                "describe": Choice(("yes", "no"), "no"),
                "factors": Series(Quantity(at_least=1)),
            },
            inputs=TORSION_INPUTS,
            material_data=DATA,
            **shared,
        ),
    ]


@hookimpl
def knickengine_configurations():
    return [Preset("workshop", CONFIGURATION)]
