"""The buckling length from one of the four Euler cases, or from a given β."""

import numpy as np

from knickengine.plugin import Floats, Slenderness, Support, formula, translator

tr = translator(__name__)

SOURCE = tr("Euler cases")
_BETA_BY_CASE = np.array([np.nan, 2.0, 1.0, 0.7, 0.5])
_PINNED = tr("No end case is given: the member is taken as pinned-pinned (β = 1).")


@formula("s_k", "mm", tr("Buckling length"), SOURCE)
def buckling_length(beta: Floats, L: Floats) -> Floats:
    return beta * L


def _from_supports(support: Support) -> Floats:
    if support.beta is not None:
        beta = support.beta
    elif support.end_case is not None:
        beta = _BETA_BY_CASE.take(support.end_case)
    else:
        support.note(_PINNED, "assumption")
        beta = np.ones(1)
    return support.step(buckling_length, beta, support.length)


END_CASES = Slenderness(
    name="end-cases", title=SOURCE, buckling_length=_from_supports, default=True, pure=True
)
