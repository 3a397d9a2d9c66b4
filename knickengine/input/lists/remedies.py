"""Options as messages print them, ready to be pasted into any shell."""

import re
from collections.abc import Sequence

OPTION = re.compile(r'--[a-z-]+ (?:"[^"]*"|\S+)')
_LONGEST = 60


def can_be_typed(text: str) -> bool:
    """Whether every shell takes the text as it is, between double quotes."""
    return len(text) <= _LONGEST and text.isprintable() and not re.search(r'["$`!\\%“”„]', text)


def column_option(handle: str, key: str = "", unit: str | None = None) -> str:
    """Without a key, it passes the column over."""
    target = f"{key} [{unit.replace(chr(34), 'in')}]" if unit else key
    return f'--column "{handle}={target}"'


def mapping_options(handle: str, key: str, units: Sequence[str]) -> str:
    """One for each of the units that the column may be in."""
    return " or ".join(column_option(handle, key, unit) for unit in units or [""])


def skip_option(first: int, last: int) -> str:
    return f"--skip-lines {first}" + f"-{last}" * (last > first)


def sheet_option(name: str, number: int) -> str:
    return f'--sheet "{name}"' if can_be_typed(name) else f"--sheet {number}"


def flag_option(key: str, value: str) -> str:
    return f"--{key.replace('_', '-')} " + (
        value if re.fullmatch(r"[\w.-]+", value) else f'"{value}"'
    )
