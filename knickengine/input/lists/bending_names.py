"""The names that engineers give moments, shear forces and the other keys of bending."""

import re
from typing import NamedTuple

from knickengine.input.lists.names import Names, folded

_AISC = re.compile(r"m(?P<level>[ura])(?P<letter>[xy])(.*)")
_AISC_LEVELS = {"u": "design_force", "a": "force", "r": ""}
_STRONG, _WEAK = "strong", "weak"
# What may stand beside the M: each word's role, and what it says in that role.
_WORDS = {
    word: (role, meaning)
    for role, meanings in {
        "axis": {
            **{letter: f"{letter} {letter * 2} about{letter} um{letter}" for letter in "xyz"},
            _STRONG: "major strong stark starke majoraxis strongaxis starkeachse",
            _WEAK: "minor weak schwach schwache minoraxis weakaxis schwacheachse",
        },
        "place": {
            "base": "base bottom bot btm foot unten fuss stuetzenfuss",
            "span": "span mid middle midspan midheight feld feldmitte mitte",
            "top": "top head oben kopf stuetzenkopf",
        },
        "level": {
            "design_force": "d ed sd design factored uls gzt bemessungs",
            "force": "k ek char service unfactored sls gzg",
        },
        "share": {
            "largest": "max maximum absmax maxabs",
            "least": "min minimum",
            "permanent": "g dl dead staendig",
            "variable": "q ll live w wind s snow schnee",
        },
    }.items()
    for meaning, spellings in meanings.items()
    for word in spellings.split()
}
_NODES = {"base": "1 i start anfang end1 endi iend", "top": "2 j end ende end2 endj jend"}
_NODE_WORDS = {word: ("node", end) for end, own in _NODES.items() for word in own.split()}
_PLACES = {"place", "node"}
_CSI = {"2": _WEAK, "22": _WEAK, "3": _STRONG, "33": _STRONG}
_CSI_WORDS = {word: ("axis", axis) for word, axis in _CSI.items()}
_SHEAR = re.compile(
    r"(?:max|min)?(?:v|q(?=[yz])|shear(?:force)?v?|querkraft[vq]?)(?P<aisc>[ur])?(?:[es]?d)?"
    r"(?P<along>[xyz]|22?|33?|major|minor)?(?:[es]?d)?(?:max|min)?"
)
_OTHER_KEYS = {
    "unbraced_length": "lb llt lltb lcrlt lcrltb ltblength lateralunbracedlength unbracedlengthlb "
    "kipplaenge kipplaengelb biegedrillknicklaenge",
    "critical_moment": "mcr mycr mcry mki mkiy elasticcriticalmoment kippmoment idealeskippmoment "
    "idealesbiegedrillknickmoment",
    "load_height": "zg lastangriffshoehe",
    "lateral_load": "querlast",
    "second_order": "2ndorder secondordermoments iiordnung 2ordnung theorieiiordnung "
    "theorie2ordnung thiio",
}
_OTHER_NAMES = {
    folded(name): key for key, own in _OTHER_KEYS.items() for name in (key, *own.split())
}
_SWAY = re.compile(r"(?:(?:side)?sway(?:frame)?|verschieblich)(.*)")


class MomentName(NamedTuple):
    """`axis` is a letter, "strong", "weak" or empty. `level` is the force that goes with it.

    `share` tells an extreme or a part of the load. One that `is_at_a_node` is named as frame
    programs do, and one that `is_a_key` as we do.
    """

    axis: str = ""
    place: str = ""
    level: str = ""
    share: str = ""
    is_at_a_node: bool = False
    is_aisc: bool = False
    is_a_key: bool = False

    @property
    def stem(self) -> str:
        return f"moment_{self.place}".rstrip("_")

    @property
    def is_a_part(self) -> bool:
        return self.share in ("permanent", "variable")

    def key(self, names: Names) -> str | None:
        key = f"{self.stem}_{letter_of(self.axis, names)}"
        return key if key in names.bending else None


def letter_of(axis: str, names: Names) -> str:
    return dict(zip((_STRONG, _WEAK), names.suffixes, strict=True)).get(axis, axis)


def moment_name(text: str) -> MomentName | None:
    whole = folded(text)
    if re.match(r"M[\W_]?R", text):
        return None  # a resistance, where AISC's Mr is a load
    if (aisc := _AISC.fullmatch(whole)) and (rest := _roles(aisc[3], has_axis=True)) is not None:
        axis = _STRONG if aisc["letter"] == "x" else _WEAK
        return _name({"axis": axis, "level": _AISC_LEVELS[aisc["level"]], **rest}, is_aisc=True)
    for symbol in re.finditer("(?=((?:biege|bending)?momentm?|bm|m))", whole):
        before = _roles(whole[: symbol.start()], has_axis=False)
        behind = whole[symbol.end(1) :]
        if before is None or "node" in before:
            continue
        after = _roles(behind, has_axis="axis" in before, may_be_csi=True)
        if after is not None and before.keys().isdisjoint(after):
            is_a_key = bool(re.fullmatch("moment(?:_(?:base|span|top))?_[xyz]", text.lower()))
            return _name(before | after, is_a_key=is_a_key)
    return None


def _name(roles: dict[str, str], is_aisc: bool = False, is_a_key: bool = False) -> MomentName:
    place = roles.get("place", roles.get("node", ""))
    axis, level, share = (roles.get(role, "") for role in ("axis", "level", "share"))
    return MomentName(axis, place, level, share, "node" in roles, is_aisc, is_a_key)


def _roles(text: str, has_axis: bool, may_be_csi: bool = False) -> dict[str, str] | None:
    """The text as a row of words, each in another role. A node's number follows the axis."""
    if not text:
        return {}
    known = _WORDS | (_NODE_WORDS if has_axis else _CSI_WORDS if may_be_csi else {})
    for cut in range(min(len(text), 13), 0, -1):
        role, meaning = known.get(text[:cut], ("", ""))
        if not role or (role == "axis" and has_axis):
            continue
        rest = _roles(text[cut:], has_axis or role == "axis", may_be_csi)
        if rest is not None and role not in rest and not {role, *rest} >= _PLACES:
            return {role: meaning, **rest}
    return None


def other_key(text: str, names: Names) -> tuple[str, str] | None:
    """A key of bending that is no moment, and the axis as it is named."""
    whole = folded(text)
    key, axis = None if text == "lb" else _OTHER_NAMES.get(whole), ""
    if (sway := _SWAY.fullmatch(whole)) and (roles := _roles(sway[1], False)) is not None:
        axis = roles.pop("axis", "")
        key = None if roles else f"sway_{letter_of(axis, names)}".rstrip("_")
    return (key, axis) if key and key in names.bending else None


def axes_bent_by(text: str, names: Names) -> str:
    """The axes about which a shear force of this name may bend the member; none if it is none."""
    whole = folded(text)
    shear = _SHEAR.fullmatch(whole)
    if not shear or whole in ("v", "vd", "vmax", "maxv"):  # as often a vertical load
        return ""
    strong, weak = tuple(names.suffixes)
    along = shear["along"] or ""
    if along[:1] in ("2", "3") or along in ("major", "minor"):
        return strong if along in ("2", "22", "major") else weak
    # In American use, the letter is as often the moment's as the force's direction.
    is_clear = along in ("y", "z") and not shear["aisc"] and strong != "x"
    return names.suffixes.replace(along, "") if is_clear else names.suffixes
