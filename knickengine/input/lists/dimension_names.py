"""The names that engineers give a section's shape and its dimensions."""

import re

from knickengine.input.lists.names import folded, readings

SHAPE = "shape"
_DIMENSIONS = {
    "b": "bf breite width flanschbreite flangewidth",
    "h": "höhe height depth",
    "d": "ø da od dia durchmesser diameter außendurchmesser outerdiameter outsidediameter",
    "t": "wanddicke wandstärke wall wallthickness dicke thickness",
    "tf": "flanschdicke flangethickness",
    "tw": "stegdicke webthickness",
    SHAPE: "form querschnittsform profilform profiltyp profilart querschnittstyp sectiontype",
}
# In capitals, these are hollow sections with the rounded corners of their standard.
_SHAPES = {
    "rectangle": "rechteck rect rectangular flach flachstahl fl flat kantholz vollrechteck",
    "round": "rund rundstahl rundholz rd roundbar vollkreis",
    "tube": "rohr rundrohr pipe ro",
    "box": "kasten hohlkasten",
    "CHS": "",
    "RHS": "shs rro qro",
    "I": "h iprofil iträger isection ibeam doppelt",
    "U": "uprofil channel",
    "T": "tprofil tee",
    "L": "lprofil winkel angle",
}
_OF_THE_SECTION = re.compile(
    r"^(?:querschnitts?(?:abmessungen|masse)?|(?:cross)?section|profile?|abmessung(?:en)?"
    r"|dimensions?|size|geometrie|geometry)"
)


def _table(names: dict[str, str]) -> dict[str, str]:
    return {folded(name): key for key, own in names.items() for name in (key, *own.split())}


_DIMENSION_WORDS, _SHAPE_WORDS = _table(_DIMENSIONS), _table(_SHAPES)


def dimension_named(header: str) -> tuple[str, str | None] | None:
    """The dimension and its unit, as in "b [cm]", "Breite b" or "Querschnitt h"."""
    for text, unit in sorted(readings(header), key=lambda reading: reading[1] == "t"):
        whole = folded(text.replace("⌀", "d"))
        whole = whole if whole in _DIMENSION_WORDS else _OF_THE_SECTION.sub("", whole)
        if key := _DIMENSION_WORDS.get(whole):
            return key, unit
        for cut in range(4, len(whole)):
            if (key := _DIMENSION_WORDS.get(whole[:cut])) and whole[cut:] == key:
                return key, unit
    return None


def shape_named(cell: str) -> str | None:
    return _SHAPE_WORDS.get(folded(cell))


def is_about_the_section(title: str) -> bool:
    return any(_OF_THE_SECTION.fullmatch(folded(text)) for text, _ in readings(title))
