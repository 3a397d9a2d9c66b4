"""Recognises the results of an earlier run among a list's columns."""

import re
from collections.abc import Sequence
from itertools import pairwise

_AGAIN = r"(?: \(input\))?(?: \(\d+\))?"
_RESULT = re.compile(rf"(.+)_(status|utilisation|capacity \[\w+\]|case|regime|reason){_AGAIN}")
_CAUTION = re.compile(rf"caution(?: \(\d+\))?{_AGAIN}")


def earlier_results(headers: Sequence[str]) -> set[str]:
    """A `caution` is ours only where it follows a method's last column."""
    found = {header: match for header in headers if (match := _RESULT.fullmatch(header))}
    methods = {match[1] for match in found.values() if match[2] == "utilisation"}
    results = {header for header, match in found.items() if match[1] in methods}
    return results | {
        header
        for before, header in pairwise(headers)
        if before in results and _CAUTION.fullmatch(header)
    }
