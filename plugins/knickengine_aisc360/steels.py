"""The ASTM steels of data/steels.toml, as materials in N and mm."""

from knickengine.plugin import Material, read_data

_KSI = 4448.2216152605 / 25.4**2
_DATA = read_data(__name__, "steels.toml")
STEELS = _DATA["steels"]


def materials() -> list[Material]:
    return [
        Material(
            name=name,
            elastic_modulus=_DATA["E"] * _KSI,
            shear_modulus=_DATA["G"] * _KSI,
            yield_stress=steel["F_y"] * _KSI,
            strength=steel["F_u"] * _KSI,
            thickness_limit=steel["thickest"] * 25.4 if "thickest" in steel else None,
            density=_DATA["density"],
            kind="structural-steel",
            aliases=tuple(steel["aliases"]),
            axes="aisc",
            source=steel["source"],
        )
        for name, steel in STEELS.items()
    ]
