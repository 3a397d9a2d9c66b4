"""Runs methods on groups of members."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from attrs import evolve

from knickengine.base.arrays import Floats, Labels, Mask, Rows, floats
from knickengine.base.errors import InputError, RowsError, blamed, quoted
from knickengine.base.text import translator
from knickengine.engine.guards import guard, refuse_what_is_not_covered
from knickengine.engine.loads import Load, load_at
from knickengine.engine.members import Group, MemberTable
from knickengine.engine.method import Method, Unavailable
from knickengine.engine.registry import Registry
from knickengine.engine.slenderness import Geometry, geometry
from knickengine.engine.thickness import doubt_beyond_the_limit, material_of
from knickengine.model.formula import formula
from knickengine.rules.case import Case
from knickengine.rules.curve import chain
from knickengine.rules.parts import Outcome
from knickengine.rules.worksheet import ALL, Log, NotApplicable, Worksheet, union

tr = translator(__name__)

_NOTHING = Outcome(capacity=np.array([np.nan]))
_NO_CURVE = chain([], [])
_CENTRIC = np.zeros(1)
_DEFINITION = tr("definition")
_UTILISATION = tr("Utilisation")
_GOVERNING = tr("Governing capacity")
CONCLUSIONS = (_GOVERNING, _UTILISATION)
_LOWEST = tr("the lowest capacity found")


@formula("eta", "", _UTILISATION, _DEFINITION)
def _service_utilisation(F: Floats, F_R: Floats) -> Floats:
    return F / F_R


@formula("eta", "", _UTILISATION, _DEFINITION)
def _design_utilisation(F_d: Floats, F_R: Floats) -> Floats:
    return F_d / F_R


class GroupResult(NamedTuple):
    """One method on one group. `outcome` keeps its figures also for the refused members."""

    rows: Rows
    outcome: Outcome
    refused: Mask
    capacity: Floats
    force: Floats
    stress_force: Floats
    area: Floats
    log: Log


def run(
    members: MemberTable, methods: Sequence[Method | Unavailable], registry: Registry, steps: bool
) -> dict[str, list[GroupResult]]:
    if steps and not members.is_single:
        raise InputError("steps are recorded for a single member only. Give no list or array.")
    verdicts: dict[str, list[GroupResult]] = {method.name: [] for method in methods}
    with np.errstate(all="ignore"):  # what is refused or out of range may well be NaN
        for group in members.groups():
            geometries: dict[tuple[str, bool], Geometry] = {}
            for method in methods:
                if isinstance(method, Unavailable):
                    verdicts[method.name].append(_unavailable(group, method.reason, steps))
                    continue
                key = method.slenderness.part.name, method.slenderness_is_set
                try:
                    if key not in geometries:
                        geometries[key] = geometry(group, method, registry, steps)
                    verdict = _verdict(group, geometries[key], method, registry)
                except NotApplicable as refusal:
                    verdict = _unavailable(group, refusal.reason, steps)
                except InputError as error:
                    raise _for_the_whole_table(error, group, members.size) from None
                verdicts[method.name].append(verdict)
    return verdicts


def _for_the_whole_table(error: InputError, group: Group, size: int) -> RowsError:
    inner = error if isinstance(error, RowsError) else RowsError(ALL, lambda _: str(error))
    wrong, position = np.zeros(size, bool), np.zeros(size, np.intp)
    wrong[group.rows], position[group.rows] = inner.wrong, np.arange(len(inner.wrong))
    return RowsError(wrong, lambda row: inner.describe(int(position[row])))


def _unavailable(group: Group, reason: str, steps: bool) -> GroupResult:
    nothing = _NOTHING.capacity
    log = Log([] if steps else None, refusals=[(reason, ALL)])
    return GroupResult(group.rows, _NOTHING, ALL, nothing, nothing, nothing, nothing, log)


def _verdict(group: Group, shape: Geometry, method: Method, registry: Registry) -> GroupResult:
    log, material = shape.log.fork(), group.material
    sheet, method = Worksheet(inputs={}, log=log), method.by_kind.get(material.kind, method)
    inputs = {key: value for key, value in group.values.items() if key in registry.inputs}
    load = load_at(method.load, group.values, sheet)
    for note in material.notes:
        sheet.note(note, "data")
    is_covered = "thickness" in method.verification.part.covers
    doubt_beyond_the_limit(group.section, material, is_covered, sheet)
    if not is_covered:
        material = material_of(group.section, material, sheet)
    case = Case(
        inputs=inputs,
        log=log,
        material=material,
        section=group.section,
        axes=shape.axes,
        slenderness=shape.slenderness,
        euler_stress=shape.euler_stress,
        force=load.needed,
        eccentricity_y=group.values.get("eccentricity_y", _CENTRIC),
        eccentricity_z=group.values.get("eccentricity_z", _CENTRIC),
        options=method.options,
        assumes_load_factor=load.factor is not None and "load_factor" not in group.values,
        parts=method,
        curve=_NO_CURVE,
    )
    refuse_what_is_not_covered(case, method, registry)
    case = evolve(case, inputs=method.visible(inputs))
    outcome = _NOTHING if union(log.refusals).all() else _outcome_of(case, method, log, group.size)
    capacity = _NOTHING.capacity
    if outcome is not _NOTHING:
        capacity = guard(case, method, outcome, load.growth)
        if log.failures:
            capacity = np.where(union(log.failures), 0.0, capacity)
        capacity = _record_conclusion(case, load, capacity)
    refused = union(log.refusals)
    if refused.any():
        capacity = np.where(refused, np.nan, capacity)
        log.steps = shape.log.steps
    if outcome.slenderness is None or refused.any():
        outcome = _on_the_slenderer_axis(outcome, case, refused | (outcome.slenderness is None))
    return GroupResult(
        group.rows, outcome, refused, capacity, load.given, load.needed, group.section.area, log
    )


def _outcome_of(case: Case, method: Method, log: Log, size: int) -> Outcome:
    verification, plugin = method.verification
    try:
        with blamed(plugin, f"verification '{verification.name}'"):
            outcome = verification.check(evolve(case, curve=method.curve(case)))
            return _validated(outcome, log, size)
    except NotApplicable as refusal:
        case.refuse(refusal.reason)
        return _NOTHING


def _validated(outcome: object, log: Log, size: int) -> Outcome:
    if not isinstance(outcome, Outcome):
        raise TypeError(f"it returned {quoted(outcome)}, not an Outcome")
    figures: Mapping[str, object] = {
        **outcome.details,
        **{key: getattr(outcome, key) for key in ("capacity", "critical_stress", "slenderness")},
        "regime": outcome.regime,
        "axis": outcome.axis,
    }
    for key, figure in figures.items():
        if figure is not None and not isinstance(figure, str):
            shape = (figure.codes if isinstance(figure, Labels) else floats(figure)).shape  # type: ignore[arg-type]
            if shape not in ((1,), (size,)):
                raise ValueError(f"its {key} has shape {shape}, not one value per member")
    capacity = floats(outcome.capacity)
    if not (capacity.min() >= 0 and capacity.max() < np.inf):
        excused = union(log.refusals + log.failures)
        if not (excused | ((capacity >= 0) & (capacity < np.inf))).all():
            raise ValueError("it returned a capacity that is NaN, infinite or negative")
    if not all(str(reason).strip() for reason, _ in log.refusals):
        raise ValueError("it refused a member without a reason")
    return evolve(outcome, capacity=capacity)


def _record_conclusion(case: Case, load: Load, capacity: Floats) -> Floats:
    case.value("F_R", capacity, "N", _GOVERNING, _LOWEST)
    as_given = load.capacity_as_given(case, capacity)
    if len(capacity) == 1:  # only a single member has steps
        is_design = load.given_as_design == (load.factor is None)
        case.step(_design_utilisation if is_design else _service_utilisation, load.needed, capacity)
    return as_given


def _on_the_slenderer_axis(outcome: Outcome, case: Case, where: Mask) -> Outcome:
    first, second = case.axes
    axis = Labels.where(second.slenderness >= first.slenderness, second.name, first.name)
    if where.all() or outcome.slenderness is None:
        return evolve(outcome, axis=axis, slenderness=case.slenderness)
    return evolve(
        outcome,
        axis=Labels.where(where, axis, outcome.axis),
        slenderness=np.where(where, case.slenderness, outcome.slenderness),
    )
