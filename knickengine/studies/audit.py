"""The plausibility of buckling curves."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from attrs import asdict, frozen

from knickengine.base.arrays import Floats
from knickengine.base.errors import located
from knickengine.base.fields import Quantity
from knickengine.engine.method import Method
from knickengine.engine.rulebook import Rulebook
from knickengine.mechanics.flexure import euler_stress
from knickengine.model.material import Material
from knickengine.studies.curves import ROUND_BAR, ROUND_TUBE, Trace, stress_curve
from knickengine.studies.scan import runs


@frozen
class Finding:
    """`size` is relative (0.05 is 5 %); of a gap it is its width in λ, of not_positive the stress.

    The fault extends from `start` to `end`, and is at its worst at `slenderness`.
    """

    method: str
    kind: str
    slenderness: float
    size: float
    start: float
    end: float
    section: str
    message: str


@frozen
class Audit:
    """`safety_jumps` come from a change of the safety factor alone, and are no findings."""

    material: str
    tolerance: float
    audited: list[str]
    findings: list[Finding]
    safety_jumps: list[Finding]
    skipped: dict[str, str]

    def to_dict(self) -> dict[str, Any]:
        return asdict(self)


def audit(rulebook: Rulebook, material: object, section: object, tolerance: float) -> Audit:
    with located("tolerance"):
        tolerance = Quantity(at_least=0, at_most=1).read(tolerance)
    with located("material"):
        resolved = rulebook.materials.resolve(material)
    found: dict[object, Finding] = {}
    audited, skipped = [], {}
    for method in rulebook.methods:
        # Some methods have a curve of their own for tubes.
        probes = [ROUND_BAR, ROUND_TUBE] if section is None else [section]
        traces = [stress_curve(rulebook, method, material, p, with_refused=True) for p in probes]
        chained = isinstance(method, Method) and len(method.regimes) > 1
        for probe, trace in zip(probes, traces, strict=True):
            if np.isnan(trace.value).all():
                continue
            for kind, where, size, start, end, message in _faults(
                trace, resolved, tolerance, chained
            ):
                label = probe if isinstance(probe, str) else "given"
                places = (round(float(value), 3) for value in (where, start, end))
                at, start, end = places
                finding = Finding(method.name, kind, at, float(size), start, end, label, message)
                found.setdefault((method.name, kind, at, round(float(size), 4)), finding)
        if all(np.isnan(trace.value).all() for trace in traces):
            skipped[method.name] = str(traces[0].reason)
        else:
            audited.append(method.name)
    findings = [finding for finding in found.values() if finding.kind != "safety"]
    safety_jumps = [finding for finding in found.values() if finding.kind == "safety"]
    return Audit(resolved.name, tolerance, audited, findings, safety_jumps, skipped)


Fault = tuple[str, float, float, float, float, str]


def _faults(trace: Trace, material: Material, tolerance: float, chained: bool) -> Iterator[Fault]:
    lam, stress = trace.x, trace.value
    tolerance = max(tolerance, 1e-6)  # limits are located to about this
    stretches = trace.stretches()
    for number, stretch in enumerate(stretches):
        first, last = stretch.start, stretch.stop - 1
        if np.isnan(stress[first]):
            # A single piece may simply end; a chain claims to cover everything.
            if chained or 0 < number < len(stretches) - 1:
                start = lam[first] if first else 0.0
                message = f"no regime covers λ = {start:.1f} to {lam[last]:.1f}"
                yield "gap", start, lam[last] - start, start, lam[last], message
            continue
        if first and not np.isnan(stress[first - 1]):
            yield from _jumps(trace, first, tolerance)
        own = stress[stretch]
        rise = np.where(own > 0, own / np.maximum(np.minimum.accumulate(own), 1e-9) - 1, 0)
        yield from _excesses("rising", lam[stretch], rise, tolerance, "the stress rises by {:.1%}")
    if material.yield_stress:
        excess = stress / material.yield_stress - 1
        yield from _excesses("above_yield", lam, excess, tolerance, "up to {:.1%} above yield")
    excess = stress / euler_stress(material.elastic_modulus, lam) - 1
    yield from _excesses("above_euler", lam, excess, tolerance, "up to {:.1%} above Euler")
    for run in runs(stress <= 0):
        if stress[run.start] <= 0:
            lowest, start = stress[run].min(), lam[run.start]
            message = f"the stress falls to {lowest:.1f} N/mm²"
            yield "not_positive", start, lowest, start, lam[run.stop - 1], message


def _jumps(trace: Trace, index: int, tolerance: float) -> Iterator[Fault]:
    lam, (before, after) = trace.x[index], trace.value[index - 1 : index + 1]
    regimes = f"{trace.regime[index - 1]} → {trace.regime[index]}"
    size = (after - before) / (abs(before) or abs(after) or 1)
    if abs(size) > tolerance:
        yield "jump", lam, size, lam, lam, f"{before:.1f} → {after:.1f} N/mm² ({regimes})"
    before, after = trace.safety[index - 1 : index + 1]
    if abs(after - before) > 1e-6:
        yield (
            "safety",
            lam,
            before / after - 1,
            lam,
            lam,
            f"S = {before:.3g} → {after:.3g} ({regimes})",
        )


def _excesses(
    kind: str, lam: Floats, excess: Floats, tolerance: float, message: str
) -> Iterator[Fault]:
    for run in runs(excess > tolerance):
        if excess[run.start] > tolerance:
            worst = run.start + int(np.argmax(excess[run]))
            size = excess[worst]
            yield kind, lam[worst], size, lam[run.start], lam[run.stop - 1], message.format(size)
