"""A grade that is given as a bare number."""

import re
from collections.abc import Iterable

from knickengine.base.errors import InputError, quoted

# Other numbers have rivals even where we know one material: 420 is also a stainless steel, 36 a
# glulam, and 37 a concrete.
_GRADES = {"235": "S235", "275": "S275", "355": "S355", "992": "A992"}
_BARE = re.compile(r"([0-9]+)(?:[.,]0)?")


def bare_grade(cell: str) -> str | None:
    match = _BARE.fullmatch(cell)
    return match[1] if match else None


def is_a_usual_grade(cell: str) -> bool:
    return bare_grade(cell) in _GRADES


def grade_named(number: str, materials: Iterable[str]) -> str:
    """The one material that the number can mean."""
    bearers = sorted({name for name in materials if number in re.findall("[0-9]+", name)})
    if bearers == [_GRADES.get(number)]:
        return bearers[0]
    such = f", such as {' or '.join(map(quoted, bearers))}" * bool(bearers)
    raise InputError(f"the number {number} does not tell the material. Write its name{such}.")
