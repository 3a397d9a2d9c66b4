"""Steels, cast iron and timber. The methods' coefficients live with the methods."""

from attrs import evolve

from knickengine.plugin import Alternative, Material, hookimpl, translator

tr = translator(__name__)

KGF_CM2 = 0.0980665

_LAMBDA = "Zindler, Das λ-Verfahren, {}"
_OMEGA = "Zindler, Das Omega-Verfahren nach DIN 4114, 4.3"
_HANDBOOK = tr("historical machine-design handbook, Knickfestigkeit, table 3")
_EUROCODE = tr("EN 1993-1-1, table 3.1")
_BY_NAME = tr("yield stress from the grade's name")
_PRACTICE = tr("machine-design practice")
_THICK = tr("{0}; above 40 mm {1}")
_RECALLED = tr("EN 10025-2, unconfirmed")

# The yield stress up to each thickness: EN 10025-2 and -3:2004. As in DIN 18800-1 and EN 1993-1-1,
# the nominal value holds up to 40 mm. No source confirms the rows of E295 and E335.
_THICKNESSES = (40, 63, 80, 100, 150, 200, 250)
_YIELD = {
    name: dict(zip(_THICKNESSES, stresses, strict=False))
    for name, stresses in {
        "St37": (240, 215, 215, 215, 195, 185, 175),
        "St52": (360, 325, 325, 315, 295, 285, 275),
        "S235": (235, 215, 215, 215, 195, 185, 175),
        "S275": (275, 255, 245, 235, 225, 215, 205),
        "S355": (355, 335, 325, 315, 295, 285, 275),
        "S420": (420, 390, 370, 360, 340, 330, 320),
        "S450": (440, 410, 390, 380, 380),
        "S460": (460, 430, 410, 400, 380, 370),
        "E295": (295, 275, 265, 255, 245, 235, 225),
        "E335": (335, 315, 305, 295, 275, 265, 255),
    }.items()
}

_STEEL = Material(
    name="steel",
    elastic_modulus=210_000,
    shear_modulus=81_000,
    density=7850,
    kind="steel",
    source=_LAMBDA.format("3.4"),
)
_STRUCTURAL = evolve(_STEEL, kind="structural-steel", source=_OMEGA)
_IRON = Material(
    name="grey-iron",
    elastic_modulus=100_000,
    shear_modulus=38_000,
    density=7200,
    limit_slenderness=80,
    kind="cast-iron",
    source=_LAMBDA.format("3.4"),
)
_PINE = Material(
    name="pine",
    elastic_modulus=10_000,
    density=500,
    limit_slenderness=100,
    kind="timber",
    source=_LAMBDA.format("3.4"),
)


def _qualities(grade: str, suffixes: str) -> list[str]:
    """The grade with each impact quality or delivery condition, none of which lowers f_y."""
    return [
        f"{grade}{quality}{delivery}"
        for quality in ("", *suffixes.split())
        for delivery in ("", "H", "+N", "+AR", "+M")
    ]


def _eurocode(name: str, strength: float, suffixes: str, limit: float | None = None) -> Material:
    return evolve(
        _STRUCTURAL,
        name=name,
        yield_by_thickness=_YIELD[name],
        proportional_limit=limit,
        strength=strength,
        aliases=_qualities(name, suffixes),
        source=_THICK.format(_EUROCODE, "EN 10025"),
    )


def _current() -> list[Material]:
    old = evolve(_STRUCTURAL, source=_THICK.format(_LAMBDA.format("3.1"), "EN 10025-2"))
    machine = evolve(_STEEL, limit_slenderness=89, source=_THICK.format(_PRACTICE, _RECALLED))
    thin = evolve(_STEEL, thickness_limit=40, source=_OMEGA)
    return [
        evolve(
            old,
            name="St37",
            proportional_limit=190,
            strength=360,
            yield_by_thickness=_YIELD["St37"],
            aliases=("St 37-1", "St 37-2", "St 37-3", "RSt 37-2", "USt 37-2", "St 37.12", "St 38"),
        ),
        evolve(
            old,
            name="St52",
            proportional_limit=290,
            strength=510,
            yield_by_thickness=_YIELD["St52"],
            aliases=("St 52-3", "St 52-3 N", "St 52-3 U"),
        ),
        _eurocode("S235", 360, "JR J0 J2 JRG1 JRG2 J2G3", limit=190),
        _eurocode("S275", 430, "JR J0 J2 J2G3"),
        _eurocode("S355", 490, "JR J0 J2 K2 J2G3 K2G3 N NL M ML", limit=290),
        _eurocode("S420", 520, "N NL M ML"),
        _eurocode("S450", 550, "J0"),
        _eurocode("S460", 540, "N NL M ML Q QL"),
        evolve(
            machine, name="E295", yield_by_thickness=_YIELD["E295"], aliases=("St 50", "St 50-2")
        ),
        evolve(
            machine, name="E335", yield_by_thickness=_YIELD["E335"], aliases=("St 60", "St 60-2")
        ),
        evolve(
            _STRUCTURAL,
            name="StE460",
            yield_by_thickness=_YIELD["S460"],
            source=_THICK.format(_BY_NAME, "EN 10025-3 (S460N)"),
        ),
        evolve(_STRUCTURAL, name="StE690", yield_stress=690, thickness_limit=40, source=_BY_NAME),
        evolve(thin, name="GS52", yield_stress=260, aliases=("Stahlguss GS 52",)),
        evolve(thin, name="C35N", yield_stress=280),
        _flusseisen(),
    ]


def _flusseisen() -> Material:
    """Tetmajer's mild steel, with the yield stress that his table lacks."""
    older = {"base": "Flusseisen", "yield_stress": 220, "elastic_modulus": 200_000}
    return evolve(
        _STEEL,
        name="Flusseisen",
        limit_slenderness=105,
        yield_stress=235,
        thickness_limit=40,
        notes=[
            tr("The yield stress of Flusseisen, 235 N/mm², is customary; no source confirms it.")
        ],
        alternative=Alternative(
            tr("the Flusseisen dates from before 1900 and yields at 220 N/mm²"),
            tr("Give its yield_stress."),
            {"material": older},
        ),
    )


def _tetmajers_own() -> list[Material]:
    """The materials of Tetmajer's tests, in N/mm² and again as the handbook has them."""
    metric = [
        evolve(
            _STEEL,
            name="mild-steel",
            limit_slenderness=105,
            aliases=("Weicher Stahl",),
        ),
        evolve(_STEEL, name="medium-steel", limit_slenderness=89, aliases=("Mittelharter Stahl",)),
        evolve(_STEEL, name="nickel-steel", limit_slenderness=86, aliases=("Nickelstahl",)),
        evolve(_IRON, aliases=("GG", "GG 15", "Grauguss", "Gusseisen", "gray-iron", "cast-iron")),
        evolve(_PINE, aliases=("Kiefer", "Kiefernholz")),
    ]
    handbook = [
        evolve(
            material,
            name=f"{material.name}-handbook",
            elastic_modulus=2.1e6 * KGF_CM2
            if material.kind == "steel"
            else material.elastic_modulus,
            limit_slenderness=90 if material.name == "medium-steel" else material.limit_slenderness,
            aliases=(),
            source=_HANDBOOK,
        )
        for material in metric
    ]
    return metric + handbook


def _historic() -> list[Material]:
    """The table gives no moduli; with the customary ones each line ends on Euler's hyperbola."""
    source = _LAMBDA.format("3.5")
    steel = evolve(_STEEL, elastic_modulus=2.1e6 * KGF_CM2, limit_slenderness=100, source=source)
    thin = evolve(steel, thickness_limit=40)
    return [
        evolve(thin, name="St37-historic", yield_stress=2400 * KGF_CM2),
        evolve(thin, name="St48-historic", yield_stress=3120 * KGF_CM2),
        evolve(thin, name="St52-historic", yield_stress=3600 * KGF_CM2),
        evolve(steel, name="low-alloy-historic", limit_slenderness=86),
        evolve(_IRON, name="cast-iron-historic", elastic_modulus=1e6 * KGF_CM2, source=source),
        evolve(_PINE, name="softwood-historic", elastic_modulus=1e5 * KGF_CM2, source=source),
    ]


@hookimpl
def knickengine_materials() -> list[Material]:
    return _current() + _tetmajers_own() + _historic()
