"""Results as flat columns, for data frames."""

from collections.abc import Mapping

import numpy as np

from knickengine.base.arrays import Floats, Labels, Mask
from knickengine.base.fields import as_labels
from knickengine.engine.result import ResultTable
from knickengine.output.result import StoredTable

# The first five stand as in a checked list.
_UNITS = {
    "status": "",
    "utilisation": "",
    "capacity": " [N]",
    "regime": "",
    "reason": "",
    "axis": "",
    "slenderness": "",
    "critical_stress": " [N/mm²]",
    "safety": "",
}


def method_columns(method: str, table: ResultTable | StoredTable) -> dict[str, Floats | Labels]:
    """A dot sets the details apart, since a plugin may call one of them `safety` too."""
    columns = {f"{method}_{key}{unit}": getattr(table, key) for key, unit in _UNITS.items()}
    return columns | {f"{method}.{key}": own for key, own in table.details.items()}


def name_labels(name: object) -> Labels:
    names = as_labels(name)
    # A column of whole numbers with a gap has become floats.
    texts = (f"{x:.15g}" if isinstance(x, float) and x == x else x for x in names.names)
    return Labels(tuple(texts), names.codes)


def caution_labels(cautions: Mapping[str, Mask], size: int) -> Labels:
    """Each member's cautions in one text."""
    texts, codes = [""], np.zeros(size, np.intp)
    for text, members in cautions.items():
        before, positions = np.unique(codes[members], return_inverse=True)
        codes[members] = len(texts) + positions
        texts += [f"{texts[code]} {text}".strip() for code in before.tolist()]
    return Labels((None, *texts[1:]), codes)


def flat(column: Floats | Labels, size: int) -> Floats | list[str | None]:
    """A copy. Texts make a list, because polars does not read an array of objects as text."""
    if not isinstance(column, Labels):
        return np.array(np.broadcast_to(column, size))
    texts = Labels(tuple(map(_text, column.names)), np.broadcast_to(column.codes, size))
    return list(texts.to_array().tolist())


def _text(value: object) -> str | None:
    is_missing = value is None or (value == value) is False or type(value).__name__ == "NAType"
    return None if is_missing else str(value)
