"""Force tables of our own making, in each program's layout, and the same members typed by hand."""

import csv
from typing import NamedTuple

import numpy as np
import xlsxwriter

from knickengine import Member


class Load(NamedTuple):
    """In kN and m, with compression positive. `q` and `P` are lateral loads on the span."""

    force: float
    strong: tuple[float, float] = (0, 0)
    weak: tuple[float, float] = (0, 0)
    q: float = 0
    P: float = 0
    torque: float = 0

    def at(self, x, L):
        """The moment and its slope, about the strong axis and about the weak one."""
        (a, b), (c, d) = self.strong, self.weak
        M = a + (b - a) * x / L + self.q * x * (L - x) / 2 + self.P * min(x, L - x) / 2
        V = (b - a) / L + self.q * (L / 2 - x) + self.P / 2 * (1 if x <= L / 2 else -1)
        return M, V, c + (d - c) * x / L, (d - c) / L


MEMBERS = {"7": ("HEB 200", 4), "007": ("HEA 240", 5), "B 3": ("IPE 360", 6), "12": ("RO 100x5", 3)}
LOADS = {
    ("7", "ULS 1"): Load(600, (0, -36)),
    ("7", "ULS 2"): Load(400, (40, -52), (4, 8)),
    ("007", "ULS 1"): Load(900, (25, 25), (-5, 0)),
    ("007", "ULS 2"): Load(100, (10, 5)),
    ("B 3", "ULS 1"): Load(0, (-36, 12)),
    ("B 3", "ULS 2"): Load(30, (-20, -50)),
    ("12", "ULS 1"): Load(60),
    ("12", "ULS 2"): Load(-90),
}


def member_list(folder, members=MEMBERS, **columns):
    rows = [[name, section, "S235", L, *columns.values()] for name, (section, L) in members.items()]
    return save(
        folder / "members.csv", [["name", "section", "material", "length [m]", *columns], *rows]
    )


def by_hand(name, load, members=MEMBERS, level="force", **keys):
    section, L = members[name]
    moments = {"base_y": load.strong[0], "top_y": load.strong[1]}
    moments |= {"base_z": load.weak[0], "top_z": load.weak[1]}
    if load.q or load.P:
        moments["span_y"], keys["lateral_load"] = (
            load.at(L / 2, L)[0],
            "point" if load.P else "uniform",
        )
    keys |= {f"moment_{key}": 1e6 * own for key, own in moments.items()} | {level: 1e3 * load.force}
    return Member(section=section, material="S235", length=1e3 * L, **keys)


def _stations(loads, members, shares):
    for (name, case), load in loads.items():
        L = members[name][1]
        for x in np.multiply(shares, L).tolist():
            yield name, case, x, load, *load.at(x, L)


FIVE = (0, 0.25, 0.5, 0.75, 1)


def etabs(loads=LOADS, members=MEMBERS, shares=FIVE, kind="Combination", step=None):
    """In N and mm, as the rows above the forces and the forces."""
    header = (
        "Story|Column|Unique Name|Output Case|Case Type|Step Type|Step Number|Station|P|V2|V3|T"
    )
    head = [
        ["TABLE:  Element Forces - Columns"],
        [*header.split("|"), "M2", "M3", "Element", "Elem Station", "Location", "P", "P"],
        [*[None] * 7, "mm", "N", "N", "N", "N-mm", "N-mm", "N-mm", None, "mm"],
    ]
    return head, [
        [
            *("Story1", "C1", name, case, kind, step, None, 1e3 * x, -1e3 * load.force or 1e-18),
            *(-1e3 * V, -1e3 * W, 1e6 * load.torque, 1e6 * N, 1e6 * M, f"{name}-1", x, None, 1, 2),
        ]
        for name, case, x, load, M, V, N, W in _stations(loads, members, shares)
    ]


def sap2000(loads=LOADS, members=MEMBERS, shares=FIVE):
    head = [
        ["TABLE:  Element Forces - Frames"],
        "Frame Station OutputCase CaseType StepType P V2 V3 T M2 M3 FrameElem ElemStation".split(),
        "Text m Text Text Text KN KN KN KN-m KN-m KN-m Text m".split(),
    ]
    return head, [
        [name, x, case, "Combination", None, -load.force, -V, -W, load.torque, N, M, f"{name}-1", x]
        for name, case, x, load, M, V, N, W in _stations(loads, members, shares)
    ]


def saf(loads=LOADS, members=MEMBERS, shares=FIVE, units=True, swapped=False):
    header = ["Result on", "Member", "Member Rib", "Result for", "Load case", "Load Combination"]
    measured = {
        "Section at": "m",
        "N": "kN",
        "Vy": "kN",
        "Vz": "kN",
        "Mx": "kNm",
        "My": "kNm",
        "Mz": "kNm",
    }
    header += [
        "Combination key",
        "Index",
        *(f"{k} [{u}]" if units else k for k, u in measured.items()),
    ]
    return [header], [
        [
            *("On beam", name, None, "Load combination", None, case, "1.35*LC1", 1, f"{x:g}"),
            *((-load.force, V, W, 0, N, M) if swapped else (-load.force, W, V, 0, M, N)),
        ]
        for name, case, x, load, M, V, N, W in _stations(loads, members, shares)
    ]


def staad(loads=LOADS, members=MEMBERS):
    """The forces on the two ends, in kip and kip·ft."""
    kip = 4.4482216152605
    head = [
        "Beam",
        "L/C",
        "Node",
        "Fx kip",
        "Fy kip",
        "Fz kip",
        "Mx kip-ft",
        "My kip-ft",
        "Mz kip-ft",
    ]
    rows, last = [], None
    for name, case, x, load, M, V, N, W in _stations(loads, members, (0, 1)):
        forces = np.array([load.force, V, W, 0, N / 0.3048, -M / 0.3048]) / kip * (-1 if x else 1)
        rows.append(
            [name if name != last else None, None if x else case, 1 + bool(x), *forces.tolist()]
        )
        last = name
    return [head], rows


def own_table(loads=LOADS, members=MEMBERS, shares=FIVE):
    head = ["Stab", "Lastfall", "x [m]", "N [kN]", "Vz [kN]", "My [kNm]", "Mz [kNm]"]
    return [head], [
        [name, case, x, -load.force, V, M, N]
        for name, case, x, load, M, V, N, _ in _stations(loads, members, shares)
    ]


def save(path, rows, **other_sheets):
    if path.suffix == ".csv":
        with path.open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows(rows)
        return path
    with xlsxwriter.Workbook(path) as book:
        for name, content in (other_sheets | {"Forces": rows}).items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(content):
                sheet.write_row(number, 0, row)
    return path
