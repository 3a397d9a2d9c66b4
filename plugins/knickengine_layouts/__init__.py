"""The force tables of ETABS, SAP2000, SAF, STAAD.Pro and RFEM."""

from knickengine.plugin import Layout, hookimpl
from knickengine_layouts.programs import ETABS, RFEM, SAF, SAP2000, STAAD


@hookimpl
def knickengine_layouts() -> list[Layout]:
    return [ETABS, SAP2000, SAF, STAAD, RFEM]
