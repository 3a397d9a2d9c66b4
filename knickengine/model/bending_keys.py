"""The member's keys for bending."""

from collections.abc import Collection

import numpy as np

from knickengine.base.fields import Choice, Quantity
from knickengine.base.text import translator

tr = translator(__name__)

ORDINATES = ("moment_base", "moment_span", "moment_top")
_MOMENT, _YES_OR_NO = Quantity("moment", at_least=-np.inf), Choice((tr("yes"), tr("no")))
_MOMENTS = {
    "moment": tr("Moment"),
    "moment_base": tr("Moment at the base"),
    "moment_span": tr("Moment at mid-length"),
    "moment_top": tr("Moment at the top"),
}
MOMENT_KEYS = tuple(f"{stem}_{axis}" for axis in "yz" for stem in _MOMENTS)
SLOPE_KEYS = ("moment_slope_y", "moment_slope_z")

# Each key's field and title, and whether it has a key for each axis.
BENDING_KEYS: dict[str, tuple[Quantity | Choice, str, bool]] = {
    **{key: (_MOMENT, _MOMENTS[key[:-2]], True) for key in MOMENT_KEYS},
    **dict.fromkeys(SLOPE_KEYS, (Quantity("force", at_least=0), tr("Largest shear force"), True)),
    **dict.fromkeys(("sway", "sway_y", "sway_z"), (_YES_OR_NO, tr("Sway"), True)),
    "lateral_load": (Choice((tr("uniform"), tr("point"))), tr("Lateral load"), False),
    "load_height": (Quantity("dimension", at_least=-np.inf), tr("Load height"), False),
    "unbraced_length": (Quantity("length"), tr("Unbraced length"), False),
    "critical_moment": (Quantity("moment"), tr("Elastic critical moment"), False),
    "second_order": (_YES_OR_NO, tr("Second-order moments"), False),
}


def has_moments(keys: Collection[str]) -> bool:
    """Whether a key is a moment, with the suffix of any convention."""
    return any(key[:-2] in _MOMENTS for key in keys)
