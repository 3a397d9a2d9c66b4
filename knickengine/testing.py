"""The conformance kit: a plugin's tests call `assert_conforms`. See docs/plugin-api.md."""

import math
import os
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import chain
from typing import Any

import numpy as np

from knickengine.api import Engine, rulebook_of
from knickengine.base.errors import PluginError
from knickengine.engine.group_check import CONCLUSIONS
from knickengine.engine.method import Method
from knickengine.engine.result import NOT_APPLICABLE
from knickengine.engine.rulebook import Rulebook
from knickengine.input.plugins import PluginSource
from knickengine.model.bending_keys import MOMENT_KEYS
from knickengine.model.member import Member
from knickengine.output.result import Result
from knickengine.output.results import Results

__all__ = ["assert_conforms"]

_SECTIONS = ("RD 40", "RO 60x5", "FL 60x30", "I h=100 b=80 tf=10 tw=8")
_SLENDERNESSES = np.array([3.0, 25, 55, 80, 100, 125, 180, 240, 300])
_FORCE = 10_000.0
# The force, and each moment over the force's and the radius of gyration.
_LOAD_KEYS = ("force", "moment_base_y", "moment_span_y", "moment_top_y", "moment_top_z")
_LOADINGS = np.array(
    [[1, 1e-6, 0, 0, 0], [1, 1, 0.25, -0.5, 0], [1, 0, 2, 0, 0.5], [0, 1, 1, 1, 0]]
)
_SHARES = np.array([0.1, 0.5, 0.9, 0.999])
# Steps print six digits, of whose accuracy a formula can lose some.
_PRINTED = 2e-3
_ARITHMETIC = str.maketrans(
    {"·": "*", "−": "-", "²": "**2", "³": "**3", "⁴": "**4", "^": "**", "√": "sqrt", "π": "pi"}
)
_FUNCTIONS = {
    **{name: getattr(math, name) for name in ("pi", "sqrt", "sin", "cos", "tan", "exp")},
    "ln": math.log,
    "min": min,
    "max": max,
    "abs": abs,
    "__builtins__": {},
}


def assert_conforms(
    config: str | os.PathLike[str],
    methods: Sequence[str] | None = None,
    *,
    materials: Sequence[Any],
    sections: Sequence[Any] = _SECTIONS,
    member: Mapping[str, Any] | None = None,
    settings: Mapping[str, Any] | None = None,
    plugins: Sequence[PluginSource] = (),
    expected_findings: Collection[str] = (),
) -> None:
    """Check the methods on many members, and raise AssertionError with every fault found.

    `member` holds further keys for all members. `expected_findings` are the kinds of audit
    finding that belong to the method, such as "jump". The other arguments are the engine's.
    """
    __tracebackhide__ = True
    try:
        rulebook = rulebook_of(config, methods, settings, plugins)
        faults = list(_faults(rulebook, bool(methods), materials, sections, member or {}))
        faults += [
            f"audit: {finding.method}, {finding.kind} at λ = {finding.slenderness:g}: "
            f"{finding.message}"
            for material in materials
            for finding in Engine(rulebook).audit(material).findings
            if finding.kind not in expected_findings
        ]
    except PluginError as error:
        faults = [str(error)]
    if faults:
        raise AssertionError("\n".join(["The plugin does not conform:", *dict.fromkeys(faults)]))


def _faults(
    rulebook: Rulebook,
    each_must_apply: bool,
    materials: Sequence[Any],
    sections: Sequence[Any],
    keys: Mapping[str, Any],
) -> Iterator[str]:
    engine, applied = Engine(rulebook), set()
    for number, material in enumerate(materials):
        for section in sections:
            probed = {"material": material, "section": section, **keys}
            for name, result, fault in chain(_probe(engine, probed), _probe_bent(rulebook, probed)):
                if result.status != NOT_APPLICABLE:
                    applied |= {name, number}
                if fault:
                    yield f"{name}: {fault}"
        if number not in applied:
            yield f"no method applies to the material {material}, so nothing was tested"
    if not materials:
        yield "no material is given, so nothing was tested"
    for method in rulebook.methods:
        if each_must_apply and method.name not in applied:
            yield f"{method.name}: it applies to none of the members, so nothing was tested"
        for part, _ in method.parts if isinstance(method, Method) else ():
            if not getattr(part, "source", "-").strip():
                yield f"{method.name}: '{part.name}' names no source"


def _probe(engine: Engine, keys: Mapping[str, Any]) -> Iterator[tuple[str, Result, str | None]]:
    """Centric and eccentric members over the whole range of λ, together and one by one."""
    section = engine.check(Member(**keys, length=1000, force=_FORCE)).member
    radius = math.sqrt(section["inertia_min"] / section["area"])
    lengths = np.tile(_SLENDERNESSES * radius, 2)
    offsets = np.repeat([0.0, radius / 2], len(_SLENDERNESSES))
    together = engine.check(Member(**keys, length=lengths, eccentricity_z=offsets, force=_FORCE))
    heavier = engine.check(Member(**keys, length=lengths, eccentricity_z=offsets, force=7 * _FORCE))
    for index, (length, offset) in enumerate(zip(lengths, offsets, strict=True)):
        member = Member(**keys, length=length, eccentricity_z=offset, force=_FORCE)
        for name, alone in engine.check(member, steps=True).items():
            yield name, alone, None
            if not _same(alone, together[name], index):
                yield name, alone, "an array gives other results than its members one by one"
            if not _same(alone, heavier[name], index, ("capacity",)):
                yield name, alone, "the capacity depends on the force"
            if alone.status != NOT_APPLICABLE:
                yield from ((name, alone, fault) for fault in _faults_in_steps(alone))


def _probe_bent(
    rulebook: Rulebook, keys: Mapping[str, Any]
) -> Iterator[tuple[str, Result, str | None]]:
    """Members with moments, with and without a force, for the methods that take them."""
    taking = [
        own.name
        for own in rulebook.methods
        if isinstance(own, Method) and "moments" in own.verification.part.covers
    ]
    if not taking or not {*MOMENT_KEYS} <= rulebook.registry.core_inputs.keys():
        return
    engine = Engine(rulebook.narrowed(taking))
    section = engine.check(Member(**keys, length=1000, force=_FORCE)).member
    radius = math.sqrt(section["inertia_min"] / section["area"])
    lengths = np.repeat(_SLENDERNESSES[1::4] * radius, len(_LOADINGS))
    loads = np.tile(_LOADINGS * _FORCE * [1, *[radius] * 4], (len(lengths) // len(_LOADINGS), 1))

    def check(length: Any, loads: Any, steps: bool = False) -> Results:
        given = dict(zip(_LOAD_KEYS, loads.T, strict=True))
        return engine.check(Member(**keys, length=length, **given), steps=steps)

    together = check(lengths, loads)
    for index, length in enumerate(lengths):
        for name, alone in check(length, loads[index], steps=True).items():
            yield name, alone, None
            if not _same(alone, together[name], index, ("status", "reason", "utilisation")):
                yield name, alone, "an array gives other results than its members one by one"
            if alone.status == NOT_APPLICABLE or not 0 < alone.utilisation < math.inf:
                continue
            yield from ((name, alone, fault) for fault in _faults_in_steps(alone))
            scaled = check(length, np.outer(_SHARES / alone.utilisation, loads[index]))[name]
            if not np.allclose(scaled.utilisation, _SHARES, 1e-6):
                yield name, alone, "the utilisation does not grow in step with all loads"
            centric = (
                alone.capacity and check(length, loads[index] * [1, 0, 0, 0, 0])[name].capacity
            )
            if centric and alone.capacity > centric * (1 + 1e-9):
                yield name, alone, "a moment raises the capacity"


def _same(
    one: Result,
    many: Result,
    index: int,
    fields: Sequence[str] = ("status", "reason", "regime", "axis", "capacity", "critical_stress"),
) -> bool:
    for field in fields:
        own, other = getattr(one, field), getattr(many, field)[index]
        if isinstance(other, float):
            if not np.isclose(np.nan if own is None else own, other, 1e-9, 0, equal_nan=True):
                return False
        elif own != other:
            return False
    return True


def _faults_in_steps(result: Result) -> Iterator[str]:
    for step in result.steps:
        if not step.source.strip() or not step.title.strip():
            yield f"the step {step.symbol} names no source, or has no title"
        if step.numbers and not math.isclose(
            _evaluated(step.numbers), step.value, rel_tol=_PRINTED, abs_tol=1e-9
        ):
            yield f"the printed numbers of the step {step.symbol} do not give its result"
    concluded = [step for step in result.steps if step.title in CONCLUSIONS]
    derived = [step.value for step in result.steps if step.title not in CONCLUSIONS]
    if result.capacity and not np.isclose(derived, concluded[0].value, 1e-6, 0).any():
        yield "no step leads to the capacity"


def _evaluated(numbers: str) -> float:
    # The text is the engine's own rendering: numbers, operators and the functions above.
    expression = re.sub(r"(?<![\d.])(\d+)(?![\d.])", r"\1.0", numbers.translate(_ARITHMETIC))
    try:
        return float(eval(expression, dict(_FUNCTIONS)))
    except (ArithmeticError, ValueError, TypeError):
        return math.nan
