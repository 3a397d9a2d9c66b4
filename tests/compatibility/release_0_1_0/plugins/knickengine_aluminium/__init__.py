"""Extruded aluminium alloys. The 0.2 % proof strength stands in for the yield stress.

The values hold for unwelded members: welding can halve them.
"""

from knickengine.plugin import Material, Text, hookimpl

# Proof strength and tensile strength in N/mm², and the thickness in mm up to which they hold.
ALLOYS = {
    "6060 T6": (140, 170, 15),
    "6061 T6": (240, 260, 20),
    "6082 T6": (250, 290, 15),
}


@hookimpl
def knickengine_materials() -> list[Material]:
    return [
        Material(
            name=f"EN AW-{alloy}",
            aliases=[alloy, f"AW-{alloy}"],
            elastic_modulus=70_000,
            shear_modulus=27_000,
            yield_stress=proof,
            strength=strength,
            thickness_limit=thickness,
            density=2700,
            kind="aluminium",
            source=Text("EN 1999-1-1, table 3.2b", "EN 1999-1-1, Tabelle 3.2b"),
        )
        for alloy, (proof, strength, thickness) in ALLOYS.items()
    ]
