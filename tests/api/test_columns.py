import numpy as np
import pandas as pd
import polars as pl
import pytest

from helpers import EXAMPLES, bar, engine
from knickengine import Engine, Member

FRAMES = pytest.mark.parametrize("frame", [pd.DataFrame, pl.DataFrame], ids=["pandas", "polars"])


@FRAMES
def test_one_member_makes_one_row(frame):
    results = engine().check(bar(name="A"))
    table = frame(results.to_columns())
    assert len(table) == 1 and table["name"][0] == "A" and table["status"][0] == results.status
    assert table["omega_capacity [N]"][0] == results["omega"].capacity
    assert table["en1993.curve"][0] == "c" and np.isnan(table["en1995_utilisation"][0])


@FRAMES
def test_what_does_not_exist_is_missing(frame):
    bars = bar(name=[np.nan, "B", 3.0, pd.NA], material=["C24", "St37", "St37", "C24"])
    table = frame(engine("en1993").check(bars).to_columns())
    for column, expected in {
        "name": [None, "B", "3", None],
        "section": ["RD 40"] * 4,
        "force [N]": [1000] * 4,
        "en1993.curve": [None, "c", "c", None],
    }.items():
        assert [None if pd.isna(cell) else cell for cell in table[column]] == expected
    assert np.isnan(table["en1993.chi"].to_numpy()).tolist() == [True, False, False, True]


def test_the_columns_are_those_of_a_checked_list_in_newtons():
    omega = engine("omega")
    listed = omega.batch(EXAMPLES / "members.csv").table.columns[-6:]
    assert {name.replace("kN", "N") for name in listed} < set(omega.check(bar()).to_columns())


def test_each_member_has_its_own_cautions():
    bars = Member(material="S235", section="HEB 200", length=[4e3, 4e3, 100], force=[1e6, 1, 1])
    results = Engine.from_config().check(bars)
    opinion, none, too_short = results.to_columns()["caution"]
    assert [opinion, too_short] == results.cautions and none is None


def test_changing_a_column_changes_no_result():
    results = engine("omega").check(bar(np.array([50, 80])))
    results.to_columns()["omega_utilisation"][:] = 0
    assert results["omega"].utilisation.all()
