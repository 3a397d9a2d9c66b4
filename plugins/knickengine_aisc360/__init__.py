"""AISC 360, chapter E: steel members in centric compression (E3, E4 and E7)."""

from knickengine.plugin import Material, Verification, hookimpl
from knickengine_aisc360.compression import AISC360
from knickengine_aisc360.steels import materials


@hookimpl
def knickengine_materials() -> list[Material]:
    return materials()


@hookimpl
def knickengine_verifications() -> list[Verification]:
    return [AISC360]
