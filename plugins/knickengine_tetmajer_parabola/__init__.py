"""The Tetmajer parabola: study models of the curve between crushing and Euler."""

from knickengine.plugin import Regime, hookimpl
from knickengine_tetmajer_parabola.parabola import PARABOLA


@hookimpl
def knickengine_regimes() -> list[Regime]:
    return [PARABOLA]
