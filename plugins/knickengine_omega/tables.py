"""The ω tables, and the column that belongs to a material."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from knickengine.plugin import Case, Floats, NotApplicable, read_data, translator

tr = translator(__name__)

# A λ that misses a whole number only by rounding noise counts as that number.
NOISE = 1 - 1e-12

_MATERIALS = read_data(__name__, "materials.toml")
COLUMN_OF_GRADE: dict[str | None, str] = {
    grade: column for column, grades in _MATERIALS["grades"].items() for grade in grades
}
LEAST_MODULUS: dict[str, float] = _MATERIALS["least_modulus"]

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
    """The tables in `data/<name>.csv`, by the head of their column."""
    lines = (Path(__file__).parent / "data" / f"{name}.csv").read_text("utf-8").splitlines()
    header, *rows = (line.split(",") for line in lines if not line.startswith("#"))
    slenderness, *values = np.array([[float(cell or "nan") for cell in row] for row in rows]).T
    return {
        column: Table(slenderness[~np.isnan(omega)], omega[~np.isnan(omega)])
        for column, omega in zip(header[1:], values, strict=True)
    }


def column_of(case: Case, *available: str) -> str:
    """The material's column. A material with none of the available ones is refused."""
    material = case.material
    column = material.data.get("omega", {}).get("column") or COLUMN_OF_GRADE.get(material.grade)
    if column is None or column not in available:
        raise NotApplicable(_NO_COLUMN.format(material.name))
    if material.elastic_modulus < LEAST_MODULUS[column]:
        raise NotApplicable(_TOO_SOFT.format(column, material.name))
    return column
