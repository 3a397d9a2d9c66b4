"""Each layout gives the results of the same members typed by hand."""

import random

import polars as pl
import pytest

from forces.exports import (
    LOADS,
    MEMBERS,
    Load,
    by_hand,
    etabs,
    member_list,
    own_table,
    saf,
    sap2000,
    save,
    staad,
)
from helpers import engine, plugin, refusal, run
from knickengine import Engine, InputError
from knickengine.plugin import Layout

METHODS = ("en1993", "aisc360")
MODEL = [["Name", "Hall"], ["System of units", "Metric"], ["LCS of cross-section", "ZYX"]]


def checked(folder, table, ending="csv", sheets=(), **options):
    head, rows = table
    forces = save(folder / f"forces.{ending}", head + rows, **dict(sheets))
    return engine(*METHODS).batch(member_list(folder), forces=forces, **options)


def assert_as_by_hand(found, level="force"):
    assert found.errors == [] and found.table["name"].to_list() == list(MEMBERS)
    for row in found.table.iter_rows(named=True):
        cases = {
            case: engine(*METHODS).check(by_hand(name, load, level=level))
            for (name, case), load in LOADS.items()
            if name == row["name"] and load.force >= 0
        }
        for method in METHODS:
            worst, case = max((own[method].utilisation, case) for case, own in cases.items())
            assert row[f"{method}_utilisation"] == pytest.approx(worst, rel=1e-9)
            assert row[f"{method}_case"] == case


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
@pytest.mark.parametrize("is_shuffled", [False, True])
@pytest.mark.parametrize(
    ("layout", "name"), [(etabs, "etabs"), (sap2000, "sap2000"), (saf, "saf"), (own_table, None)]
)
def test_stations(tmp_path, layout, name, is_shuffled, ending):
    head, rows = layout()
    if is_shuffled:
        rows += rows[::7]
        random.Random(1).shuffle(rows)
    found = checked(tmp_path, (head, rows), ending, compression=None if name else "negative")
    assert_as_by_hand(found)
    assert found.forces["layout"] == name


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
@pytest.mark.parametrize("order", [1, -1])
def test_end_forces(tmp_path, ending, order):
    assert_as_by_hand(checked(tmp_path, staad(dict(list(LOADS.items())[::order])), ending))


def test_end_forces_that_may_have_been_sorted_count_as_compression(tmp_path):
    head, rows = staad()
    for row, names in zip(rows, (own for own in LOADS for _ in "ab"), strict=True):
        row[:2] = names
    found = checked(tmp_path, (head, rows[::-1]))
    expected = engine("en1993").check(by_hand("12", Load(90)))["en1993"].utilisation
    assert found.table["en1993_utilisation"][3] == pytest.approx(expected)
    assert found.counts["tension"] == 0 and found.forces["compression"] is None


@pytest.mark.parametrize(
    ("axes", "swapped"),
    [("ZYX", False), ("MinusZMinusYX", False), ("YZX", True), ("MinusYZX", True)],
)
def test_saf_takes_units_and_axes_from_its_model(tmp_path, axes, swapped):
    model = [*MODEL[:2], ["LCS of cross-section", axes]]
    found = checked(tmp_path, saf(units=False, swapped=swapped), "xlsx", {"Model": model})
    assert_as_by_hand(found)
    assert "weak axis" not in str(found.cautions)


def test_saf_without_its_model(tmp_path):
    assert "weak axis" in str(checked(tmp_path, saf()).cautions)
    with pytest.raises(InputError, match="has no unit"):
        checked(tmp_path, saf(units=False))


def test_rfem(tmp_path):
    head = [
        "Member Number",
        "Maximum Internal Force (N) (kN)",
        "Maximum Internal Moment (My) (kNm)",
    ]
    found = checked(tmp_path, ([head], [[7, -400, -30]]), "xlsx")
    member = by_hand("7", Load(400, (30, 30)))
    assert found.table["en1993_utilisation"][0] == pytest.approx(
        engine().check(member)["en1993"].utilisation
    )
    assert found.forces["layout"] == "rfem" and found.counts["error"] == 3


def test_a_table_of_diagrams_and_a_data_frame(tmp_path):
    places = ["My base", "My top", "Mz base", "Mz top"]
    header = ["member", "case", "NEd [kN]", *(f"{own} [kNm]" for own in places)]
    rows = [[*names, load.force, *load.strong, *load.weak] for names, load in LOADS.items()]
    forces = pl.DataFrame(rows, header, orient="row")
    found = engine(*METHODS).batch(member_list(tmp_path), forces=forces, compression="positive")
    assert_as_by_hand(found, "design_force")


def test_every_sheet_of_the_layout_is_read(tmp_path):
    head, rows = etabs()
    sheets = {"Joints": [["Joint", "U1"], [1, 0.1]], "Beams": head + rows[20:]}
    assert_as_by_hand(checked(tmp_path, (head, rows[:20]), "xlsx", sheets))
    sheets |= {"Empty": head, "Links": [["Unique Name", "Output Case", "P"], [1, "ULS 1", 5]]}
    assert_as_by_hand(checked(tmp_path, (head, rows[:20]), "xlsx", sheets))
    one = checked(tmp_path, (head, rows[:20]), "xlsx", sheets, forces_sheet="Beams")
    assert one.counts["error"] == 2 and one.forces["sheets"] == ["Beams"]


def test_the_load_level(tmp_path):
    assert_as_by_hand(checked(tmp_path, etabs(), load_level="design"), "design_force")


def test_the_lists_axes_do_not_turn_the_tables(tmp_path):
    assert_as_by_hand(checked(tmp_path, etabs(), fill={"axes": "aisc", "beta_x": 1}))


def test_a_plugins_layout_goes_before_ours_of_that_name(tmp_path):
    own = Layout(
        "etabs", "Ours", {"member": "Bar", "force": "Axial"}, "negative", units={"force": "kN"}
    )
    forces = save(tmp_path / "forces.csv", [["Bar", "Axial"], [12, -60]])
    chosen = Engine.from_config("eurocode", plugins=[plugin(layouts=[own])])
    assert chosen.batch(member_list(tmp_path), forces=forces).cases["force [kN]"].to_list() == [60]


@pytest.mark.parametrize("layout", [etabs, sap2000, saf, staad])
@pytest.mark.parametrize(
    "flags",
    [
        (),
        (
            "--material",
            "S235",
            "--section",
            "HEB 200",
            "--length",
            "4m",
            "--compression",
            "negative",
        ),
    ],
)
def test_a_force_table_alone_is_refused_with_the_command(tmp_path, layout, flags):
    head, rows = layout()
    assert "batch MEMBERS --forces" in refusal(
        "batch", save(tmp_path / "f.xlsx", head + rows), *flags
    )


def test_the_command_and_its_workbook(tmp_path):
    import openpyxl

    head, rows = sap2000({**LOADS, ("12", "=ULS 3"): Load(70)})
    words = "batch", member_list(tmp_path), "--forces", save(tmp_path / "f.csv", head + rows)
    done = run(*words, "-m", "en1993", "-o", tmp_path / "out.xlsx")
    assert "Forces: SAP2000; service loads" in done.stdout and "M3 → strong axis" in done.stdout
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    assert book["Members"].max_row == 5 and book["Cases"].max_row == 10
    assert {cell.data_type for cell in book["Cases"]["B"]} == {"s"}
    assert ",'=ULS 3," in run(*words, "-m", "en1993", "--format", "csv").stdout
    assert "never overwritten" in refusal(*words, "-o", tmp_path / "f.csv")
