"""Lists as people save them give the clean list's result, or a message that names the cause."""

import io

import openpyxl
import polars as pl
import pytest
import xlsxwriter

from helpers import DATA, EXAMPLES, bar, engine, refusal, result, run
from knickengine import InputError

CLEAN = (EXAMPLES / "members.csv").read_text()
HEADER, *ROWS = CLEAN.splitlines()
CELLS = [row.split(",") for row in ROWS]
EXPECTED = [
    result(
        "tetmajer",
        bar(section=s, material=m, length=float(l) * 1e3, end_case=c, force=float(f) * 1e3),
    ).utilisation
    for _, s, m, l, c, f in CELLS
]
ONE = "name,section,material,length [mm],force [kN]"


def batch(tmp_path, content, **options):
    (path := tmp_path / "list.csv").write_bytes(
        content if isinstance(content, bytes) else content.encode()
    )
    return engine("tetmajer").batch(path, **options)


def utilisations(checked):
    return checked.table["tetmajer_utilisation"].to_list()


def workbook(*sheets, merge=None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for number, rows in enumerate(sheets):
        sheet = book.create_sheet(f"Halle {number + 1}")
        for row in rows:
            sheet.append(row)
    if merge:
        sheet.merge_cells(merge)
    book.save(file := io.BytesIO())
    return file.getvalue()


def parquet():
    pl.read_csv(CLEAN.encode()).write_parquet(file := io.BytesIO())
    return file.getvalue()


TYPED = [HEADER.split(","), *([*row[:3], *map(float, row[3:])] for row in CELLS)]
VARIANTS = {
    "clean": CLEAN,
    "german": (DATA / "german-excel.csv").read_bytes(),
    "bom": CLEAN.encode("utf-8-sig"),
    "unicode text": CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "old mac": CLEAN.replace("\n", "\r"),
    "declared separator": "sep=;\n" + CLEAN.replace(",", ";"),
    "decimal comma": CLEAN.replace(",", ";").replace(".", ","),
    "quoted decimal comma": "\n".join(
        ",".join(f'"{cell.replace(".", ",")}"' for cell in line.split(","))
        for line in CLEAN.splitlines()
    ),
    "thousands": CLEAN.replace(",1250", ',"1,250"'),
    "spaced thousands": CLEAN.replace(",1250", ",1\u202f250.0"),
    "spaces": CLEAN.replace(",", " , "),
    "title and empty rows": 'Hall 2, "west\n wing"\n\n' + CLEAN.replace("\n", "\n\n,,,,,\n"),
    "trailing separators": CLEAN.replace("\n", ",,\n"),
    "unit row": CLEAN.replace(HEADER, "name,section,material,length,end_case,force\n,,,[m],-,kN"),
    "other headers": CLEAN.replace(
        HEADER, "Pos,QUERSCHNITT,Material,Länge in m,End case,Druckkraft F (kN)"
    ),
    "snake headers": CLEAN.replace(HEADER, "name,section,material,length_m,end_case,force_kN"),
    "units in cells": "name,section,material,length,end_case,force\n"
    + "\n".join(f"{n},{s},{m},{l} m,{c},{f}kN" for n, s, m, l, c, f in CELLS),
    "xlsx": workbook([["Notes"], ["material"]], TYPED),
    "xlsx, moved": workbook([[], [], *([None, None, *row] for row in TYPED)]),
    "xlsx of texts": workbook(
        [HEADER.split(","), *([cell.replace(".", ",") for cell in row] for row in CELLS)]
    ),
    "parquet": parquet(),
}


@pytest.mark.parametrize("name", VARIANTS)
def test_variants_give_the_clean_result(tmp_path, name):
    checked = batch(tmp_path, VARIANTS[name])
    assert utilisations(checked) == pytest.approx(EXPECTED)
    assert checked.unused_columns == []


def test_an_analysis_export_needs_the_sign_of_compression():
    export = DATA / "analysis-export.xlsx"
    assert "--compression" in refusal("batch", export)
    assert utilisations(engine("tetmajer").batch(export, compression="negative")) == pytest.approx(
        EXPECTED
    )


def test_rows_in_tension_are_marked_and_do_not_count(tmp_path):
    content = f"{ONE}\nA,RD 40,St37,800,-5\nB,RD 40,St37,800,5000\nC,RD 40,St37,800,−6 kN"
    assert batch(tmp_path, content, compression="negative").table["tetmajer_status"].to_list() == [
        "pass",
        "tension",
        "pass",
    ]
    assert run("batch", tmp_path / "list.csv", "--compression", "negative").exit_code == 0
    assert run("batch", tmp_path / "list.csv", "--compression", "positive").exit_code == 1


def test_an_ambiguous_number_is_refused_until_something_settles_it(tmp_path):
    content = f"{ONE}\nA,RD 40,St37,800,1.250"
    assert "ambiguous" in batch(tmp_path, content).errors[0]
    capacity = 218.8 * 0.4 * 3.14159265 / 1.5
    assert utilisations(batch(tmp_path, content, decimal="comma")) == pytest.approx(
        [1250 / capacity]
    )
    assert utilisations(batch(tmp_path, content + "\nB,RD 40,St37,800,0.5"))[0] == pytest.approx(
        1.25 / capacity
    )
    typed, written = (
        workbook([ONE.split(","), ["A", "RD 40", "St37", 800, force]]) for force in (1.125, "1.125")
    )
    assert utilisations(batch(tmp_path, typed)) == pytest.approx([1.125 / capacity])
    assert "ambiguous" in batch(tmp_path, written).errors[0]


BAD_ROWS = {
    "A,HEB 205,St37,800,5": "unknown section 'HEB 205'",
    "A,RO 20x10,St37,800,5": "impossible",
    "A,RD 40,St73,800,5": "unknown material",
    "A,RD 40,,800,5": "material is missing",
    "A,RD 40,St37,abc,5": "length [mm]: 'abc' is not a finite number",
    "A,RD 40,St37,-800,5": "not positive",
    "A,RD 40,St37,800,nan": "not a finite",
    "A,RD 40,St37,800,-inf": "not a finite",
    "A,RD 40,St37,800,5 m": "not a unit of force",
    "A,RD 40,St37,800": "force is missing",
    "A,RD 40,St37,800,5,5": "more cells than the header",
    "A,{shape=,St37,800,5": "not valid TOML",
    "Sum,,,,40": "missing",
}


def test_bad_rows_are_marked_and_the_others_computed(tmp_path):
    good = "G,RD 40,St37,800,5"
    checked = batch(
        tmp_path, "\n".join(["Title", ONE, *(line for bad in BAD_ROWS for line in (good, "", bad))])
    )
    assert checked.table["tetmajer_status"].to_list() == ["pass", "error"] * len(BAD_ROWS)
    for number, (reason, cause) in enumerate(
        zip(checked.table["tetmajer_reason"][1::2], BAD_ROWS.values(), strict=True)
    ):
        assert reason.startswith(f"line {5 + 3 * number}: ") and cause in reason
    assert run("batch", tmp_path / "list.csv").exit_code == 2


@pytest.mark.parametrize("bad", BAD_ROWS)
def test_a_bad_row_alone(tmp_path, bad):
    assert BAD_ROWS[bad] in batch(tmp_path, f"{ONE}\n{bad}\nG,RD 40,St37,800,5").errors[0]


@pytest.mark.parametrize("cell", ["#N/A", "=A1*2", True])
@pytest.mark.parametrize("shift", [0, 2])
def test_an_unreadable_eccentricity_is_not_taken_for_none(tmp_path, cell, shift):
    rows = [
        [*ONE.split(","), "e_z [mm]"],
        ["A", "RD 40", "St37", 800, 5, cell],
        ["B", "RD 40", "St37", 800, 5],
    ]
    checked = batch(tmp_path, workbook([[]] * shift + [[None] * shift + row for row in rows]))
    assert checked.table["tetmajer_status"].to_list() == ["error", "pass"]
    assert checked.errors[0].startswith(f"line {2 + shift}: e_z")


def test_a_merged_cell_holds_for_each_of_its_rows(tmp_path):
    rows = [
        [*ONE.split(","), "beta"],
        ["A", "RD 40", "St37", 800, 5, 2],
        ["B", "RD 40", "St37", 800, 5],
    ]
    assert (
        batch(tmp_path, workbook(rows, merge="F2:F3")).table["tetmajer_regime"].to_list()
        == ["euler"] * 2
    )


def test_rows_may_give_different_keys(tmp_path):
    content = f"{ONE},beta,end_case,lateral_spring_top [N/mm]\n" + "\n".join(
        f"A,RD 40,St37,800,5,{rest}" for rest in ("2,,", ",1,", "-,,", ",1,free", "2,1,", ",2,0")
    )
    checked = batch(tmp_path, content)
    expected = [result("tetmajer", bar(lam, force=5e3)).utilisation for lam in (160, 160, 80, 160)]
    assert utilisations(checked)[:4] == pytest.approx(expected)
    assert "contradict" in checked.errors[0] and "mechanism" in checked.errors[1]


def test_flags_fill_and_columns_map(tmp_path):
    content = "Teil,Typ,Lges,Q [kN],material\nA,RD 40,80,5,\nB,RD 40,80,5,St52"
    columns = {"Typ": "section", "Lges": "length [cm]", "Q": "force"}
    checked = batch(tmp_path, content, fill={"material": "St37"}, columns=columns)
    assert utilisations(checked) == [
        result("tetmajer", bar(material=m, force=5e3)).utilisation for m in ("St37", "St52")
    ]
    assert checked.unused_columns == ["Teil"]


def test_a_formula_that_was_never_computed_is_not_taken_for_zero(tmp_path):
    with xlsxwriter.Workbook(file := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, [*ONE.split(","), "e_z [mm]"])
        sheet.write_row(1, 0, ["A", "RD 40", "St37", 800, 5, "=100*2"])
    assert "WITHOUT A SAVED RESULT" in batch(tmp_path, file.getvalue()).errors[0]


def test_a_column_for_the_elastic_modulus_is_no_eccentricity(tmp_path):
    checked = batch(tmp_path, f"{ONE},E [MPa]\nA,RD 40,St37,800,5,210000")
    assert checked.unused_columns == ["E [MPa]"]


def test_sheets(tmp_path):
    content = workbook(TYPED[:2], TYPED)
    with pytest.raises(InputError, match=r"Halle 1, Halle 2.*--sheet"):
        batch(tmp_path, content)
    assert len(utilisations(batch(tmp_path, content, sheet="halle 2"))) == 6
    assert len(utilisations(batch(tmp_path, content, sheet="1"))) == 1


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        ("", {}, "no header"),
        ("\n".join(ROWS), {}, "no header"),
        (HEADER, {}, "no member"),
        ("\n".join([ROWS[0], HEADER, *ROWS[1:]]), {}, "C1 .* above the header"),
        (workbook([TYPED[1], TYPED[0], TYPED[2]]), {}, "C1 .* above the header"),
        (
            workbook(
                [["name", "section", "material", "sk [m]", None, "F [kN]"], TYPED[1]], merge="D1:E1"
            ),
            {},
            "both give",
        ),
        (CLEAN.replace(" [kN]", ""), {}, "'force' has no unit"),
        (CLEAN.replace("[kN]", "[kNm]"), {}, "not a unit of force"),
        (CLEAN.replace("material", "stuff"), {}, "no column for material.*'stuff'"),
        (CLEAN.replace("end_case", "L [m]"), {}, "both give length"),
        (CLEAN.replace("end_case", "eccentricity [mm]"), {}, "for y .* or for z"),
        (CLEAN.replace("end_case", "e [mm]"), {}, "for y .* or for z"),
        (CLEAN.replace("end_case", "E (cm)"), {}, "for y .* or for z"),
        (CLEAN.replace("end_case", "Kx"), {}, "for y .* or for z"),
        (CLEAN.replace(HEADER, HEADER + "\n,,,mm,,kN"), {}, "row of units says mm"),
        (CLEAN.replace("C2", '"C2'), {}, "line 3: a quote"),
        (CLEAN.replace("C2", '"C2').replace("D2", 'D2"'), {}, "line 3: a quote"),
        (CLEAN, {"columns": {"Lges": "length"}}, "unknown column 'Lges'"),
        (CLEAN, {"columns": {"name": "lenght"}}, "Did you mean 'length'"),
        (CLEAN, {"fill": {"material": "St73"}}, "unknown material"),
        (CLEAN, {"sheet": "1"}, "no workbook"),
        (HEADER + ",x" * 500 + "\n" + ROWS[0], {}, "more than 500 columns"),
        (HEADER + "\n" * 5_000_100, {}, "more than 5,000,000 rows"),
        (b"\xd0\xcf\x11\xe0" + bytes(99), {}, "old or encrypted"),
        (workbook(TYPED)[:900], {}, "no readable xlsx"),
        (parquet()[:200], {}, "no readable Parquet"),
    ],
    ids=range(26),
)
def test_lists_that_are_refused_whole(tmp_path, content, options, cause):
    with pytest.raises(InputError, match=cause):
        batch(tmp_path, content, **options)
