"""The member and the configuration, as rows of a report."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from knickengine.base.fields import Field, Quantity
from knickengine.base.text import translator
from knickengine.base.units import MEASURES
from knickengine.engine.members import MemberTable
from knickengine.engine.method import Method
from knickengine.engine.rulebook import Rulebook
from knickengine.model.material import PROPERTIES
from knickengine.model.member import QUANTITIES
from knickengine.output.documents.words import Words
from knickengine.sections.profile import describe

tr = translator(__name__)

Row = list[str]

_TITLES = {
    "length": tr("Member length"),
    "buckling_length": tr("Buckling length"),
    "end_case": tr("Euler case"),
    "beta": tr("Buckling length factor β"),
    "force": tr("Service load F"),
    "design_force": tr("Design load"),
    "load_factor": tr("Load factor"),
    "eccentricity_y": tr("Eccentricity along y"),
    "eccentricity_z": tr("Eccentricity along z"),
}
_MATERIAL = {
    "elastic_modulus": tr("Elastic modulus E"),
    "shear_modulus": tr("Shear modulus G"),
    "proportional_limit": tr("Proportional limit"),
    "yield_stress": tr("Yield stress"),
    "strength": tr("Strength"),
    "limit_slenderness": tr("Limit slenderness"),
}
_SHAPES = {
    "tube": tr("round tube"),
    "box": tr("box"),
    "round": tr("round bar"),
    "rectangle": tr("rectangle"),
    "plates": tr("built from plates"),
    "properties": tr("given by its properties"),
}
_FABRICATIONS = {
    "rolled": tr("rolled"),
    "welded": tr("welded"),
    "hot-finished": tr("hot-finished"),
    "cold-formed": tr("cold-formed"),
}


def _value(value: Any, field: Field | None, words: Words) -> str:
    if isinstance(value, np.ndarray | list):
        return "; ".join(_value(entry, None, words) for entry in value)
    if not isinstance(value, float | int):
        return words(value)
    if value == math.inf:
        return words(tr("rigid"))
    return words.quantity(
        value, MEASURES[field.kind].base_unit if isinstance(field, Quantity) else "", 7
    )


def member_rows(members: MemberTable, rulebook: Rulebook, words: Words) -> list[Row]:
    inputs = rulebook.registry.inputs
    given: dict[str, Any] = {key: value.item() for key, value in members.numbers.items()}
    given |= {key: labels.names[0] for key, labels in members.choices.items()}
    rows = []
    for key, value in given.items():
        declared = inputs.get(key)
        has_axis = key.endswith(("_y", "_z")) and (
            declared.per_axis if declared else key not in _TITLES
        )
        title = words(declared.title if declared else _TITLES[key[:-2] if has_axis else key])
        about = words(tr(" about {0}"), key[-1]) if has_axis else ""
        rows.append(
            [
                title + about,
                _value(value, declared.field if declared else QUANTITIES.get(key), words),
            ]
        )
    return rows


def material_rows(members: MemberTable, rulebook: Rulebook, words: Words) -> list[Row]:
    material = members.materials.names[0]
    rows = [[words(tr("Material")), f"{words(material.name)} ({words(material.source)})"]]
    for key, title in _MATERIAL.items():
        if (value := getattr(material, key)) is not None:
            rows.append([words(title), _value(value, PROPERTIES[key], words)])
    for name, table in material.data.items():
        fields = rulebook.registry.material_data[name]
        rows.append(
            [
                words(tr("Data for {0}"), name),
                "; ".join(settings(table, fields, words)),
            ]
        )
    return rows


def section_rows(members: MemberTable, words: Words) -> list[Row]:
    profile, section = members.sections.profiles.names[0], members.sections.families[0]
    name = describe(profile)
    if "=" in name or name == profile.shape:
        name = _SHAPES.get(profile.shape, profile.shape)
    facts = [_FABRICATIONS.get(profile.fabrication), profile.source]
    rows = [
        [
            words(tr("Section")),
            ", ".join([words.number(words(name)), *map(words, filter(None, facts))]),
        ]
    ]
    if profile.shape == "plates":
        for number, plate in enumerate(profile.dimensions["plates"], 1):
            sizes = "; ".join(
                f"{key} = {words.quantity(size, 'mm')}" for key, size in plate._asdict().items()
            )
            rows.append([words(tr("Plate {0}"), number), sizes])
    elif section.dimensions:
        sizes = "; ".join(
            f"{key} = {words.quantity(size.item(), '')}" for key, size in section.dimensions.items()
        )
        rows.append([words(tr("Dimensions [mm]")), sizes])
    inertia, modulus = (
        tr("Second moment about {0}"),
        tr("Modulus to the edge {0}"),
    )
    properties = [
        (tr("Area A"), section.area, "mm²"),
        (inertia.format("y"), section.inertia_y, "mm⁴"),
        (inertia.format("z"), section.inertia_z, "mm⁴"),
    ]
    if section.skew:
        properties += [
            (inertia.format("u"), section.inertia_max, "mm⁴"),
            (inertia.format("v"), section.inertia_min, "mm⁴"),
        ]
    for axis, along, offset in (
        ("y", "z", members.given.eccentricity_z),
        ("z", "y", members.given.eccentricity_y),
    ):
        for sign, edge in (("+", "plus"), ("−", "minus")) if offset else ():
            properties.append(
                (modulus.format(sign + along), getattr(section, f"modulus_{axis}_{edge}"), "mm³")
            )
    return rows + [
        [words(title), words.quantity(value.item(), unit)] for title, value, unit in properties
    ]


def settings(table: Mapping[str, Any], fields: Mapping[str, Field], words: Words) -> Iterator[str]:
    for key, value in table.items():
        if isinstance(value, Mapping):
            yield from (f"{words(key)}.{inner}" for inner in settings(value, {}, words))
        elif value is not None:
            yield f"{words(key)} = {_value(value, fields.get(key), words)}"


def configuration_rows(rulebook: Rulebook, members: MemberTable, words: Words) -> list[Row]:
    rows = []
    for method in rulebook.methods:
        if isinstance(method, Method):
            method = method.by_kind.get(members.materials.names[0].kind, method)
            fields = {
                key: field for part in method.verifications for key, field in part.options.items()
            }
            own = {
                "verification": method.verification.part.name,
                "slenderness": method.slenderness.part.name,
            }
            own |= {"regimes": ", ".join(method.regimes)} if method.regimes else {}
            lines = list(settings({**own, **method.options}, fields, words))
            for name, (regime, options) in method.regimes.items():
                lines += [
                    f"{words(name)}.{line}"
                    for line in settings(options, regime.part.options, words)
                ]
            rows.append([words(method.name), ";  ".join(lines)])
    return rows
