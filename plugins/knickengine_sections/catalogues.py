"""The catalogues' rows as profiles. Each file names the origin of its dimensions."""

import csv
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path

from knickengine.plugin import Profile, split_name

_INCH = 25.4
_IPN_SLOPE = 0.14
_DEEPEST_STEEP_CHANNEL = 300


def _rows(file: str) -> Iterator[tuple[str, dict[str, float]]]:
    lines = (Path(__file__).parent / "data" / f"{file}.csv").read_text("utf-8").splitlines()
    for row in csv.DictReader(line for line in lines if not line.startswith("#")):
        name = row.pop("name") + (" CF" if row.pop("finish", None) == "cold" else "")
        yield name, {key.replace("r1", "r"): float(value) for key, value in row.items()}


def _rolled(shape: str, name: str, dimensions: dict[str, float], source: str) -> Profile:
    return Profile(shape, dimensions, name, "rolled", name.split()[0], source)


def hollow(name: str, dimensions: dict[str, float]) -> Profile:
    """Cold-formed if the name ends in CF, and else hot-finished."""
    cold = name.endswith("CF")
    return Profile(
        "tube" if "d" in dimensions else "box",
        dimensions,
        name,
        "cold-formed" if cold else "hot-finished",
        name.split()[0] + "-CF" * cold,
        "EN 10219-2" if cold else "EN 10210-2",
    )


def _parallel_flanged() -> Iterator[Profile]:
    for name, size in _rows("i-parallel"):
        yield _rolled("I", name, size, "EN 10365")


def _sloping_flanged() -> Iterator[Profile]:
    for name, size in _rows("ipn"):
        yield _rolled("I", name, size | {"slope": _IPN_SLOPE, "tf_at": size["b"] / 4}, "DIN 1025-1")


def _channels() -> Iterator[Profile]:
    for name, size in _rows("upn"):
        steep = size["h"] <= _DEEPEST_STEEP_CHANNEL
        tf_at = (size["b"] if steep else size["b"] - size["tw"]) / 2
        slope = size.pop("slope_percent") / 100
        yield _rolled("U", name, size | {"slope": slope, "tf_at": tf_at}, "DIN 1026-1")
    for name, size in _rows("upe"):
        yield _rolled("U", name, size, "EN 10365")


def _angles() -> Iterator[Profile]:
    for name, size in _rows("angles"):
        yield _rolled("L", name, size, "EN 10056-1")


def _tubes() -> Iterator[Profile]:
    for name, size in _rows("chs"):
        yield hollow(name, size)


def _boxes() -> Iterator[Profile]:
    for name, size in _rows("rhs"):
        size["r"], size["r2"] = size.pop("r_outer"), size.pop("r_inner")
        yield hollow(name, size)


def _american() -> Iterator[Profile]:
    for name, size in _rows("aisc-w"):
        d, bf, tw, tf, k = (value * _INCH for value in size.values())
        dimensions = {"h": d, "b": bf, "tw": tw, "tf": tf, "r": k - tf}
        name = name.replace("X", "x")
        yield Profile("I", dimensions, name, "rolled", "W", "AISC shapes v16", axes="aisc")


_TABLES: dict[str, Callable[[], Iterator[Profile]]] = {
    **dict.fromkeys(("IPE", "HEA", "HEB", "HEM"), _parallel_flanged),
    "IPN": _sloping_flanged,
    **dict.fromkeys(("UPN", "UPE"), _channels),
    "L": _angles,
    "CHS": _tubes,
    **dict.fromkeys(("SHS", "RHS"), _boxes),
    "W": _american,
}


@cache
def _indexed(table: Callable[[], Iterator[Profile]]) -> dict[object, Profile]:
    return {split_name(profile.name or ""): profile for profile in table()}


def listed(family: str, sizes: tuple[float, ...], tail: str) -> Profile | None:
    """Reads only the table that is asked for, to keep start-up short."""
    return _indexed(_TABLES[family]).get((family, sizes, tail)) if family in _TABLES else None


def profiles() -> list[Profile]:
    return [row for table in dict.fromkeys(_TABLES.values()) for row in _indexed(table).values()]
