"""What is said about a force table: how it was read, and the result of every case."""

from collections.abc import Callable
from typing import Any

import numpy as np
import polars as pl

from knickengine.input.forces.cases import listed
from knickengine.output.figures import Units, display_unit, with_unit
from knickengine.output.lists.table import method_series, series_of
from knickengine.studies.structure import StructureResults

_SHOWN_ROLES = {
    "member": "member",
    "case": "case",
    "position": "position",
    "force": "force",
    "strong_moment": "strong axis",
    "weak_moment": "weak axis",
}


def forces_record(results: StructureResults) -> dict[str, Any]:
    """As in the JSON output. A torque is in N·mm."""
    how, names = results.structure.how, results.members.member_names
    reading = how.tables[0].reading
    assert names is not None
    return {
        "layout": reading.layout.name or None,
        "sheets": [own.sheet for own in how.tables if own.sheet is not None],
        "columns": {role: places[0].header for role, places in reading.places.items()},
        "units": list(how.units),
        "compression": how.compression,
        "load_level": how.level,
        "cases": [case for case in results.structure.cases if case],
        "left_out": {reason: list(cases) for reason, cases in how.left_out.items()},
        "without_member": list(how.without_member),
        "torques": {names[row]: torque for row, torque in results.torques.items()},
    }


def forces_lines(results: StructureResults, units: Units) -> list[str]:
    how, record = results.structure.how, forces_record(results)
    reading, columns = how.tables[0].reading, record["columns"]
    sheets = f", sheet{'s' * (len(how.tables) > 1)} {', '.join(record['sheets'])}" * bool(
        record["sheets"]
    )
    roles = ", ".join(
        f"{columns[role]} → {own}" for role, own in _SHOWN_ROLES.items() if role in columns
    )
    sign = f"compression is {how.compression}"
    if how.compression is None:
        sign = "every axial force counts as compression, since the rows may have been sorted"
    loads = f"{how.level} loads in {', '.join(how.units)}"
    lines = [
        f"Forces: {reading.layout.title}{sheets}; {loads}; {sign}",
        f"Forces read as: {roles}",
    ]
    if cases := record["cases"]:
        lines.append(f"Cases checked ({len(cases):,}): {listed(cases)}")
    if cases and not how.tells_combinations:
        lines.append(
            "The table does not tell combinations from single cases: each counts as a whole load."
        )
    if "position" in columns and not {"strong_shear", "weak_shear"} & columns.keys():
        lines.append("The table has NO shear forces, so a load between two stations may be missed.")
    for reason, own in how.left_out.items():
        rows = f", in {how.mode_rows:,} rows" * (reason == "mode shapes")
        lines.append(f"Left out, {reason} ({len(own):,}{rows}): {listed(own)}")
    read = {place.number for places in reading.places.values() for place in places}
    torques = [
        f"{name} ({with_unit(own, 'N·mm', units, 3)})" for name, own in record["torques"].items()
    ]
    missing = [
        f"{side} axis"
        for side in ("strong", "weak")
        if not any(role.startswith(side) and not role.endswith("shear") for role in columns)
    ]
    for label, entries in (
        ("The force table has NO moment about", missing),
        (f"Forces without a member, NOT checked ({len(how.without_member):,})", how.without_member),
        ("Torque is NOT checked, and not negligible in", torques),
        (
            "Force columns NOT used",
            [h for n, h in enumerate(how.tables[0].grid.header) if n not in read and h],
        ),
        ("Force sheets NOT read", how.other_sheets),
    ):
        lines += [f"{label}: {listed(entries)}"] if entries else []
    if pulled := int(np.count_nonzero(results.structure.loadings.pull)):
        lines.append(f"The strength in tension is not checked ({pulled:,} of the loadings).")
    return lines


def case_table(
    results: StructureResults, units: Units, shown: Callable[[str], str] = str
) -> pl.DataFrame:
    """A row for each member and case, with the loads as they were checked."""
    loadings, names = results.structure.loadings, results.members.member_names
    assert names is not None
    columns = {
        "name": names.gather(loadings.member),
        "case": series_of(results.cases_of(np.arange(len(loadings.case))), shown),
    }
    loads = {results.structure.level_key: loadings.force, "tension": loadings.pull, **loadings.keys}
    for key, values in loads.items():
        is_moment = key.startswith("moment") and "slope" not in key
        unit, size = display_unit("N·mm" if is_moment else "N", units)
        if key == results.structure.level_key or (np.abs(values) > 0).any():
            columns[f"{key} [{unit}]"] = pl.Series(values / size + 0.0, nan_to_null=True)
    return pl.DataFrame(columns | method_series(results.checks, units, shown))
