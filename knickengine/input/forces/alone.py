"""A force table is no member list."""

import os
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from knickengine.base.errors import InputError
from knickengine.engine.rulebook import Rulebook
from knickengine.input.forces.read import read_tables
from knickengine.input.forces.structure import table_headers
from knickengine.input.lists.member_list import MemberList, read_member_list
from knickengine.rules.layout import Layout


def read_list_alone(
    rulebook: Rulebook, source: object, *, fill: Mapping[str, Any], **reading: Any
) -> MemberList:
    """As `read_member_list`, but a force table is refused with the command that takes it."""
    try:
        members = read_member_list(rulebook, source, fill=fill, **reading)
    except InputError:
        layout = None
        with suppress(InputError):
            tables, _ = read_tables(source, table_headers(rulebook, {}), reading["sheet"])
            layout = tables[0].reading.layout
        if layout and layout.name:
            raise _refusal(layout, source) from None
        raise
    layout = table_headers(rulebook, fill).layout_of(members.grid.header)
    if layout and any(column.moment for column in members.columns):
        raise _refusal(layout, source)
    return members


def _refusal(layout: Layout, source: object) -> InputError:
    is_file = isinstance(source, str | os.PathLike)
    path = os.fspath(source) if isinstance(source, str | os.PathLike) else "the data frame"
    command = (
        f'knickengine batch MEMBERS --forces "{path}"' if is_file else "batch(members, forces=...)"
    )
    return InputError(
        f"{path}: this is a force table of {layout.title}, not a member list. Write a list MEMBERS "
        f"with each member's name, section, material and length, and run: {command}"
    )
