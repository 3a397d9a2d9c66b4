"""Chooses what a diagram shows."""

import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from knickengine.base.errors import InputError, located
from knickengine.base.fields import Choice
from knickengine.base.text import Language, translator
from knickengine.engine.members import MemberTable
from knickengine.engine.method import Method, Unavailable
from knickengine.engine.rulebook import Rulebook
from knickengine.mechanics.flexure import euler_stress
from knickengine.model.member import Member
from knickengine.model.notation import Notation
from knickengine.output.documents.diagrams import Curve, Panel, draw, draw_on, new_figure
from knickengine.output.documents.words import Words
from knickengine.output.files import output_format, replacing
from knickengine.sections.profile import proper_name
from knickengine.studies.curves import (
    LARGEST_SLENDERNESS,
    ROUND_BAR,
    Trace,
    capacity_curve,
    reference_length,
    stress_curve,
)

tr = translator(__name__)


def _curve(label: str, method: Method | Unavailable, trace: Trace, words: Words) -> list[Curve]:
    if np.isnan(trace.value).all():
        return []
    names = {name: words.regime(method, name) for name in dict.fromkeys(trace.regime) if name}
    return [Curve(words(label), trace, names)]


def _section_name(members: MemberTable, words: Words) -> str:
    name = proper_name(members.sections.profiles.names[0])
    if name is None:
        return words(tr("the member's section"))
    return words.number(words(name))


def stress_panel(
    rulebook: Rulebook,
    materials: Sequence[Any],
    section: Any,
    words: Words,
    *,
    detail: str | None = None,
    slenderness: float | None = None,
    extras: Mapping[str, object] | None = None,
) -> Panel:
    up_to = max(LARGEST_SLENDERNESS, 1.1 * (slenderness or 0))
    curves, names = [], []
    moduli: dict[float, None] = {}
    for material in materials:
        probe = rulebook.resolve(Member(material=material, section=section, length=1, force=1))
        resolved = probe.materials.names[0]
        names.append(words(resolved.name))
        moduli[resolved.elastic_modulus] = None
        for method in rulebook.methods:
            trace = stress_curve(
                rulebook, method, material, section, up_to=up_to, detail=detail, extras=extras
            )
            label = method.name + f", {resolved.name}" * (len(materials) > 1)
            curves += _curve(
                label + "*" * (trace.is_allowable and not detail), method, trace, words
            )
    subject = f"{', '.join(names)}; {_section_name(probe, words)}"
    x_label = words(tr("Slenderness λ"))
    mark = (slenderness, f"λ = {words.number(f'{slenderness:.1f}')}") if slenderness else None
    if detail:
        symbol = words(Notation().symbol(detail))
        return Panel(f"{symbol}: {subject}", x_label, symbol, curves, x_mark=mark)
    y_label = words(tr("Critical stress [N/mm²]"))
    if any(curve.trace.is_allowable for curve in curves):
        y_label += "\n" + words(tr("* allowable stress"))
    grid, euler = np.linspace(1, up_to, 400), words(tr("Euler's hyperbola"))
    guides = [(euler, grid, euler_stress(modulus, grid)) for modulus in moduli]
    title = words(tr("Buckling curves: {0}"), subject)
    return Panel(title, x_label, y_label, curves, guides, mark)


def member_panels(
    rulebook: Rulebook,
    members: MemberTable,
    words: Words,
    diagram: str = "both",
    detail: str | None = None,
) -> list[Panel]:
    if not members.is_single:
        raise InputError("a diagram or report takes a single member. Give no list or array.")
    panels, given = [], members.given
    if diagram != "capacity":
        found = [columns.slenderness[0] for columns in rulebook.run(members).values()]
        slenderness = max((lam for lam in found if not np.isnan(lam)), default=None)
        choices = {
            k: v
            for k, v in given.extras.items()
            if k in members.choices and rulebook.registry.inputs[k].ignorable
        }
        panels.append(
            stress_panel(
                rulebook,
                [given.material],
                given.section,
                words,
                detail=detail,
                slenderness=slenderness,
                extras=choices,
            )
        )
    if diagram != "stress":
        panels.append(_capacity_panel(rulebook, members, words))
    starred = {curve.label.removesuffix("*"): curve.label for curve in panels[0].curves}
    panels[-1].curves[:] = [
        c._replace(label=starred.get(c.label, c.label)) for c in panels[-1].curves
    ]
    return [panel for panel in panels if panel.curves]


def _capacity_panel(rulebook: Rulebook, members: MemberTable, words: Words) -> Panel:
    given, length, curves = members.given, reference_length(members), []
    for method in rulebook.methods:
        trace = capacity_curve(rulebook, method, members)
        curves += _curve(method.name, method, trace._replace(value=trace.value / 1e3), words)
    force = given.force or given.design_force or 0.0
    level = words(tr("service load")) if given.force else words(tr("design load"))
    is_length = length in (given.length, given.length_y, given.length_z)
    return Panel(
        words(tr("Capacity over length")) + (f": {words(str(given.name))}" if given.name else ""),
        (words(tr("Length")) if is_length else words(tr("Buckling length"))) + " [mm]",
        words(tr("Capacity [kN]")) + f"\n({level})",
        curves,
        x_mark=(length, words.quantity(length, "mm")),
        y_mark=(force / 1e3, words.quantity(force, "N")),
    )


def plot(
    rulebook: Rulebook,
    path: str | os.PathLike[str] | None,
    ax: Axes | Iterable[Axes] | None,
    member: Member | None,
    materials: Sequence[Any],
    section: Any,
    diagram: str | None,
    detail: str | None,
    language: Language,
) -> Figure | None:
    if isinstance(path, Member):
        raise InputError("the first argument is the path. For a figure, write plot(member=...).")
    if path is not None and ax is not None:
        raise InputError("path and ax contradict each other. Give one of them.")
    form = "" if path is None else output_format(path, ("svg", "png", "pdf"))
    words = Words(language)
    panels = _chosen_panels(rulebook, member, materials, section, diagram, detail, words)
    if ax is not None:
        return draw_on(_axes_for(panels, ax), panels, words)
    if path is None:
        return new_figure(panels, words)
    picture = draw(panels, words, form)
    with replacing(path) as draft:
        draft.write_bytes(picture)
    return None


def _axes_for(panels: Sequence[Panel], ax: Axes | Iterable[Axes]) -> list[Axes]:
    given = list(ax) if isinstance(ax, Iterable) else [ax]
    if not given or not all(isinstance(own, Axes) for own in given):
        raise InputError("ax holds something other than axes. Give one, or a flat row of them.")
    if len(given) < len(panels):
        raise InputError(
            'a member has two diagrams. Give two axes, or diagram="stress" or "capacity".'
        )
    return given[: len(panels)]


def _chosen_panels(
    rulebook: Rulebook,
    member: Member | None,
    materials: Sequence[Any],
    section: Any,
    diagram: str | None,
    detail: str | None,
    words: Words,
) -> list[Panel]:
    with located("diagram"):
        diagram = diagram and Choice(("stress", "capacity", "both")).read(diagram)
    if member is not None and not materials and section is None:
        panels = member_panels(rulebook, rulebook.resolve(member), words, diagram or "both", detail)
    elif member is None and materials and diagram in (None, "stress"):
        panels = [stress_panel(rulebook, materials, section or ROUND_BAR, words, detail=detail)]
    else:
        raise InputError(
            "give either a member, or for the stress alone a material (--material St37)."
        )
    if not any(panel.curves for panel in panels):
        what = f"a figure named {detail!r}" if detail else "a curve"
        raise InputError(
            f"none of the methods has {what} for this material and section, so there is nothing "
            "to draw. `knickengine compare` gives the reasons."
        )
    return panels
