"""Converts between service and design loads."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from knickengine.base.arrays import Floats, floats
from knickengine.base.text import translator
from knickengine.model.formula import formula
from knickengine.rules.worksheet import Worksheet

tr = translator(__name__)

# The partial factors of variable and of permanent actions: each errs on the safe side of a mix.
FACTOR_UP, FACTOR_DOWN = 1.5, 1.35
_ONE = np.ones(1)

_SOURCE = tr("load factor")
_CAPACITY = tr("Capacity at the given load level")
_ASSUMED_UP = tr("No load_factor is given: the design load is taken as {0:g} × the service load.")
_ASSUMED_DOWN = tr("No load_factor is given: the service load is taken as the design load ÷ {0:g}.")


@formula("F_d", "N", tr("Design load"), _SOURCE)
def _design_load(gamma_F: Floats, F: Floats) -> Floats:
    return gamma_F * F


@formula("F", "N", tr("Service load"), _SOURCE)
def _service_load(F_d: Floats, gamma_F: Floats) -> Floats:
    return F_d / gamma_F


@formula("F_max", "N", _CAPACITY, _SOURCE)
def _service_capacity(F_R: Floats, gamma_F: Floats) -> Floats:
    return F_R / gamma_F


@formula("F_max", "N", _CAPACITY, _SOURCE)
def _design_capacity(gamma_F: Floats, F_R: Floats) -> Floats:
    return gamma_F * F_R


class Load(NamedTuple):
    """The force as it was given and as the method needs it; no factor where they are one."""

    given: Floats
    needed: Floats
    given_as_design: bool
    factor: Floats | None

    @property
    def is_nil(self) -> bool:
        """Whether the members have moments alone. A group never mixes them with others."""
        return bool(self.given[0] == 0)

    @property
    def scale(self) -> Floats:
        """From the given level to the needed one."""
        if self.factor is None:
            return _ONE
        return 1 / self.factor if self.given_as_design else self.factor

    def capacity_as_given(self, sheet: Worksheet, capacity: Floats) -> Floats:
        if self.factor is None:
            return capacity
        if self.given_as_design:
            return sheet.step(_design_capacity, self.factor, capacity)
        return sheet.step(_service_capacity, capacity, self.factor)

    @property
    def growth(self) -> Floats:
        """By how much the capacity grows on its way to the given level; at least 1."""
        return self.factor if self.factor is not None and self.given_as_design else _ONE


def load_at(level: str, values: Mapping[str, Floats], sheet: Worksheet) -> Load:
    is_design = "design_force" in values
    given = values["design_force" if is_design else "force"]
    if is_design == (level == "design"):
        return Load(given, given, is_design, None)
    factor = values.get("load_factor")
    if factor is None:
        assumed, note = (FACTOR_DOWN, _ASSUMED_DOWN) if is_design else (FACTOR_UP, _ASSUMED_UP)
        sheet.note(note.format(assumed), "assumption")
        factor = floats(assumed)
    if is_design:
        return Load(given, sheet.step(_service_load, given, factor), True, factor)
    return Load(given, sheet.step(_design_load, factor, given), False, factor)
