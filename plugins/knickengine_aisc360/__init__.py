"""AISC 360: steel members in compression (chapter E), also with bending (chapters F and H)."""

from knickengine.plugin import Material, Verification, hookimpl
from knickengine_aisc360.steels import materials
from knickengine_aisc360.verification import AISC360


@hookimpl
def knickengine_materials() -> list[Material]:
    return materials()


@hookimpl
def knickengine_verifications() -> list[Verification]:
    return [AISC360]
