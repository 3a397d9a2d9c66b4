"""Elastic supports: the buckling length of a bar on springs."""

from knickengine.plugin import Slenderness, hookimpl
from knickengine_elastic_supports.springs import ELASTIC_SUPPORTS


@hookimpl
def knickengine_slenderness() -> list[Slenderness]:
    return [ELASTIC_SUPPORTS]
