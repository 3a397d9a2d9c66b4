"""The results that a release had wrong. Nothing else may differ from what it gave."""

from typing import Any, NamedTuple


class Correction(NamedTuple):
    """`values` maps each place, as the failing test prints it, to its new value.

    Correction(
        "release_0_1_0/check-strut",
        {"exit": 0, "results/tetmajer/capacity": 123456.789},
        "Why the old value was wrong, and where the new one comes from.",
    )
    """

    case: str
    values: dict[str, Any]
    reason: str


CORRECTIONS: list[Correction] = []
