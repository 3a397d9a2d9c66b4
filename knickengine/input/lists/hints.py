"""Words and units that tell what an unread column is about."""

import re

from knickengine.base.numbers import split_quantity
from knickengine.input.lists.names import is_moment_unit, is_number, measures, words

# Each is matched against a header's words, folded and joined by spaces.
NO_HEADER = re.compile(r"^(?:column|spalte|unnamed) ?\d+$|^$")
REMARK = re.compile(
    r"\b(?:remark|comment|notes?\b|descr|bemerk|anmerk|kommentar|hinweis|notiz|beschreib)"
)
BOOKKEEPING = re.compile(
    r"weight|gewicht|\bmasse?\b|\bwt\b|^kg$|pri[cs]e|preis|cost|kosten|betrag|\b(?:eur|usd|chf)\b"
    r"|count|anzahl|\banz\b|quantity|\bqty\b|menge|stueck|\b(?:stk|pcs|n)$"
    r"|store?y|floor|level|geschoss\b|etage|stockwerk|\bebene$|grid|raster|^achse"
    r"|\b(?:nr|no|id|pos|index|lfd)\b|nummer|number|\brev|dat(?:e|um)\b|year|jahr|phase"
    r"|\b(?:lf|lk|lc)$|lastfall|load case|[ck]ombi?|node|knoten|nachweis|check|status|total|summe"
)
OUTCOME = re.compile(
    r"\b(?:[nmvf](?:[bcxyz]|[pe]l){0,2})?r[dk]\b"
    r"|\b[nmvpf] ?[xyz]? ?(?:pl|el|cr|ki|n[xy]?|c[xy]?|zul|allow)\b|[φϕω]|\bphi|\bzul"
    r"|capacit|resist|strength|allowable|tragf|traglast|widerstand|knicklast|knickkraft|grenz"
    r"|(?:buckling|euler|critical) ?(?:load|last|force)|utili[sz]|nutzung\b|auslastung|\beta\b|η"
    r"|\b(?:dcr|uc)\b|slender|schlank|lambda|λ|inertia|traegheit|second moment|flaechenmoment"
    r"|krit\b|^(?:f ?k|p ?[ae]|kl r|k ?c ?[yz]?|k ?mod)$|reserve|^(?:chi|χ|omega|ratio|ausn)\b"
)
_MOMENT = re.compile(
    r"moment|bending|biegung|^(?:max |min )?m ?(?:[xyz123]{1,2} ?)?(?:[es]?[dk]|[ur])? ?[xyz12]?"
    r"(?: ?(?:max|min|top|bot|bottom|base|oben|unten|kopf|fuss|feld|span|major|minor"
    r"|ii?|j)){0,3}$|^bm$"
)
_LATERAL = re.compile(
    r"shear|querkraft|querlast|lateral (?:load|force)|transverse|horizontal(?: ?l[ao]| ?[kf])"
    r"|wind(?: ?l[ao]|druck|$)|seitenlast|streckenlast|linienlast|line load|\budl\b"
    r"|anprall|\bh last"
    r"|^(?:max |min )?[vhq] ?(?:[xyz] ?(?:[es]?[dk])?|[es]d ?[xyz]?)(?: max| min)?$"
    r"|^v ?(?:[23]|[ud] ?[xyz23]?)$"
)
LATERAL_AS_FORCE = re.compile(
    r"^(?:max |min )?(?:[vhqw] ?[xyzdk\d]{0,2}\b|f ?[xyzh] ?(?:e?d|k)?$)|wind|horiz|lateral|quer"
)
FURTHER_LOAD = re.compile(r"zusatz|zusaetz|additional|extra|^(?:load|last|kraft|[fnp]) ?2$")
LARGEST_LOAD = re.compile(r"^(?:max ?[fnp]|[fnp] ?max)$")
OTHER_PART = re.compile(
    r"frame|connection|\bstuds?\b|\btab\b|bolt|schraub|anzug|torque|zone|verband|bracing"
    r"|fundament|foundation|footing|\bpile|pfahl|reaction|auflagerkraft"
)
SWAY = re.compile(r"^(?:(?:side ?)?sway|unbraced|verschieblich)(?: [xyz]| frame)?$")
BRACED = re.compile(r"^(?:braced|non ?sway|unverschieblich|ausgesteift)(?: [xyz]| frame)?$")
TOP = re.compile(r"\b(?:top|head|oben)\b|kopf")
UNBRACED = re.compile(
    r"unbraced|kipp|drill|torsion|\bl ?[bu](?: ?[xyz]){0,2}$|\b(?:lt|ltb|bdk)\b|cr t$"
)
OF_KEYS = {
    "beta": r"knick ?laengen ?[bfk]|length (?:factor|coeff|ratio)|\bk ?fa[ck]tor|\bkcr|\bk cr\b"
    r"|^(?:beta|β)(?: |\d|$)(?!c$|n$|w$|m\b|angle|winkel)|knickbeiwert"
    r"|^k ?(?:22|33|(?:in|out of) plane|sway|major|minor|strong|weak)",
    "buckling_length": r"knick ?l(?:ae|a)ng|(?:buckl\w*|eff\w*|crit\w*) len|\b(?:lcr|leff|sk(?! n))"
    r"(?:\b|[xyz\d])|\bl (?:cr|eff)\b|^k?le? ?(?:22|33|(?:in|out of) plane)|^(?:le|kl|lk) ",
    "end_case": r"knickfall|euler ?(?:fall|case)|end (?:cond|fix|restr|case)|fixity|einspann"
    r"|randbeding|^lagerung|^(?:end )?(?:supports?|restraints?)(?: type)?$|^auflager(?:ung|art)?$",
    "eccentricity": r"e[cxk]+[sz]?entr|ausm(?:itt|\b)|au(?:ss|s)ermitt|^(?:ecc?"
    r"|exz)\b|lever arm|hebelarm"
    r"|^e ?(?:[xyz]{1,2}[ \d]|[xyz]{2}$|major|minor|strong|weak|stark|schwach)|load offset",
}
WEIGHT = re.compile(r"weight|gewicht|\bmasse?\b|^g ?k?$|\bwt\b")
SPRING = re.compile(r"spring|feder")
# Where a flag gives the key, a column of such a name may say otherwise.
FLAGGED = {
    "length": r"length|laenge|height|hoehe|^h$|^l\b",
    "section": r"^(?:b|h|d|ø|dia|diameter|durchmesser)$",
}
SUPPORTS_IN_PROSE = re.compile(
    r"(?i)krag(?:st|arm)|cantilever|flagpole|fixed.free|(?<!non.)\bsway|\bverschieblich"
    r"|(?:knick|euler)fall 1|(?:\bk|β|beta) ?= ?(?:[2-9]|1[.,]0?[1-9])"
)


def names_a_bending_load(name: str, unit: str | None) -> bool:
    text = " ".join(words(name))
    by_name = (_MOMENT.search(text) and name not in ("m", "mu", "MK")) or _LATERAL.search(text)
    fits = not unit or measures(unit, "force") or measures(unit, "lateral_stiffness")
    is_load = is_moment_unit(unit) or (by_name and fits)
    is_of_a_bolt = OTHER_PART.search(text) and (not unit or unit == "Nm")
    return bool(is_load) and not OUTCOME.search(text) and not is_of_a_bolt


def measurement(cell: str) -> tuple[str, str, str] | None:
    parts = split_quantity(cell)
    return parts if parts and (is_number(cell) or is_moment_unit(parts[2])) else None


def is_a_slip(typed: str, name: str) -> bool:
    """Whether one letter is wrong, lacking, added or swapped; in a long name, two."""
    return typed[:1] == name[:1] and _within(typed, name, 1 + (len(name) > 9))


def _within(first: str, second: str, slips: int) -> bool:
    while first and first[:1] == second[:1]:
        first, second = first[1:], second[1:]
    if not first or not second or not slips:
        return max(len(first), len(second)) <= slips
    rests = [(first[1:], second[1:]), (first[1:], second), (first, second[1:])]
    if first[:2] == second[1::-1]:
        rests.append((first[2:], second[2:]))
    return any(_within(*rest, slips - 1) for rest in rests)
