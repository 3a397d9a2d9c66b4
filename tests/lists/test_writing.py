import csv
import json
import shutil

import openpyxl
import polars as pl
import pytest

from helpers import DATA, EXAMPLES, engine, refusal, run

LIST = EXAMPLES / "members.csv"
GAINED = [
    f"tetmajer_{name}" for name in ("status", "utilisation", "capacity [kN]", "regime", "reason")
]
TEXTS = [
    "=1+1",
    "+A1",
    "-A1",
    "@SUM(1)",
    "007",
    "http://example.com",
    "<r>x</r>",
    'a,"b"\nc',
    "Stütze",
]
READERS = {
    "csv": pl.read_csv,
    "tsv": lambda path: pl.read_csv(path, separator="\t"),
    "json": lambda path: pl.DataFrame(json.loads(path.read_text())["rows"]),
    "xlsx": lambda path: pl.read_excel(path, engine="openpyxl"),
    "parquet": pl.read_parquet,
}


@pytest.mark.parametrize("form", READERS)
def test_rows_keep_their_order_and_columns(tmp_path, form):
    done = run("batch", LIST, "-o", out := tmp_path / f"out.{form}")
    assert done.exit_code == 1 and "6 rows: 4 pass, 2 fail" in done.stdout
    table, own = READERS[form](out), pl.read_csv(LIST)
    assert table.columns[:11] == own.columns + GAINED
    assert table["name"].equals(own["name"]) and table["force [kN]"].equals(own["force [kN]"])
    # P1: a round bar of 40 mm, fixed-free over 650 mm, with S = 3.
    assert table["tetmajer_capacity [kN]"][4] == pytest.approx(
        3.14159265**3 * 210 * 40**4 / 64 / 1300**2 / 3
    )
    assert [path.name for path in tmp_path.iterdir()] == [out.name]


def test_the_workbook_has_numbers_a_frozen_header_and_marked_rows(tmp_path):
    run("batch", DATA / "german-excel.csv", "-o", tmp_path / "out.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "out.xlsx")["Members"]
    assert sheet.freeze_panes == "A2"
    assert (sheet["F7"].value, sheet["G7"].value, sheet["H7"].data_type) == (1250, "fail", "n")
    assert [row[0].fill.fill_type == "solid" for row in sheet.iter_rows(min_row=2)] == [
        0,
        0,
        0,
        1,
        0,
        1,
    ]


def test_text_stays_text(tmp_path):
    with (path := tmp_path / "list.csv").open("w", newline="", encoding="utf-8") as file:
        rows = [[text, "RD 40", "St37", 800, -5] for text in TEXTS]
        csv.writer(file).writerows(
            [["=remark", "section", "material", "length [mm]", "force [kN]"], *rows]
        )
    checked = engine("tetmajer").batch(path, compression="negative")
    for form in ("csv", "xlsx"):
        checked.write(tmp_path / f"out.{form}")
    with (tmp_path / "out.csv").open(newline="", encoding="utf-8") as file:
        written = list(csv.reader(file))
    assert [row[0] for row in written] == [
        "'=remark",
        *("'" + text for text in TEXTS[:4]),
        *TEXTS[4:],
    ]
    assert written[1][4] == "-5"
    cells = openpyxl.load_workbook(tmp_path / "out.xlsx")["Members"]["A"]
    assert [(c.value, c.data_type, c.hyperlink) for c in cells] == [
        (t, "s", None) for t in ["=remark", *TEXTS]
    ]


@pytest.mark.parametrize("form", READERS)
def test_a_header_that_looks_like_a_pattern_is_written(tmp_path, form):
    (path := tmp_path / "list.csv").write_text(
        "^a$,*,^b$,section,material,^length [m]$,force [kN]\nx,y,7,HEB 200,St37,4,550"
    )
    mapping = ("--column", "^length [m]$=length [m]")
    assert run("batch", path, *mapping, "-o", out := tmp_path / f"out.{form}").exit_code == 0
    assert out.stat().st_size


def test_the_input_is_never_overwritten(tmp_path):
    path = shutil.copy(LIST, tmp_path / "list.csv")
    (tmp_path / "link.csv").symlink_to(path)
    for name in ("list.csv", "link.csv"):
        assert "never overwritten" in refusal("batch", path, "-o", tmp_path / name)
    assert "cannot be written" in refusal("batch", path, "-o", tmp_path / "none" / "out.csv")
    assert "End the name in" in refusal("batch", path, "-o", tmp_path / "out.txt")
    assert path.read_bytes() == LIST.read_bytes()


def test_a_failed_write_leaves_the_old_file_whole(tmp_path, monkeypatch):
    def full_disk(self, file, **options):
        file.write(b"half")
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(pl.DataFrame, "write_csv", full_disk)
    (out := tmp_path / "out.csv").write_text("old")
    assert "No space left" in refusal("batch", LIST, "-o", out)
    assert out.read_text() == "old" and list(tmp_path.iterdir()) == [out]


def test_an_earlier_result_can_be_checked_again(tmp_path):
    run("batch", LIST, "-o", first := tmp_path / "first.csv")
    run("batch", first, "-c", "machinery", "-o", second := tmp_path / "second.csv")
    table = pl.read_csv(second)
    assert "tetmajer_status" not in engine("omega").batch(first).table.columns
    assert table["tetmajer_utilisation"][0] == pytest.approx(
        2 * table["tetmajer_utilisation (input)"][0]
    )


def test_summary_progress_and_the_status_of_an_unchecked_row():
    calls = []
    checked = engine("euler").batch(LIST, progress=lambda *counts: calls.append(counts))
    assert checked.counts == {
        "pass": 2,
        "fail": 2,
        "not_applicable": 2,
        "error": 0,
        "tension": 0,
        "unloaded": 0,
    }
    assert [entry["name"] for entry in checked.worst] == ["U1", "D2", "C2", "P1"]
    assert calls == [(0, 6), (6, 6)]
    assert run("batch", LIST, "-m", "en1995").exit_code == 3
