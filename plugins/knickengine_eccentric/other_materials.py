"""DIN 4114 is for steel. What its formulas for bending cannot say about other materials."""

import numpy as np

from knickengine.plugin import Case, Floats, translator

tr = translator(__name__)

# Our own bound on the tension at an edge, as a share of the allowable compression.
_TENSION = {"cast-iron": 0.25, "reinforced-concrete": 0.0}

_TIMBER = tr("DIN 1052 has its own rule for timber with moments, for which no source was found")
_BRITTLE = tr(
    "an edge is in tension, of which {0} bears far less than of compression; set "
    "general_allowable_stress to the allowable tension"
)


def _kind(case: Case) -> str:
    """A material that borrows a column of ω counts as of that column's kind."""
    column = case.material.data.get("omega", {}).get("column")
    if column == "softwood":
        return "timber"
    return str(column) if column in _TENSION else case.material.kind


def refuse_timber_with_moments(case: Case) -> None:
    if case.bending is None or _kind(case) != "timber":
        return
    offsets = case.eccentricity_z, case.eccentricity_y
    for diagram, offset in zip((case.bending.y, case.bending.z), offsets, strict=True):
        lowest, highest = diagram.extremes
        case.refuse(_TIMBER, (lowest != highest) | (highest != case.force * offset))


def refuse_brittle_tension(case: Case, tension: Floats, allowable: Floats, general: Floats) -> None:
    """`tension` is that at the capacity. A lower `general` stress is taken to allow for it."""
    if (share := _TENSION.get(_kind(case))) is not None:
        too_high = np.asarray((tension > share * allowable) & (general >= allowable))
        case.refuse(_BRITTLE.format(case.material.name), too_high)
