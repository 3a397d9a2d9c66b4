"""Numbers for people to read."""

import math
from typing import Literal, TypeAlias

from knickengine.base.units import INCH, LBF
from knickengine.model.notation import digits

Units: TypeAlias = Literal["si", "us"]
NOTHING = "–"

_DISPLAY: dict[str, dict[str, tuple[str, float]]] = {
    "si": {"N": ("kN", 1e3), "N·mm": ("kNm", 1e6)},
    "us": {
        "N": ("kip", 1e3 * LBF),
        "N·mm": ("kip·ft", 1e3 * LBF * 12 * INCH),
        "N/mm²": ("ksi", 1e3 * LBF / INCH**2),
        "mm": ("in", INCH),
        "mm²": ("in²", INCH**2),
        "mm³": ("in³", INCH**3),
        "mm⁴": ("in⁴", INCH**4),
        "mm⁶": ("in⁶", INCH**6),
        "kg/m": ("lb/ft", 0.45359237 / 0.3048),
    },
}


def display_unit(unit: str, units: Units) -> tuple[str, float]:
    """The unit shown for one of the engine's, and its size."""
    return _DISPLAY[units].get(unit, (unit, 1.0))


def figure(value: float | None, unit: str = "", units: Units = "si", significant: int = 5) -> str:
    return NOTHING if value is None else digits(value / display_unit(unit, units)[1], significant)


def with_unit(value: float | None, unit: str, units: Units = "si", significant: int = 5) -> str:
    if value is None:
        return NOTHING
    return f"{figure(value, unit, units, significant)} {display_unit(unit, units)[0]}".strip()


def fixed(value: float | None, decimals: int, unit: str = "", units: Units = "si") -> str:
    """With more decimals where a small value would lose its digits."""
    if value is None or math.isnan(value):
        return NOTHING
    shown = value / display_unit(unit, units)[1]
    return f"{shown:.{decimals}f}" if 1 <= abs(shown) < math.inf else digits(shown, 3)


def utilisation(value: float | None) -> str:
    """A failing one is never rounded down to 1."""
    if value is None or math.isnan(value):
        return NOTHING
    return "∞" if math.isinf(value) else f"{max(value, 1.001) if value > 1 else value:.3f}"
