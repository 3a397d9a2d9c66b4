"""What `check` and `compare` print."""

import textwrap
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from knickengine.base.text import Text, joined, translator
from knickengine.engine.result import FAIL, NOT_APPLICABLE, PASS
from knickengine.model.formula import Step
from knickengine.model.notation import Notation
from knickengine.output import figures
from knickengine.output.figures import Units, display_unit, fixed, with_unit
from knickengine.output.result import Result, refusal_of
from knickengine.output.results import Results
from knickengine.output.tables import printable, text_table

tr = translator(__name__)

VERDICTS = {PASS: "pass", FAIL: "FAIL", NOT_APPLICABLE: "not applicable"}
_WIDTH = 100
_LONGEST_ALIGNED = 62
_STANDING = {
    True: [],
    False: [tr("no standard in force")],
    None: [tr("not known to be a standard in force")],
}
_SIDES = {True: tr("{0} (strong)"), False: tr("{0} (weak)")}


def basis(safety_factors: Sequence[str], in_force: bool | None) -> Text:
    """What a verdict rests on: "S = 1.5; no standard in force"."""
    return joined("; ", [*safety_factors, *_STANDING[in_force]])


def axis_name(axis: str, member: Mapping[str, Any]) -> str:
    """With "strong" or "weak", unless the section is as stiff about both."""
    if axis in ("u", "v"):
        return _SIDES[axis == "u"].format(axis)
    own, other = (member[f"inertia_{name}"] for name in ("yz" if axis == "y" else "zy"))
    return axis if own == other else _SIDES[own > other].format(axis)


def caution_lines(cautions: Iterable[str]) -> list[str]:
    return [line for caution in cautions for line in wrapped(f"CAUTION: {caution}")]


def wrapped(text: str, indent: str = "  ") -> list[str]:
    return textwrap.wrap(
        printable(text),
        _WIDTH,
        initial_indent=indent,
        subsequent_indent=" " * (len(indent) + 2),
        break_on_hyphens=False,
    )


def by_text(entries: Iterable[tuple[str, str]], of: int = 0, shorten: bool = False) -> list[str]:
    """Each text once, behind the methods to which it belongs; alone if it belongs to all `of`."""
    methods: dict[str, list[str]] = {}
    for method, text in entries:
        methods.setdefault(text, []).append(method)
    return [
        text if len(own) == of else f"{_listed(own, shorten)}: {text}"
        for text, own in methods.items()
    ]


def remarks(heading: str, entries: Iterable[tuple[str, str]], of: int = 0) -> list[str]:
    lines = [line for text in by_text(entries, of, shorten=bool(of)) for line in wrapped(text)]
    return ["", heading, *lines] if lines else []


def _listed(methods: list[str], shorten: bool) -> str:
    """Shortened, a series reads "parabola-1a, -1b"."""
    stems = [method.rpartition("-")[0] for method in methods]
    return ", ".join(
        method.removeprefix(stem) if shorten and stem == before else method
        for method, stem, before in zip(methods, stems, [None, *stems], strict=False)
    )


def _member_lines(results: Results, units: Units) -> list[str]:
    member = results.member
    is_design = member["force"] is None
    force = with_unit(member["design_force" if is_design else "force"], "N", units, 6)
    properties = [("A", "area", "mm²"), ("I_y", "inertia_y", "mm⁴"), ("I_z", "inertia_z", "mm⁴")]
    if member["inertia_min"] < min(member["inertia_y"], member["inertia_z"]):
        properties.append(("I_v", "inertia_min", "mm⁴"))
    title = f"{member['name']}: " if member["name"] else ""
    load = f"{force} {'design' if is_design else 'service'} load"
    return [
        printable(f"{title}{member['section']}, {member['material']}, {load}"),
        ", ".join(f"{symbol} = {with_unit(member[k], u, units, 6)}" for symbol, k, u in properties),
    ]


def step_parts(step: Step, notation: type[Notation] = Notation, decimal: str = ".") -> list[str]:
    """What stands before the result, less numbers that would only repeat it."""
    parts = step.typeset(notation, decimal)
    return parts[:-1] if parts[-1] == notation(None, decimal).number(step.value) else parts


def step_result(step: Step, units: Units) -> str:
    """In the units of its numbers, and again in the display's where those differ."""
    shown = Notation().number(step.value)
    if step.symbol == "η" and step.value > 1 and shown == "1":
        shown = "1.00001"
    own = f"{shown} {step.unit}".strip()
    converted = with_unit(step.value, step.unit, units)
    return own if display_unit(step.unit, units)[0] == step.unit else f"{own} = {converted}"


def _step_lines(steps: Sequence[Step], units: Units) -> list[str]:
    sources = {source: n for n, source in enumerate(dict.fromkeys(s.source for s in steps), 1)}
    lines = []
    for step in steps:
        equation = " = ".join([*step_parts(step), step_result(step, units)])
        start, remark = (
            f"  {step.axis or ' '}  {equation}",
            f"{step.title} [{sources[step.source]}]",
        )
        if len(start) > _LONGEST_ALIGNED:
            lines.append(start)
            start = ""
        lines.append(f"{start:<{_LONGEST_ALIGNED + start.count(chr(0x304))}}  {remark}")
    lines += [""] + [f"  [{number}] {source}" for source, number in sources.items()]
    return [printable(line) for line in lines]


def _verdict_line(result: Result, units: Units) -> str:
    where = f"λ = {fixed(result.slenderness, 1)} about {result.axis}"
    return printable(
        f"{result.method}: {VERDICTS[result.status]}, utilisation "
        f"{figures.utilisation(result.utilisation)}, capacity "
        f"{with_unit(result.capacity, 'N', units)}"
        f" ({', '.join(filter(None, (result.reason or result.regime, where)))})"
    )


def _not_applicable(results: Iterable[Result]) -> list[str]:
    refused = [
        (result.method, refusal_of(result)) for result in results if result.status == NOT_APPLICABLE
    ]
    return remarks("Not applicable", refused)


def check_lines(results: Results, units: Units) -> list[str]:
    lines = _member_lines(results, units)
    for result in results.values():
        if result.status != NOT_APPLICABLE:
            lines += ["", _verdict_line(result, units), "", *_step_lines(result.steps, units)]
            lines += [line for note in result.notes for line in wrapped(f"Note: {note}")]
    return [*lines, *_not_applicable(results.values()), "", *verdict_lines(results)]


def verdict_lines(results: Results) -> list[str]:
    failing = ", ".join(name for name, result in results.items() if result.status == FAIL)
    verdict = {
        PASS: "pass",
        FAIL: f"FAIL by {failing}",
        NOT_APPLICABLE: "NOT CHECKED, since no method applies",
    }[results.status]
    lines = [f"Verdict: {verdict} (configuration {results.configuration})"]
    for result in results.values():
        if result.status != NOT_APPLICABLE:
            lines.append(
                f"  {result.method}: utilisation {figures.utilisation(result.utilisation)} about "
                f"{axis_name(result.axis, results.member)}; "
                f"{basis(result.safety_factors, result.in_force)}".removesuffix("; ")
            )
    return [*map(printable, lines), *caution_lines(results.cautions)]


def compare_lines(results: Results, units: Units) -> list[str]:
    applicable = [result for result in results.values() if result.status != NOT_APPLICABLE]
    lines = _member_lines(results, units)
    force, stress = (display_unit(unit, units)[0] for unit in ("N", "N/mm²"))
    header = [
        "method",
        "verdict",
        "utilisation",
        f"capacity [{force}]",
        "λ",
        "axis",
        f"σ_K [{stress}]",
        "regime",
    ]
    rows = [
        [
            result.method,
            VERDICTS[result.status],
            figures.utilisation(result.utilisation),
            fixed(result.capacity, 2, "N", units),
            fixed(result.slenderness, 1),
            axis_name(result.axis, results.member),
            fixed(result.critical_stress, 1, "N/mm²", units),
            result.reason or result.regime or "",
        ]
        for result in applicable
    ]
    lines += ["", *text_table(header, rows, (2, 3, 4, 6))] if rows else ["", "No method applies."]
    if len(applicable) > 1:
        low, high = (pick(applicable, key=lambda result: result.capacity) for pick in (min, max))
        spread = f", a spread of {high.capacity / low.capacity - 1:.0%}" if low.capacity else ""
        ends = [f"{with_unit(end.capacity, 'N', units)} ({end.method})" for end in (low, high)]
        lines += ["", printable(f"Capacity: {ends[0]} to {ends[1]}{spread}")]
    lines += ["", *caution_lines(results.cautions)] if results.cautions else []
    bases = [
        (result.method, basis(result.safety_factors, result.in_force)) for result in applicable
    ]
    lines += remarks(printable(f"Configuration: {results.configuration}"), bases)
    notes = [(result.method, note) for result in applicable for note in result.notes]
    return lines + _not_applicable(results.values()) + remarks("Notes", notes, len(applicable))
