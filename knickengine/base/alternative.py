"""What might have been meant in place of an assumed default."""

from collections.abc import Mapping
from typing import Any, NamedTuple


class Alternative(NamedTuple):
    """The engine tries the member with these `keys`, and gives a caution if it then fails.

    The caution reads "If {condition}, the member fails. {remedy}" A key that is None is removed.
    """

    condition: str
    remedy: str
    keys: Mapping[str, Any]
