"""EN 1995-1-1, timber members under compression and bending."""

from knickengine.plugin import Material, Verification, hookimpl
from knickengine_en1995.classes import materials
from knickengine_en1995.columns import EN1995


@hookimpl
def knickengine_materials() -> list[Material]:
    return materials()


@hookimpl
def knickengine_verifications() -> list[Verification]:
    return [EN1995]
