"""The ω method of DIN 4114: ω·F/A ≤ σ_zul."""

from knickengine.plugin import Regime, Verification, hookimpl
from knickengine_omega.regimes import REGIMES
from knickengine_omega.verification import OMEGA_METHOD


@hookimpl
def knickengine_regimes() -> list[Regime]:
    return REGIMES


@hookimpl
def knickengine_verifications() -> list[Verification]:
    return [OMEGA_METHOD]
