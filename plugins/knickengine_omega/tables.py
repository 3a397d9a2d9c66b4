"""The ω tables, and the column that belongs to a material."""

import csv
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from knickengine.plugin import Case, Floats, NotApplicable, translator

tr = translator(__name__)

# A λ that misses a whole number only by rounding noise counts as that number.
NOISE = 1 - 1e-12

COLUMN_OF_GRADE: dict[str | None, str] = {
    **dict.fromkeys(("St37", "S235", "St37-historic"), "St37"),
    **dict.fromkeys(("St52", "S355", "St52-historic"), "St52"),
    "St48-historic": "St48",
    **dict.fromkeys(("grey-iron", "grey-iron-handbook", "cast-iron-historic"), "cast-iron"),
    **dict.fromkeys(("pine", "pine-handbook", "softwood-historic"), "softwood"),
}
# The moduli behind the columns, in N/mm², rounded down from their figures in kgf/cm².
LEAST_MODULUS = {
    "St37": 205_000,
    "St48": 205_000,
    "St52": 205_000,
    "cast-iron": 98_000,
    "softwood": 9_800,
    "reinforced-concrete": 0,
}

_NO_COLUMN = tr("this source has no ω for {0}")
_TOO_SOFT = tr("the ω of {0} holds for a higher elastic modulus than that of {1}")


class Table(NamedTuple):
    slenderness: Floats
    omega: Floats

    def row(self, lam: Floats) -> np.ndarray:
        """Between two entries the next higher one holds."""
        return np.minimum(np.searchsorted(self.slenderness, lam * NOISE), len(self.omega) - 1)


@cache
def columns(name: str) -> dict[str, Table]:
    lines = (Path(__file__).parent / "data" / f"{name}.csv").read_text("utf-8").splitlines()
    header, *rows = csv.reader(line for line in lines if not line.startswith("#"))
    return {
        column: Table(*np.array([(row[0], row[index]) for row in rows if row[index]], float).T)
        for index, column in enumerate(header[1:], 1)
    }


def column_of(case: Case, *available: str) -> str:
    material = case.material
    column = material.data.get("omega", {}).get("column") or COLUMN_OF_GRADE.get(material.grade)
    if column is None or column not in available:
        raise NotApplicable(_NO_COLUMN.format(material.name))
    if material.elastic_modulus < LEAST_MODULUS[column]:
        raise NotApplicable(_TOO_SOFT.format(column, material.name))
    return column
