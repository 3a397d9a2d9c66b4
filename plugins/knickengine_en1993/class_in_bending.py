"""Table 5.2 under a force and moments: a web's class falls as the force grows."""

from typing import NamedTuple

import numpy as np

from knickengine.plugin import Bending, Case, Floats, Plate, formula, translator
from knickengine_en1993.classification import (
    INTERNAL,
    OUTSTAND,
    TABLE,
    material_parameter,
    width_ratio,
)
from knickengine_en1993.resistance import Column

tr = translator(__name__)

# The largest c/(t·ε) of classes 1, 2 and 3 in bending alone.
_IN_BENDING = (72, 83, 124)
_NEVER, _ALWAYS = -1.0, np.inf
_SLENDER = tr("the section is of class 4 in bending alone, which needs an effective modulus")


class ClassLimits(NamedTuple):
    """The force up to which each class holds: infinite if always, negative if never."""

    first: Floats
    second: Floats
    third: Floats

    def class_at(self, force: Floats) -> Floats:
        return np.asarray(1.0 + (force > self.first) + (force > self.second) + (force > self.third))


@formula("N_1", "N", tr("Largest force of class 1"), TABLE)
def first_limit(xi: Floats, c: Floats, t: Floats, f_y: Floats) -> Floats:
    """ξ = 396/(13α − 1) with α = ½ + N/(2·c·t·f_y), where t is that of all webs."""
    return ((396 / xi + 1) / 13 - 0.5) * 2 * c * t * f_y


@formula("N_2", "N", tr("Largest force of class 2"), TABLE)
def second_limit(xi: Floats, c: Floats, t: Floats, f_y: Floats) -> Floats:
    """ξ = 456/(13α − 1)."""
    return ((456 / xi + 1) / 13 - 0.5) * 2 * c * t * f_y


@formula("N_3", "N", tr("Largest force of class 3"), TABLE)
def third_limit(xi: Floats, A: Floats, f_y: Floats) -> Floats:
    """ξ = 42/(0.67 + 0.33ψ) with ψ = 2N/(A·f_y) − 1."""
    return ((42 / xi - 0.67) / 0.33 + 1) / 2 * A * f_y


def class_limits(case: Case, bending: Bending, column: Column) -> tuple[ClassLimits, ClassLimits]:
    """Under the members' moments, and under that about the strong axis alone.

    A wall counts as bent only where no other moment acts. Flanges count as compressed.
    """
    if not case.section.plates:
        fixed = ClassLimits(
            *(np.where(column.section_class <= n, _ALWAYS, _NEVER) for n in (1, 2, 3))
        )
        return fixed, fixed
    web, flange = case.section.plates
    strong, weak = (own.largest > 0 for own in (bending.strong, bending.weak))
    if bending.lies_flat:
        web, flange = flange, web
    bent_web = _bent(case.only(strong), web, column.f_y)
    compressed_web, compressed_flange = (_compressed(part, column.f_y) for part in (web, flange))
    about_strong = np.minimum(bent_web, compressed_flange)
    if case.section.shape == "I":
        # The web lies on the neutral axis, so only the force compresses it.
        about_weak = np.minimum(np.maximum(compressed_web, 0), compressed_flange)
    else:
        bent_flange = _bent(case.only(weak & ~strong), flange, column.f_y)
        about_weak = np.minimum(bent_flange, compressed_web)
    limits = np.minimum(
        np.where(strong, about_strong, _ALWAYS), np.where(weak, about_weak, _ALWAYS)
    )
    case.refuse(_SLENDER, limits[2] < 0)
    return _in_order(limits), _in_order(about_strong)


def _in_order(limits: Floats) -> ClassLimits:
    """The better class holds, where the plastic and the elastic limit overlap."""
    return ClassLimits(limits[0], limits[1], np.maximum(limits[1], limits[2]))


def _ratio(part: Plate, f_y: Floats) -> Floats:
    return width_ratio(part.width, part.thickness, material_parameter(f_y))


def _compressed(part: Plate, f_y: Floats) -> Floats:
    """A row for each class."""
    limits = np.array(OUTSTAND if part.outstand else INTERNAL)[:, None]
    return np.where(_ratio(part, f_y) <= limits, _ALWAYS, _NEVER)


def _bent(case: Case, part: Plate, f_y: Floats) -> Floats:
    xi, webs = _ratio(part, f_y), part.number * part.thickness
    plastic, elastic = (xi, part.width, webs, f_y), (xi, case.section.area, f_y)
    rules = (first_limit, plastic), (second_limit, plastic), (third_limit, elastic)
    rows = []
    for (rule, arguments), least, most in zip(rules, INTERNAL, _IN_BENDING, strict=True):
        force = case.concerning(part.name).only((least < xi) & (xi <= most)).step(rule, *arguments)
        rows.append(
            np.where(xi <= least, _ALWAYS, np.where(xi <= most, np.maximum(force, 0), _NEVER))
        )
    return np.array(rows)
