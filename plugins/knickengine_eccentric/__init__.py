"""Compression with bending: the formulas of DIN 4114, and the secant method."""

from knickengine.plugin import Verification, hookimpl
from knickengine_eccentric.din4114 import OMEGA_ECCENTRIC
from knickengine_eccentric.secant import SECANT


@hookimpl
def knickengine_verifications() -> list[Verification]:
    return [OMEGA_ECCENTRIC, SECANT]
