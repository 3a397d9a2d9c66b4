"""Lists often give a member's length and supports, and the buckling lengths beside them."""

from collections.abc import Sequence

import numpy as np

from knickengine.base.arrays import Floats, Labels, Mask
from knickengine.base.errors import InputError
from knickengine.input.lists.cells import Cells
from knickengine.input.lists.headers import Column
from knickengine.input.lists.names import stem_of
from knickengine.input.lists.remedies import column_option
from knickengine.input.lists.rows import Rows
from knickengine.model.member import SUPPORT_KEYS, read_end_case

# Only to compare a row's columns with each other. The methods have their own figures.
_BETAS = {1: 2.0, 2: 1.0, 3: 0.7, 4: 0.5}


def settle_lengths(
    cells: dict[str, Cells], columns: Sequence[Column], suffixes: str, size: int
) -> dict[int, str]:
    """Leave each row one way to its buckling lengths. Gives the rows whose two ways disagree."""
    own = {key: cells[key] for key in cells if stem_of(key) in SUPPORT_KEYS}
    if len({stem_of(key) == "buckling_length" for key in own}) < 2:
        return {}
    nothing, faults = np.full(size, np.nan), {}

    def of(stem: str, suffix: str = "") -> Floats:
        found = own.get(f"{stem}_{suffix}".rstrip("_"))
        return nothing if found is None else _numbers(found)

    def beta(suffix: str = "") -> Floats:
        return np.fmax(of("beta", suffix), of("end_case", suffix))

    def drop(rows: Mask, stems: Sequence[str], suffix: str = "") -> None:
        for key in cells.keys() & {f"{stem}_{suffix}".rstrip("_") for stem in stems}:
            given = cells[key].given
            cells[key] = cells[key]._replace(given=~rows if given is None else given & ~rows)

    def object_to(rows: Mask, suffixes: Sequence[str]) -> None:
        keys = {f"buckling_length_{suffix}".rstrip("_") for suffix in suffixes}
        faults.update(dict.fromkeys(np.flatnonzero(rows).tolist(), _contradiction(keys, columns)))

    lengths = {s: _first(of("length", s), of("length")) for s in suffixes}
    implied = {s: _first(beta(s), beta(), np.ones(size)) * lengths[s] for s in suffixes}
    longest = np.fmax(*implied.values())
    for s in suffixes:
        stated = of("buckling_length", s)
        is_twice = _has(stated) & _has(beta(s)) & _has(lengths[s])
        object_to(is_twice & ~_agree(stated, implied[s]), [s])
        drop(is_twice, ["buckling_length"], s)
        drop(_has(stated) & ~_has(beta(s)), ["length"], s)
    stated_each = [of("buckling_length", s) for s in suffixes]
    has_each = np.all([_has(stated) for stated in stated_each], axis=0)
    is_alone = has_each & ~np.any([_has(beta(s)) for s in suffixes], axis=0)
    stated, general = np.fmax(*stated_each), beta() * of("length")
    object_to(is_alone & (general > stated) & ~_agree(stated, general), suffixes)
    drop(is_alone, ["length"])
    drop(is_alone & _has(of("length")), ["beta", "end_case"])
    stated = of("buckling_length")
    has_more = np.any([_has(x) for s in suffixes for x in (beta(), beta(s), of("length", s))], 0)
    is_twice = _has(stated) & has_more & np.all([_has(x) for x in lengths.values()], axis=0)
    object_to(is_twice & ~_agree(stated, longest), [""])
    drop(is_twice, ["buckling_length"])
    drop(_has(stated) & ~has_more, ["length"])
    return faults


def is_lengthened(rows: Rows) -> Mask:
    """Where the supports already make a buckling length that is longer than the member."""
    keys_of = rows.names.keys_of
    length = rows.largest(keys_of("length"))
    longer = rows.largest(keys_of("buckling_length")) > 1.01 * length
    longer |= rows.largest(keys_of("beta")) > 1
    for key in keys_of("end_case"):
        flag = Cells(Labels.of(rows.fill.get(key)), None, {})
        longer |= _numbers(rows.cells.get(key, flag)) > 1
    return longer


def _agree(first: Floats, second: Floats) -> Mask:
    """Within the rounding of a table."""
    return np.isclose(first, second, rtol=0.01, atol=5.0)


def _has(values: Floats) -> Mask:
    return ~np.isnan(values)


def _first(*choices: Floats) -> Floats:
    first, *rest = choices
    return np.where(_has(first), first, _first(*rest)) if rest else first


def _numbers(cells: Cells) -> Floats:
    """An end case as its β; one that cannot be read as infinite, so that it agrees with nothing."""
    if not isinstance(cells.values, Labels):
        return cells.values
    betas = []
    for name in cells.values.names:
        try:
            betas.append(np.nan if name is None else _BETAS[read_end_case(name)])
        except InputError:
            betas.append(np.inf)
    return np.array(betas).take(cells.values.codes)


def _contradiction(keys: set[str], columns: Sequence[Column]) -> str:
    stated = [column for column in columns if column.key in keys]
    supports = [c for c in columns if stem_of(c.key or "") in ("beta", "end_case")]
    others = supports or [c for c in columns if stem_of(c.key or "") == "length"]
    first, second = (
        (" and ".join(c.header for c in side), " ".join(column_option(c.handle) for c in side))
        for side in (stated, others)
    )
    return (
        f"{first[0]} contradicts the buckling length that follows from {second[0]}. Correct one, "
        f"or pass one over with {first[1]} or {second[1]}."
    )
