"""The published lines σ_K = a − b·λ + c·λ², in N/mm², by material."""

from knickengine.plugin import Options, Text, translator

tr = translator(__name__)

KGF_CM2 = 0.0980665


def _relative(sigma_0: float, k1: float, k2: float = 0.0, lowest: float | None = None) -> Options:
    return {"sigma_0": sigma_0, "k1": k1, "k2": k2, "lambda_min": lowest}


def _historic(a: float, b: float, c: float = 0.0) -> Options:
    return {"a": a * KGF_CM2, "b": b * KGF_CM2, "c": c * KGF_CM2}


LINES: dict[str | None, Options] = {
    # Zindler, Das λ-Verfahren, 1.2
    **dict.fromkeys(("St37", "S235"), {"a": 310.0, "b": 1.14}),
    **dict.fromkeys(("St52", "S355"), {"a": 450.0, "b": 1.90}),
    # Machine-design practice
    **dict.fromkeys(("E295", "E335"), {"a": 335.0, "b": 0.62}),
    # Zindler, Das λ-Verfahren, 3.4
    **dict.fromkeys(("mild-steel", "Flusseisen"), _relative(310.0, 0.00368)),
    "medium-steel": _relative(335.0, 0.00185),
    "nickel-steel": _relative(470.0, 0.00490),
    "grey-iron": _relative(776.0, 0.01546, 0.00007),
    "pine": _relative(29.3, 0.00662),
    # Historical machine-design handbook, Knickfestigkeit, table 3
    "mild-steel-handbook": _relative(3100 * KGF_CM2, 0.00368, lowest=10),
    "medium-steel-handbook": _relative(3350 * KGF_CM2, 0.00185),
    "nickel-steel-handbook": _relative(4700 * KGF_CM2, 0.00490),
    "grey-iron-handbook": _relative(7760 * KGF_CM2, 0.01546, 0.00007, lowest=5),
    "pine-handbook": _relative(293 * KGF_CM2, 0.00662, lowest=1.8),
    # Zindler, Das λ-Verfahren, 3.5
    "St37-historic": _historic(2890, 8.175),
    "St48-historic": _historic(4690, 26.175),
    "St52-historic": _historic(5890, 38.175),
    "low-alloy-historic": _historic(4700, 23.05),
    "cast-iron-historic": _historic(7760, 120, 0.53),
    "softwood-historic": _historic(300, 2.0),
}

CORRECTIONS: dict[str | None, Text] = {
    "pine": tr(
        "Corrected data: the source prints σ₀ = 293 N/mm² for pine, which is the figure in "
        "kgf/cm². 29.3 N/mm² is used."
    ),
    "cast-iron-historic": tr(
        "Corrected data: the source omits the term + 0.53·λ² (kgf/cm²) of cast iron."
    ),
}
