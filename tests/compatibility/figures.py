"""What of an output is promised, and whether a later output keeps that promise."""

import math
import re

ANY_WORDING = "*"
_WORDING = re.compile(r"(.*_)?reason|message|description|source|origin|supplies")
# Their entries come and go with the wording; only the keys of an entry are promised.
_NARRATIVES = ("notes", "steps")
# Names that may gain company.
_OPEN_LISTS = ("aliases", "audited", "hooks", "methods", "plugins", "skipped")
# Lists whose records are found by a key, so that a release may add some.
_IDENTITIES = {"results": "method"} | dict.fromkeys(
    ("plugins", "methods", "materials", "sections", "configs"), "name"
)
_DIGITS, _TOLERANCE = 9, 1e-7


def figures_of(value, key=""):
    """The value as plain JSON, without its wording."""
    value = value.tolist() if hasattr(value, "tolist") else value
    is_list = isinstance(value, list | tuple)
    are_records = is_list and value and all(isinstance(entry, dict) for entry in value)
    if key in _NARRATIVES and are_records:
        return {name: ANY_WORDING for entry in value for name in entry}
    if key in _NARRATIVES or _WORDING.fullmatch(key):
        return ANY_WORDING
    if are_records and key in _IDENTITIES:
        return {entry[_IDENTITIES[key]]: figures_of(entry) for entry in value}
    if are_records:
        return {name: figures_of([entry[name] for entry in value], name) for name in value[0]}
    if key in _OPEN_LISTS and isinstance(value, list | dict):
        return dict.fromkeys(value, ANY_WORDING)
    if isinstance(value, dict):
        return {name: figures_of(entry, name) for name, entry in value.items()}
    if is_list:
        return [figures_of(entry) for entry in value]
    if isinstance(value, float):
        return float(f"{value:.{_DIGITS}g}") if math.isfinite(value) else None
    return value


def differences(promised, found, path=()):
    """Each broken promise as its place, what was promised and what was found."""
    if promised == ANY_WORDING:
        return
    if isinstance(promised, dict) and isinstance(found, dict):
        for key, entry in promised.items():
            if key in found:
                yield from differences(entry, found[key], (*path, key))
            else:
                yield "/".join((*path, key)), entry, "<missing>"
    elif isinstance(promised, list) and isinstance(found, list):
        rule = _LIST_RULES.get(path[-1])
        if rule is None and len(promised) == len(found):
            for index, pair in enumerate(zip(promised, found, strict=True)):
                yield from differences(*pair, (*path, str(index)))
        elif rule is None or not rule(promised, found):
            yield "/".join(path), promised, found
    elif not _same(promised, found):
        yield "/".join(path), promised, found


_LIST_RULES = {
    "columns": lambda promised, found: [name for name in found if name in promised] == promised,
    "positional": lambda promised, found: found[: len(promised)] == promised,
    "keywords": lambda promised, found: set(promised) <= set(found),
    "required": lambda promised, found: set(found) <= set(promised),
}


def _same(promised, found):
    if isinstance(promised, int | float) and isinstance(found, int | float):
        return math.isclose(promised, found, rel_tol=_TOLERANCE, abs_tol=1e-9)
    return promised == found
