"""Refuses the unread columns that bear on the verdict in a way that cannot be tried out."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from knickengine.base.errors import InputError, quoted
from knickengine.input.lists import hints
from knickengine.input.lists.cells import DASHES
from knickengine.input.lists.moment_columns import are_aisc_end_moments, bare_name
from knickengine.input.lists.names import (
    FORCES,
    SUPPORTS,
    folded,
    is_moment_unit,
    measures,
    name_and_unit,
    readings,
    stem_of,
    words,
)
from knickengine.input.lists.unread import Unread
from knickengine.model.axes import SUFFIXES

_YES = ("x", "ja", "j", "yes", "y", "true", "wahr", "1")
_NO = ("nein", "n", "no", "false", "falsch", "0")
_NONE = ("none", "keine", "keins", "na", "nan", "entfaellt")
_MOST_SHOWN = 20


class Doubt(NamedTuple):
    """`keys` are those to which the column might be mapped."""

    cause: str
    keys: Sequence[str] = ()
    other_remedy: str = ""


def refuse_doubtful_columns(unread: Sequence[Unread]) -> None:
    refusals = [
        f"the column {quoted(own.column.header)} {doubt.cause}. "
        + own.remedy(doubt.keys, doubt.other_remedy)
        for own in unread
        if (doubt := _doubt(own) or _half_named(own))
    ]
    if refusals:
        raise InputError(" Also, ".join(refusals[:_MOST_SHOWN]))


def _doubt(own: Unread) -> Doubt | None:
    if own.is_remark or own.is_a_further_moment or own.shears:
        return None
    doubt = _known_name(own) or _under_a_title(own) or _unread_moment(own) or _unread_sway(own)
    if doubt or hints.NO_HEADER.search(own.words):
        return doubt or _end_cases(own) or _no_header(own)
    if own.column.name:
        return None
    if doubt := _near_miss(own) or _end_cases(own):
        return doubt
    is_a_length = re.match(hints.OF_KEYS["buckling_length"], own.words) and own.unit
    if hints.OUTCOME.search(own.words) and not is_a_length:
        return None
    return _bending_load(own) or _hinted(own) or _against_a_flag(own)


def _known_name(own: Unread) -> Doubt | None:
    """A name that we know, of a column that could not be read."""
    name = own.column.name
    if not name or name.stem in ("name", "material", *FORCES):
        return None
    if name.key is None:
        if not own.holds_a_value and (name.stem == "eccentricity" or not name.is_certain):
            return None
        if name.stem == "eccentricity" and own.unit and not measures(own.unit, "length"):
            return None
        strong, weak = tuple(own.names.suffixes)
        fitting = [axes for axes, pair in SUFFIXES.items() if name.letter and name.letter in pair]
        cause = f"does not say whether it is meant for {strong} (an I's strong axis) or for {weak}"
        if fitting == ["aisc"] and "axes" not in own.fill:
            # Mapping x alone would leave the y beside it as the strong axis.
            return Doubt(cause, (), "--axes aisc")
        return Doubt(cause, [f"{name.stem}_{strong}", f"{name.stem}_{weak}"])
    if name.key in own.cells and any(own.names.fits(name.key, v) for v in own.values):
        first = next(i for i, column in enumerate(own.columns) if column.key == name.key)
        if not own.text.equals(own.grid.text[first]) or own.unit != own.columns[first].unit:
            return Doubt(f"and {quoted(own.columns[first].header)} both give {name.key}")
    elif name.stem.startswith((*SUPPORTS, "eccentricity")) and own.holds_a_value:
        return Doubt(f"may give {name.key}, but not in a form that can be read")
    return None


def _under_a_title(own: Unread) -> Doubt | None:
    """As y and z stand under "Buckling length", or "top" and "bottom" under "Moment"."""
    if not own.grid.above or not own.holds_a_value or hints.BOOKKEEPING.search(own.words):
        return None
    if own.grid.header[own.index] in own.grid.halves:
        return None
    nearest = own.grid.above[-1].cells[max(own.index - 1, 0) : own.index + 1]
    title = next((cell for cell in reversed(nearest) if cell and cell.strip()), "")
    for text, unit in readings(title):
        name = own.names.named(text)
        is_a_support = name and name.stem in (*SUPPORTS, "eccentricity", "length")
        if (is_a_support and text != "E") or (title and hints.names_a_bending_load(text, unit)):
            return Doubt(f"stands under {quoted(title)}, and the two make no name that we know")
    return None


def _half_named(own: Unread) -> Doubt | None:
    """One of a header's two rows names what bears on the verdict, but the whole is not read."""
    halves = own.grid.halves.get(own.grid.header[own.index])
    if not halves or own.is_remark or own.is_a_further_moment or own.shears:
        return None
    if (own.is_numeric and not own.holds_a_value) or own.column.name:
        return None
    for half, other in (halves, halves[::-1]):
        if hints.OUTCOME.search(" ".join(words(other))) or hints.WEIGHT.search(other.lower()):
            continue
        text, unit = name_and_unit(half)
        name = own.names.named(text)
        # A further force is tried out, and the others are missed if they are needed.
        is_a_key = (
            name and text != "E" and name.stem not in ("name", "section", "material", *FORCES)
        )
        stands_beside = folded(text) not in folded(own.column.header)
        if stands_beside and not (own.is_numeric and not hints.BOOKKEEPING.search(own.words)):
            continue
        if name and is_a_key:
            return Doubt(f"may be meant as {name.stem}", own.keys_for(name.key or name.stem))
        if half and hints.names_a_bending_load(text, unit or own.unit):
            return Doubt("may hold a moment or a lateral load, which would not be checked")
    if re.fullmatch(r"(?:um |about )?([xyz])(?: \1)?(?: achse| axis)?", own.words):
        return Doubt("names an axis, but not what it holds")
    return None


def _unread_moment(own: Unread) -> Doubt | None:
    """Why a column that is named as a moment is not read."""
    moment, names, bare = own.column.moment, own.names, bare_name(own.column)
    if moment and is_moment_unit(own.unit) and not own.holds_a_value:
        worded = [text for text in own.values if not hints.measurement(text) and text not in DASHES]
        if {folded(text) for text in worded} - {*_NO, *_NONE}:
            return Doubt(f"is a moment, but holds {quoted(worded[0])}, which is no number")
    if not own.holds_a_value or not names.moments:
        return None
    is_a_factor = own.rows.has_moments and bare.rstrip("xyz") in ("b1", "b2") and not own.unit
    if is_a_factor and not (own.signed <= 1).all():
        return Doubt("may amplify the moments. Give them amplified, with second_order as yes")
    if bare[:2] in ("m1", "m2") and are_aisc_end_moments(own.columns):
        return Doubt(
            "may be one of AISC's two end moments, whose axis and signs are open. Name them as "
            f"in moment_base_{names.suffixes[0]} and moment_top_{names.suffixes[0]}, with equal "
            "signs for single curvature"
        )
    has_unit = is_moment_unit(own.unit)
    if hints.TORQUE.search(own.words) and (has_unit or (own.rows.has_moments and not own.unit)):
        return Doubt("holds a torque, which would not be checked")
    if has_unit and re.search(r"\brequired\b", own.words) and "strength" in own.words:
        keys = sorted(names.moments.intersection(names.keys_of("moment")))
        return Doubt("holds a moment, which would not be checked", keys)
    beside = {bare_name(column) for column in own.columns}
    is_a_word = bare in ("max", "may") and not {"max", "may"} <= beside
    if not moment or not (has_unit or (moment.axis and not own.unit and not is_a_word)):
        return None
    if moment.is_a_part:
        return Doubt("is only a part of a moment. Add a column with the whole one")
    signs = ". End moments of equal sign are read as single curvature" * (
        moment.place in ("base", "top")
    )
    if key := moment.key(names):
        if not own.unit:
            return Doubt(
                f"has no unit, and a guess could be wrong by a factor of 1000{signs}", [key]
            )
        return Doubt(f"holds a moment, but its name or unit leaves open which{signs}", [key])
    if not moment.axis:
        strong, weak = tuple(names.suffixes)
        return Doubt(
            f"does not say whether it bends the member about {strong} (an I's strong axis) or "
            f"about {weak}{signs}",
            [f"{moment.stem}_{strong}", f"{moment.stem}_{weak}"],
        )
    has_z = any(column.moment and column.moment.axis == "z" for column in own.columns)
    if moment.axis == "x" and "axes" not in own.fill and not has_z:
        cause = "holds a torque, which would not be checked, unless x is the strong axis"
        return Doubt(cause, (), "--axes aisc")
    if moment.axis not in names.suffixes and len(moment.axis) == 1:
        return Doubt("holds a torque, which would not be checked")
    return None


def _unread_sway(own: Unread) -> Doubt | None:
    """Beside moments it matters even where the supports are given."""
    answers = {value.casefold() for value in own.values}
    sways = hints.SWAY.search(own.words) and answers & {*_YES}
    is_told = any(stem_of(key) == "sway" for key in (*own.cells, *own.fill))
    is_unbraced = hints.BRACED.search(own.words) and answers & {*_NO}
    if own.rows.has_moments and not is_told and (sways or is_unbraced):
        return Doubt("says that a member can sway. Give that in a column sway, as yes or no")
    return None


def _no_header(own: Unread) -> Doubt | None:
    if own.numbers_the_rows() or not own.holds_a_value:
        return None
    has_errors = own.index > 0 and any(value.startswith("#") for value in own.values)
    if not own.numbers and not has_errors:
        return None
    shown = next((value for value in own.values if hints.measurement(value)), own.values[0])
    return Doubt(f"has values, such as {quoted(shown)}, but no header that tells what they are")


def _near_miss(own: Unread) -> Doubt | None:
    whole = folded(own.name)
    for name, stem in own.names.stems.items():
        for suffix in ("", *own.names.suffixes) if len(name) > 3 else ():
            key = f"{stem}_{suffix}".rstrip("_")
            if stem == "name" or not hints.is_a_slip(whole, name + suffix):
                continue
            if suffix != whole[-1] * (whole[-1] in own.names.suffixes and whole[-1] != name[-1]):
                continue
            is_given = key in own.cells or (key in FORCES and own.cells.keys() & FORCES)
            is_open = not is_given or stem in (*SUPPORTS, "eccentricity")
            if is_open and any(own.names.fits(key, value) for value in own.values):
                is_nil = stem == "eccentricity" and not own.holds_a_value
                return None if is_nil else Doubt(f"may be meant as {key}", own.keys_for(key))
    return None


def _end_cases(own: Unread) -> Doubt | None:
    """Supports in words, under any header; or one kind of support, ticked off."""
    if any(stem_of(key) in SUPPORTS for key in (*own.cells, *own.fill)):
        return None
    answers = {value.casefold() for value in own.values}
    if len(own.name) > 3 and own.names.fits("end_case", own.name):
        is_pinned = own.names.value("end_case", own.name) == "2"
        is_ticked = answers <= {*_YES} and not own.text.null_count()
        if not (is_ticked if is_pinned else answers <= {*_NO}):
            return Doubt("tells the supports in a form that cannot be read, unlike an end_case")
    is_free = hints.TOP.search(own.words) and answers & {"free", "frei"}
    sways = hints.SWAY.search(own.words) and answers & {*_YES}
    if is_free or sways or (hints.BRACED.search(own.words) and answers & {*_NO}):
        return Doubt("says that a member can sway, but no supports are given")
    cases = {
        own.names.value("end_case", value).lower()
        for value in own.values
        if len(value) > 4 and own.names.fits("end_case", value) and not re.search(r"\d", value)
    }
    if cases - {"2"}:
        return Doubt("names supports", ["end_case"])
    return None


def _bending_load(own: Unread) -> Doubt | None:
    is_force = measures(own.unit, "force")
    is_mass = hints.is_mass(own.unit) and own.words != "h"
    is_line_load = measures(own.unit, "lateral_stiffness") and not is_mass
    is_line_load |= own.column.unit in ("plf", "klf")
    is_weight = hints.WEIGHT.search(own.words) and not is_moment_unit(own.unit)
    if is_weight or hints.SPRING.search(own.words):
        return None
    if not own.holds_a_value:
        return None
    # Beside G, a Q is the variable part of the axial load.
    others = {folded(name) for c in own.columns for name, _ in readings(c.header)}
    is_variable = own.words in ("q", "qk", "q k") and others & {"g", "gk"} and is_force
    is_lateral = is_force and not is_mass and hints.LATERAL_AS_FORCE.search(own.words)
    if (
        hints.names_a_bending_load(own.name, own.unit)
        or is_line_load
        or (is_lateral and not is_variable)
    ):
        is_a_moment = is_moment_unit(own.unit)
        keys = sorted(own.names.moments.intersection(own.names.keys_of("moment"))) * is_a_moment
        return Doubt("holds a moment or a lateral load, which would not be checked", keys)
    return None


def _hinted(own: Unread) -> Doubt | None:
    """A header that has the words of a key among others."""
    if hints.UNBRACED.search(own.words) and (not own.unit or measures(own.unit, "length")):
        lengths = [key for key in own.names.keys if "length" in stem_of(key)]
        if own.holds_a_value and own.exceeds(lengths, "length"):
            keys = ["buckling_length", *["unbraced_length"] * own.rows.has_moments]
            return Doubt("may hold a length beyond those that are read", keys)
        return None
    titles = [
        folded(text)
        for key, declared in own.names.inputs.items()
        if not declared.ignorable and key not in own.names.inner_bending
        for text in (declared.title, getattr(declared.title, "de", declared.title))
    ]
    is_spring = hints.SPRING.search(own.words) and own.holds_a_value
    if is_spring or folded(own.name) in titles:
        return Doubt("may describe the supports or the load")
    if folded(own.name) == "axes" and {v.lower() for v in own.values} <= SUFFIXES.keys():
        axes = own.values[0].lower()
        is_met = len(own.values) == 1 and SUFFIXES[axes] == own.names.suffixes
        return None if is_met else Doubt("names the axes", (), f"--axes {axes}")
    for stem, pattern in hints.OF_KEYS.items():
        if re.search(pattern, own.words) and not re.search("°|deg|grad", own.column.header):
            if stem == "end_case" and all(_is_pinned(own, value) for value in own.values):
                return None
            fitting = [own.names.fits(stem, value) for value in own.values]
            fits = all(fitting) if stem == "end_case" and own.numbers else any(fitting)
            is_fixed = stem == "end_case" and re.search(
                "(?i)fix|free|frei|eingesp", " ".join(own.values)
            )
            if is_fixed or (fits if stem == "end_case" else own.holds_a_value):
                return Doubt(f"may be meant as {stem}", own.keys_for(stem) if fits else ())
    return None


def _is_pinned(own: Unread, cell: str) -> bool:
    return not hints.measurement(cell) and own.names.value("end_case", cell) == "2"


def _against_a_flag(own: Unread) -> Doubt | None:
    """A flag is no reason to overlook the column that it was not meant to replace."""
    flagged = [key for key in own.fill if key not in own.cells]
    for key in ("section", "material"):
        if key in flagged and not hints.BOOKKEEPING.search(own.words):
            named = {folded(value) for value in own.values[:5] if own.names.fits(key, value)}
            is_named = re.search("sect|prof|quersch|shape|size|typ|mat|st[ae]|holz", own.words)
            if is_named and named - {folded(str(own.fill[key]))}:
                return Doubt(f"may give another {key} than --{key}", [key])
    for key, pattern in hints.FLAGGED.items():
        differs = key in flagged and re.search(pattern, own.words) and own.holds_a_value
        if differs and key == "section":
            return Doubt("may give another section than --section")
        if differs and own.exceeds([key], "length"):
            return Doubt("may give a greater length than --length", [key])
    return None
