"""EN 1993-1-1:2005, 6.3.1: uniform steel members in centric compression."""

from knickengine.plugin import Verification, hookimpl
from knickengine_en1993.resistance import EN1993


@hookimpl
def knickengine_verifications() -> list[Verification]:
    return [EN1993]
