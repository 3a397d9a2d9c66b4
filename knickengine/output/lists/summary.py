"""What a summary picks from a list's results."""

from typing import Any

import numpy as np

from knickengine.studies.batch import ListResults

_WORST = 5


def worst_members(results: ListResults) -> list[dict[str, Any]]:
    highest, names = results.highest_utilisation(), results.members.member_names
    highest[np.isnan(highest)] = -1
    rows = np.argpartition(-highest, min(_WORST, len(highest) - 1))[:_WORST]
    worst = []
    for row in sorted(rows[highest[rows] >= 0].tolist(), key=lambda row: (-highest[row], row)):
        own = {name: float(columns.utilisation[row]) for name, columns in results.methods.items()}
        method = max((name for name in own if not np.isnan(own[name])), key=own.__getitem__)
        line, name = int(results.members.grid.lines[row]), None if names is None else names[row]
        worst.append({"line": line, "name": name, "method": method, "utilisation": own[method]})
    return worst


def counted_notes(results: ListResults) -> list[dict[str, Any]]:
    return [
        {"method": name, "note": note, "rows": rows}
        for name, own in results.methods.items()
        for note, rows in own.notes.items()
    ]
