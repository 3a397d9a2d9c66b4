"""Catalogues of rolled and hollow sections."""

from knickengine.plugin import Catalogue, hookimpl
from knickengine_sections.catalogues import profiles
from knickengine_sections.names import FAMILY_ALIASES, find


@hookimpl
def knickengine_sections() -> list[Catalogue]:
    return [
        Catalogue(
            name="steel",
            title="European and American steel sections",
            profiles=profiles,
            find=find,
            family_aliases=FAMILY_ALIASES,
        )
    ]
