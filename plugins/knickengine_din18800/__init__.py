"""DIN 18800-2: steel members in centric compression."""

from knickengine.plugin import Verification, hookimpl
from knickengine_din18800.resistance import DIN18800


@hookimpl
def knickengine_verifications() -> list[Verification]:
    return [DIN18800]
