"""The files, and each key, shape, name and unit of a member, with each method's capacity."""

from functools import cache
from pathlib import Path

from knickengine import Engine, Member, read_member

_SHIPPED = "steelwork machinery din4114 parabola-models eurocode aisc existing-structures".split()
_BAR = {"material": "St37", "section": "RD 30", "length": 600, "force": 20_000}


@cache
def _engine(config, methods=None):
    return Engine.from_config(config, methods and methods.split())


def _capacities(engine, member):
    """None where the method does not apply."""
    return {name: result.capacity for name, result in engine.check(member).items()}


def _variants(methods, variants, **shared):
    engine = _engine("compare", methods)
    return {
        name: _capacities(engine, Member(**_BAR | shared | keys)) for name, keys in variants.items()
    }


def examples():
    files = sorted(Path("members").glob("*.toml"))
    return {file.stem: _capacities(_engine("compare"), read_member(file)) for file in files}


def _configured(*configs):
    members = ("strut", "strut-eccentric", "timber-post")
    return {
        Path(config).stem: {
            name: _capacities(_engine(config), read_member(f"members/{name}.toml"))
            for name in members
        }
        for config in configs
    }


def shipped_configurations():
    return _configured(*_SHIPPED)


def copied_configurations():
    return _configured(*(f"configs/{name}.toml" for name in [*_SHIPPED, "compare", "office"]))


def options():
    variants = {
        "bar": {},
        "eccentric": {"eccentricity_y": 3},
        "tube": {"material": "St52", "section": "RO 60x5", "length": 1500},
        "timber": {"material": "C24", "section": "FL 120x100", "length": 2500},
    }
    engine = _engine("configs/options.toml")
    return {name: _capacities(engine, Member(**_BAR | keys)) for name, keys in variants.items()}


def supports():
    spring = "20 kNm/rad"
    variants = {
        **{case: {"end_case": case} for case in ("fixed-free", "fixed-pinned", "fixed-fixed")},
        "beta": {"beta": 1.3},
        "betas": {"beta_y": 2, "beta_z": 0.8},
        "cases": {"end_case_y": 1, "end_case_z": 4},
        "lengths": {"length": None, "length_y": 1200, "length_z": 500},
        "buckling length": {"length": None, "buckling_length": 900},
        "design force": {"force": None, "design_force": 30_000},
        "load factor": {"load_factor": 1.4},
        "base spring": {"end_case": 1, "rotational_spring_base": spring},
        "top springs": {"rotational_spring_top_y": spring, "lateral_spring_top": "900 kN/m"},
        "words": {"rotational_spring_base": "rigid", "lateral_spring_top": "free"},
    }
    return _variants("tetmajer en1993", variants, section="FL 40x25")


def code_keys():
    given = {
        "shape": "properties",
        "area": "20 cm2",
        "inertia_y": "900 cm^4",
        "inertia_z": "90 cm⁴",
    }
    timber = {"material": "GL24h", "section": "FL 160x120"}
    variants = {
        "properties": {"section": given, "buckling_curve": "c", "section_class": 2},
        "torsion": {"section": "HEA 200", "buckling_length_torsion": "9 m"},
        "timber": timber | {"service_class": 3, "load_duration": "permanent"},
    }
    return _variants("en1993 din18800 aisc360 en1995", variants, material="S355", length=2000)


def sections():
    names = """RD 20; Ø20; RO 88,9x4; FL 100x10; IPE 200; HEA 200; HE 200 B; IPBv 200; IPN 200;
        U 200; UPE 200; L 80x8; CHS 88.9x4; QRO 100x5; RHS 100x50x5; RHS 100×50×5 CF; W14x90;
        SHS 100x100x5 | EN 10219; IPE 240 | DIN 1025-5; box h=100 b=60 t=5 r=10 r2=5;
        T h=80 b=80 tf=9 tw=9 r=9; L h=100 b=65 t=9 r=10 r2=5; tube d=60 t=4;
        U h=100 b=50 tf=8.5 tw=6 r=8.5 r2=4.5 slope=0.08 tf_at=25;
        I h=200 b=150 tf=12 tw=8 fabrication=welded"""
    variants = {name.strip(): {"section": name.strip()} for name in names.split(";")}
    plates = [{"b": 80, "h": 10, "y": 0, "z": 40}, {"b": 10, "h": 70, "y": 0, "z": 0}]
    variants["plates"] = {"section": {"shape": "plates", "plates": plates}}
    inertias = {"area": 2000, "inertia_y": 9e6, "inertia_z": 9e5}
    moduli = {"shape": "properties", "modulus_y": 9e4, "modulus_z": 2e4}
    variants["properties"] = {"section": inertias | moduli, "eccentricity_z": 10}
    return _variants("tetmajer secant en1993 aisc360", variants, material="S235", length=2000)


def materials():
    names = """St37 St52 S235JR S275 S355 S420 S460 StE460 StE690 A36 A572-50 A992 E295 E335 GS52
        C35N mild-steel medium-steel nickel-steel grey-iron Grauguss pine mild-steel-handbook
        medium-steel-handbook nickel-steel-handbook grey-iron-handbook pine-handbook St37-historic
        St48-historic St52-historic cast-iron-historic low-alloy-historic softwood-historic C14 C24
        C40 D30 D60 GL20h GL32c""".split()
    found = _variants("tetmajer johnson en1993 en1995", {n: {"material": n} for n in names})
    return {name: {k: v for k, v in own.items() if v is not None} for name, own in found.items()}


def material_tables():
    steel = {"name": "Own", "kind": "structural-steel", "elastic_modulus": "205 GPa"}
    steel |= {"shear_modulus": 80e3, "yield_stress": 250, "proportional_limit": 190}
    steel |= {"strength": 380, "thickness_limit": "40 mm", "density": "7,85 kg/dm3"}
    wood = {"product": "softwood", "compressive_strength": 21, "bending_strength": 24}
    own_omega = {"slenderness": [0, 100, 200], "values": [1, 2, 7], "allowable_stress": 140}
    tables = {
        "line": steel | {"tetmajer": {"a": 310, "b": 1.14, "c": 0, "lambda_min": 60}},
        "factors": steel | {"tetmajer": {"sigma_0": 310, "k1": 0.00368, "k2": 0}},
        "limits": steel | {"tetmajer": {"lambda_F": 60, "lambda_P": 105}},
        "grade": steel | {"en1993": {"grade": "S235"}},
        "column": steel | {"omega": {"column": "St37", "allowable_stress": "140 MPa"}},
        "own omega": steel | {"omega": own_omega},
        "limit": {"base": "St37", "limit_slenderness": 100},
        "wood": {"elastic_modulus": 11e3, "en1995": wood | {"elastic_modulus_05": 7400}},
    }
    variants = {name: {"material": table} for name, table in tables.items()}
    return _variants("tetmajer omega en1993 en1995", variants)


def units():
    lengths = "mm cm dm m in ft".split()
    forces = "N daN kN MN kp kgf kg Mp t lbf kip".split()
    moduli = "2e11 Pa; 2e8 kPa; 2e5 N/mm²; 29e6 psi; 29000 ksi; 21000 kN/cm²; 2100000 kg/cm²"
    materials = [{"elastic_modulus": E, "limit_slenderness": 50} for E in moduli.split("; ")]
    bars = Member(**_BAR | {"material": materials})
    return {
        "length": Member(length=[f"2,5 {unit}" for unit in lengths] + ["2.750 m"]).length,
        "force": Member(force=[f"2.5{unit}" for unit in forces]).force,
        "stress": _engine("compare", "euler").check(bars)["euler"].critical_stress,
    }
