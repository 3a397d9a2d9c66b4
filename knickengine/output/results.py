"""All methods' results for a member."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from operator import attrgetter
from typing import Any

import numpy as np

from knickengine.base.arrays import Labels
from knickengine.base.fields import is_many
from knickengine.engine.members import MemberTable
from knickengine.engine.result import ResultTable, overall_status
from knickengine.engine.rulebook import Rulebook
from knickengine.output import figures
from knickengine.output.result import Result, for_json, plain
from knickengine.output.tables import printable, text_table
from knickengine.sections.profile import describe

_SECTION_KEYS = (
    "area",
    "inertia_y",
    "inertia_z",
    "inertia_min",
    "inertia_max",
    "centroid_y",
    "centroid_z",
    "modulus_y_plus",
    "modulus_y_minus",
    "modulus_z_plus",
    "modulus_z_minus",
)
_MEMBERS_SHOWN = 20


class Results(Mapping[str, Result]):
    """Each method's `Result`, by the method's name."""

    def __init__(
        self, rulebook: Rulebook, members: MemberTable, columns: Mapping[str, ResultTable]
    ) -> None:
        self._rulebook = rulebook
        self._members = members
        self._columns = columns
        self._results = {
            name: Result(name, own, members.is_single) for name, own in columns.items()
        }

    def __getitem__(self, method: str) -> Result:
        return self._results[method]

    def __iter__(self) -> Iterator[str]:
        return iter(self._results)

    def __len__(self) -> int:
        return len(self._results)

    @property
    def status(self) -> Any:
        """'fail' if any method fails, 'not_applicable' if none applies, else 'pass'."""
        status = overall_status(columns.status for columns in self._columns.values())
        return plain(status, self._members.is_single)

    @property
    def configuration(self) -> str:
        return self._rulebook.configuration.name

    @cached_property
    def cautions(self) -> list[str]:
        """What a pass hangs on that the user did not choose; of many members, any one's."""
        return list(self._rulebook.cautions(self._members, self._columns))

    @cached_property
    def member(self) -> dict[str, Any]:
        """Names, loads and section properties, as in the JSON output."""
        members, table = self._members, self._members.sections

        def spread(values: np.ndarray | Labels) -> Any:
            array = values.to_array() if isinstance(values, Labels) else values
            return plain(np.broadcast_to(array, members.size), members.is_single)

        def named(labels: Labels, name_of: Any) -> Any:
            return spread(Labels(tuple(x and name_of(x) for x in labels.names), labels.codes))

        name = members.given.name
        record = {
            "name": list(name) if is_many(name) else name,
            "material": named(members.materials, lambda material: material.name),
            "section": named(table.profiles, describe),
        }
        for key in ("force", "design_force"):
            record[key] = spread(members.numbers[key]) if key in members.numbers else None
        for key in _SECTION_KEYS:
            record[key] = spread(table.of_each_section(attrgetter(key))[table.index])
        return record

    def to_dict(self) -> dict[str, Any]:
        """The JSON output."""
        return {
            "member": for_json(self.member),
            "configuration": self.configuration,
            "basis": {
                name: {"safety_factors": own.safety_factors, "in_force": own.in_force}
                for name, own in self.items()
            },
            "results": [result.to_dict() for result in self.values()],
            "cautions": list(self.cautions),
        }

    def _table(self) -> tuple[list[str], list[list[str]], str]:
        header = ["method", "status", "utilisation", "capacity [kN]", "λ", "regime or reason"]
        size, rows = self._members.size, []
        for index in range(min(size, _MEMBERS_SHOWN)):
            for name, columns in self._columns.items():
                reason, regime, status = (
                    labels.names[labels.codes[index]]
                    for labels in (columns.reason, columns.regime, columns.status)
                )
                row = [
                    name,
                    status.replace("_", " "),
                    figures.utilisation(columns.utilisation[index]),
                    figures.fixed(columns.capacity[index], 2, "N"),
                    figures.fixed(columns.slenderness[index], 1),
                    reason or regime or "",
                ]
                rows.append(row if self._members.is_single else [str(index), *row])
        if self._members.is_single:
            return header, rows, self.member["name"] or ""
        return ["member", *header], rows, f"{min(size, _MEMBERS_SHOWN)} of {size} members"

    def __repr__(self) -> str:
        header, rows, title = self._table()
        numbers = range(len(header) - 4, len(header) - 1)
        return "\n".join(
            text_table((), [[title]]) * bool(title)
            + text_table(header, rows, numbers)
            + [printable(f"Caution: {caution}") for caution in self.cautions]
        )

    def _repr_html_(self) -> str:
        from html import escape

        header, rows, title = self._table()
        lines = [
            "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in row) + "</tr>"
            for tag, row in [("th", header), *(("td", row) for row in rows)]
        ]
        lines += [
            f'<tr><th>Caution</th><td colspan="{len(header) - 1}">{escape(caution)}</td></tr>'
            for caution in self.cautions
        ]
        # The classes keep a notebook from typesetting text between dollar signs.
        return (
            f'<table class="tex2jax_ignore mathjax_ignore"><caption>{escape(title)}</caption>'
            f"{''.join(lines)}</table>"
        )
