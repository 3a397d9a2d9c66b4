"""Finds a section by its name, as people write it."""

from knickengine.plugin import Profile, split_name
from knickengine_sections.catalogues import hollow, listed

FAMILY_ALIASES = {
    "IPB": "HEB",
    "IPBL": "HEA",
    "IPBV": "HEM",
    "I": "IPN",
    "INP": "IPN",
    "U": "UPN",
    "UNP": "UPN",
    "∠": "L",
    "RO": "CHS",
    "QRO": "SHS",
    "RRO": "RHS",
}


def find(name: str) -> Profile | None:
    if not (parts := split_name(name)):
        return None
    family, sizes, tail = parts
    if family == "HE" and tail in ("A", "B", "M"):
        family, tail = family + tail, ""
    family = FAMILY_ALIASES.get(family, family)
    if family in ("L", "SHS") and len(sizes) == 2:
        sizes = (sizes[0], *sizes)
    if family in ("SHS", "RHS") and len(sizes) == 3:
        if family == "SHS" and sizes[0] != sizes[1]:
            return None
        family = "SHS" if sizes[0] == sizes[1] else "RHS"
    profile = listed(family, sizes, tail) or _computed(family, sizes, tail)
    return profile and profile.or_cold_formed(name)


def _computed(family: str, sizes: tuple[float, ...], tail: str) -> Profile | None:
    """A hollow section that no table lists, with the corner radii of its product standard."""
    if tail not in ("", "CF"):
        return None
    name = f"{family} {'x'.join(f'{size:.10g}' for size in sizes)} {tail}".strip()
    if family == "CHS" and len(sizes) == 2:
        return hollow(name, {"d": sizes[0], "t": sizes[1]})
    if family in ("SHS", "RHS") and len(sizes) == 3:
        h, b, t = sizes
        outer = (2.0 if t <= 6 else 2.5 if t <= 10 else 3.0) * t if tail else 1.5 * t
        return hollow(name, {"h": h, "b": b, "t": t, "r": outer, "r2": outer - t if tail else t})
    return None
