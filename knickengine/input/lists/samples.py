"""A quick look at a column's cells."""

import polars as pl

from knickengine.input.lists.cells import DASHES

_SAMPLE = 200


def sample(cells: pl.Series) -> list[str]:
    """The first few different values of a column."""
    for part in (cells.head(10 * _SAMPLE), cells):
        distinct = part.drop_nulls().unique(maintain_order=True).head(_SAMPLE).str.strip_chars()
        if values := [value for value in distinct if value not in DASHES]:
            return values
    return []


def holds_a_value(cells: pl.Series) -> bool:
    """Whether some cell is a number other than zero, or would be one but for an error."""
    numbers = cells.cast(pl.Float64, strict=False)
    if (numbers.abs().fill_nan(0) > 1e-9).any():
        return True
    others = cells.filter(numbers.is_null())
    return bool(others.str.contains(r"^\s*(?:#[A-Z]|[+\-−–±<>~≈=(]?\s*[0.,]*[1-9])").any())
