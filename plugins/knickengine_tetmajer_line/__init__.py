"""Tetmajer's line, and crushing below it."""

from knickengine.plugin import Regime, hookimpl
from knickengine_tetmajer_line.regimes import CRUSHING, LINE


@hookimpl
def knickengine_regimes() -> list[Regime]:
    return [CRUSHING, LINE]
