"""The boundary of force and moment that a method allows, traced along rays from no load."""

from functools import partial

import numpy as np

from knickengine.base.arrays import Floats
from knickengine.engine.bending import ECCENTRICITY, without_plugin_keys
from knickengine.engine.members import MemberTable
from knickengine.engine.method import Method, Unavailable
from knickengine.engine.rulebook import Rulebook
from knickengine.model.bending_keys import MOMENT_KEYS
from knickengine.model.member import Member, given_keys
from knickengine.studies.curves import Trace, traced
from knickengine.studies.moments import force_key

_RAYS, _FIRST_RAYS = 241, 9
# In N/mm². A method may refuse a load that lies far outside, so each ray starts far inside.
_LOW_STRESS = 0.01
_A_HAIR = 1e-6


class _Rays:
    """`moment` is the one of the member's moments that stands for them all."""

    def __init__(
        self, rulebook: Rulebook, method: Method | Unavailable, members: MemberTable, moment: float
    ) -> None:
        self._rulebook, self._method, self._members = rulebook, method, members
        self._moment, self._level = moment, force_key(members)

    def _member(self, force: Floats, moment: Floats, rows: np.ndarray) -> Member:
        own = without_plugin_keys(self._members.numbers, self._rulebook.registry)
        force, share = force[rows], moment[rows] / self._moment
        keys = {key: own[key] * share for key in MOMENT_KEYS if key in own}
        if offsets := [key for key in ECCENTRICITY.values() if key in own]:
            # It stays an eccentricity, which some methods need, so a trace of the force stays too.
            given = own[self._level]
            force = np.maximum(force, _A_HAIR * share * given)
            keys |= {key: own[key] * share * given / np.where(force, force, 1) for key in offsets}
        return Member(**given_keys(self._members.given) | keys | {self._level: force})

    def _utilisation(self, force: Floats, moment: Floats) -> Floats:
        utilisation = np.full(len(force), np.nan)
        if len(known := np.flatnonzero(np.isfinite(force))):
            member_of = partial(self._member, force[known], moment[known])
            rows, run, _ = self._rulebook.run_skipping_bad(len(known), member_of, [self._method])
            if run:
                utilisation[known[rows]] = run.columns[self._method.name].utilisation
        return utilisation

    def ends(self, lever: float, turn: Floats) -> Trace:
        """`turn` runs from 0, the force alone, to 1; at a half, the moment is `lever` × force."""
        low = _LOW_STRESS * self._members.sections.families[0].area
        force, moment = low * (1 - turn), low * lever * turn
        utilisation = self._utilisation(force, moment)
        force, moment = force / utilisation, moment / utilisation
        passes = self._utilisation(force * (1 - _A_HAIR), moment * (1 - _A_HAIR)) <= 1
        moment, force = np.where(passes, (moment, force), np.nan)
        return Trace(moment, force, np.full(len(turn), None, object))


def boundary(
    rulebook: Rulebook, method: Method | Unavailable, members: MemberTable, moment: float
) -> Trace | None:
    """The force over the member's `moment`, with its other moments in proportion.

    Both are NaN where the method is not applicable. None if it carries no moment at all.
    """
    rays, section = _Rays(rulebook, method, members, moment), members.sections.families[0]
    force = members.numbers[force_key(members)].item()

    def turns(lever: float, count: int) -> Floats:
        own = moment / (moment + lever * force)
        return np.union1d(np.linspace(0, 1, count), [_A_HAIR, own])

    radius = np.sqrt(section.inertia_max / section.area).item()
    first = rays.ends(radius, turns(radius, _FIRST_RAYS))
    if not (first.x > 0).any():
        return None
    # This lever spreads the rays evenly over the boundary.
    lever = np.nanmax(first.x) / np.nanmax(first.value) if (first.value > 0).any() else radius
    return traced(turns(lever, _RAYS), partial(rays.ends, lever))
