"""Recognises a row that numbers or letters the columns."""

import re
from collections.abc import Sequence
from string import ascii_uppercase

_LETTERS = [first + second for first in ("", *ascii_uppercase) for second in ascii_uppercase]
_MARK = re.compile(r"[(\[]?(\d+|[A-Za-z]{1,2})(?:\.0?|[)\]])?")


def numbers_the_columns(row: Sequence[str | None]) -> bool:
    """As 1, 2, 3 or (a), (b), (c)."""
    found = [_MARK.fullmatch(cell.strip()) for cell in row if cell and cell.strip()]
    marks = [match[1].upper() if match else "" for match in found]
    counts = ([str(start + step) for step in range(len(marks))] for start in (0, 1))
    return len(marks) > 2 and marks in (*counts, _LETTERS[: len(marks)])
