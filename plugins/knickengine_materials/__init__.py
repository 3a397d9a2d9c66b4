"""Steels, cast iron and timber. The methods' coefficients live with the methods."""

from knickengine.plugin import Material, hookimpl
from knickengine_materials.tables import materials


@hookimpl
def knickengine_materials() -> list[Material]:
    return materials()
