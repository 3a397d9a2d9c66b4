"""The Johnson parabola."""

from knickengine.plugin import Regime, hookimpl
from knickengine_johnson.parabola import JOHNSON


@hookimpl
def knickengine_regimes() -> list[Regime]:
    return [JOHNSON]
