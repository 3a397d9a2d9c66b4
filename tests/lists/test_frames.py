"""Data frames. A HEB 200 of St37 carries 1145 kN over 4 m, and 216 kN as a cantilever."""

import datetime

import numpy as np
import pandas as pd
import pint
import polars as pl
import pytest

from knickengine import Engine, InputError

PINNED = 550e3 / ((310 - 1.14 * 4000 / 50.65) * 7808 / 1.5)
CANTILEVER = 550e3 / (3.14159**2 * 210e3 * 2003e4 / 8000**2 / 3)
BASE = {"section": ["HEB 200"] * 2, "material": ["St37"] * 2}
COLUMNS = BASE | {"length [m]": [4.0, 4.0], "force [kN]": [550, 550]}


@pytest.fixture(scope="module")
def check():
    return Engine.from_config("steelwork", ["tetmajer"]).batch


@pytest.fixture(scope="module")
def quantity():
    return pint.UnitRegistry().Quantity


def utilisations(checked):
    return pytest.approx(checked.table["tetmajer_utilisation"].to_list(), 2e-3)


@pytest.mark.parametrize(
    "supports",
    [
        pd.Series([np.nan, 1]),
        pd.Series([None, 1], dtype="Int64"),
        pd.Series([None, 1], dtype="Float32"),
        pd.Series([None, 1], dtype="category"),
        pd.Series([None, "cantilever"], dtype="category"),
        pd.Series([None, "cantilever"], dtype="string"),
        pd.Series([pd.NA, 1], dtype=object),
        pd.Series([2, "fixed-free"], dtype=object),
        pd.Series([np.nan, 1], dtype="Sparse[float]"),
        pl.Series([None, 1]),
        pl.Series([None, "cantilever"], dtype=pl.Categorical),
        pl.Series([2, "fixed-free"], dtype=pl.Object),
    ],
    ids=lambda column: str(column.dtype),
)
def test_each_type_of_column(check, supports):
    library = pd if isinstance(supports, pd.Series) else pl
    checked = check(library.DataFrame(COLUMNS | {"end_case": supports}))
    assert utilisations(checked) == [PINNED, CANTILEVER]


@pytest.mark.parametrize("library", [pd, pl])
def test_the_guards_of_a_file(check, library):
    with pytest.raises(InputError, match=r"the data frame: .*holds a torque"):
        check(library.DataFrame(COLUMNS | {"Mt [kNm]": [0, 200]}))
    with pytest.raises(InputError, match="has no unit"):
        check(library.DataFrame(BASE | {"length": [4, 4], "force [kN]": [550, 550]}))
    with pytest.raises(InputError, match="no member"):
        check(library.DataFrame(COLUMNS).head(0))
    checked = check(library.DataFrame(COLUMNS | {"force [kN]": [550.0, np.nan]}))
    assert checked.counts["pass"] == 1 and checked.errors[0].startswith("line 2")
    assert check(library.DataFrame(COLUMNS | {"K": [True, True]})).counts["error"] == 2


def test_headers_that_are_no_text(check):
    frame = pd.DataFrame([["HEB 200", "St37", 4, 550]])
    keys = dict(enumerate(["section", "material", "length [m]", "force [kN]"]))
    assert utilisations(check(frame, columns=keys)) == [PINNED]
    frame.columns = pd.MultiIndex.from_tuples(
        [("section", ""), ("material", ""), ("length", "m"), ("force", "kN")]
    )
    assert utilisations(check(frame)) == [PINNED]
    with pytest.raises(InputError, match="both give beta"):
        check(pd.DataFrame([["HEB 200", "St37", 4, 550, 1, 2]], columns=[*COLUMNS, "K", "K"]))


@pytest.mark.parametrize("label", ["Pos", "tag", None])
def test_the_index_holds_the_names(check, label):
    frame = pd.DataFrame(COLUMNS, index=pd.Index(["A", "B"], name=label))
    assert [member["name"] for member in check(frame).worst] == ["A", "B"]


def test_an_index_is_a_column_like_any_other(check):
    frame = pd.DataFrame(COLUMNS | {"K": [1, 2]})
    for indexed in (frame.set_index(["section", "K"]), frame.set_index("K", drop=False)):
        assert utilisations(check(indexed)) == [PINNED, CANTILEVER]
    assert check(frame.iloc[::-1]).table.columns[0] == "section"


@pytest.mark.parametrize("header", ["length", "length [cm]"])
def test_quantities_are_converted(check, quantity, header):
    lengths, forces = [quantity(4, "m"), quantity(8 / 0.3048, "ft")], [quantity(0.55, "MN")] * 2
    frame = pd.DataFrame(BASE | {header: lengths, "force": forces})
    assert utilisations(check(frame)) == [PINNED, CANTILEVER]


@pytest.mark.parametrize(
    ("header", "cells", "cause"),
    [
        ("length_z", [(4, "kN")] * 2, "not one of length"),
        ("length_z", [(4, "m"), 8], "only some"),
        ("end_case", [(1, "m")] * 2, "no unit"),
        ("Top", [(200, "kN*m")] * 2, "a moment"),
        ("Top [kNm]", [(200, "kN*m")] * 2, "a moment"),
    ],
)
def test_quantities_are_never_stripped(check, quantity, header, cells, cause):
    column = [quantity(*cell) if isinstance(cell, tuple) else cell for cell in cells]
    with pytest.raises(InputError, match=cause):
        check(pd.DataFrame(COLUMNS | {header: column}))


def test_quantities_in_an_unread_column(check, quantity):
    for load in (quantity(2, "MN"), quantity(200, "metric_ton")):
        assert check(pd.DataFrame(COLUMNS | {"Auflast": [load] * 2})).status == "error"


def test_units_in_the_attrs(check):
    frame = pd.DataFrame(COLUMNS)
    frame.attrs["units"] = {"force [kN]": "MN"}
    with pytest.raises(InputError, match="attrs"):
        check(frame)


@pytest.mark.parametrize("form", ["csv", "json", "xlsx", "parquet"])
def test_write(check, tmp_path, form):
    others = {"Date": pd.to_datetime([datetime.date(2026, 5, 1), None]), "Note": [7, "=A1"]}
    frame = pd.DataFrame(COLUMNS | others, index=pd.Index(["A", "B"], name="name"))
    before = frame.copy()
    check(frame).write(path := tmp_path / f"checked.{form}")
    assert frame.equals(before)
    if form == "json":
        assert '"name":"B"' in path.read_text()
    else:
        assert utilisations(check(path)) == [PINNED, PINNED]
