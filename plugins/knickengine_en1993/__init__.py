"""EN 1993-1-1:2005, 6.3: uniform steel members in compression and bending."""

from knickengine.plugin import Verification, hookimpl
from knickengine_en1993.verification import EN1993


@hookimpl
def knickengine_verifications() -> list[Verification]:
    return [EN1993]
