"""A row with moments equals the member typed in Python, or says why it is not checked."""

import csv
import io
import re
import shlex

import numpy as np
import pandas as pd
import polars as pl
import pytest

from helpers import run
from knickengine import Engine, InputError, Member

ENGINE = Engine.from_config("eurocode", ["en1993"])
COLUMN = {"section": "HEB 200", "material": "S235", "length": "4m"}
PLUGIN = """
from knickengine.plugin import Input, Quantity, Slenderness, hookimpl

@hookimpl
def knickengine_slenderness():
    return [Slenderness(
        name="given", title="Given", buckling_length=lambda support: support.inputs["moment_y"],
        inputs={"moment_y": Input(Quantity("length"), "Buckling length")},
    )]
"""


def table(text):
    """Columns are "header|cell|cell", joined by " & ". They replace those of a HEB 200."""
    given = {header: cells for header, *cells in (own.split("|") for own in text.split(" & "))}
    size = len(next(iter(given.values())))
    usual = {"section": "HEB 200", "material": "S235", "length [m]": "4"}
    if given.keys().isdisjoint(["N [kN]", "NEd [kN]"]):
        usual["NEd [kN]"] = "300"
    return {header: [cell] * size for header, cell in usual.items()} | given


def checked(text, columns=None, compression=None, **fill):
    frame = pl.DataFrame(table(text))
    return ENGINE.batch(frame, fill=fill, columns=columns or {}, compression=compression)


def statuses(text, **options):
    return checked(text, **options).table["en1993_status"].to_list()


def typed(**keys):
    force = {} if "force" in keys else {"design_force": "300kN"}
    return ENGINE.check(Member(**COLUMN | force | keys))["en1993"].utilisation


def cases(text):
    return [case.strip() for case in text.replace("\n", ";").split(";") if case.strip()]


def assert_read_as(result, **keys):
    assert result.table["en1993_utilisation"][0] == pytest.approx(typed(**keys), 1e-9)


@pytest.fixture
def command(tmp_path):
    def batch(text, *words):
        columns = table(text)
        csv.writer(content := io.StringIO()).writerows(
            [columns, *zip(*columns.values(), strict=True)]
        )
        (path := tmp_path / "list.csv").write_text(content.getvalue(), "utf-8")
        return run("batch", path, "-c", "eurocode", "-m", "en1993", *words)

    return batch


NAMES = {
    "moment_y": "moment_y; My; Myd; My,Ed; M_y,Ed; M_Ed,y; M3; M33; Mux; Mrx; max My; My,max; MY;"
    "M major; Biegemoment My; Moment (y-y); Moment about y; M stark; My (ULS)",
    "moment_z": "moment_z; Mz; Mzd; M2; M22; Muy; Mry; M minor; Bending moment z",
    "moment_top_y": "moment_top_y; My top; My,Ed oben; My Kopf; Mux top; M3 top; Top My; Mtop,y",
    "moment_base_z": "Mz base; Mz bottom; Mz,d unten; Mz Fuß; M2 bot",
    "moment_span_y": "moment_span_y; My Feld; My mid; My,span; Feldmoment y",
}


@pytest.mark.parametrize(
    ("key", "header"), [(key, header) for key, own in NAMES.items() for header in cases(own)]
)
def test_the_names_of_moments(key, header):
    assert_read_as(checked(f"{header} [kNm]|20"), **{key: "20kNm"})


@pytest.mark.parametrize("pair", cases("My1 My2; My,i My,j; My_start My_end; M3,i M3,j"))
def test_pairs_of_end_moments(pair):
    result = checked("{} [kNm]|20 & {} [kNm]|-30".format(*pair.split()))
    assert_read_as(result, moment_base_y="20kNm", moment_top_y="-30kNm")


@pytest.mark.parametrize(
    ("column", "keys"),
    [
        ("Lb [m]|2", {"unbraced_length": "2m"}),
        ("Kipplänge [cm]|200", {"unbraced_length": "2m"}),
        ("L_LT|2 m", {"unbraced_length": "2m"}),
        ("Mcr [kNm]|150", {"critical_moment": "150kNm"}),
        ("zg [mm]|0", {"load_height": 0}),
        ("lateral_load|point", {"lateral_load": "point"}),
        ("K|1 & verschieblich|ja", {"beta": 1, "sway": "yes"}),
        ("K|1 & Sway major|x", {"beta": 1, "sway_y": "yes"}),
        ("Theorie II. Ordnung|ja", {"second_order": "yes"}),
    ],
)
def test_the_other_keys(column, keys):
    result = checked(f"My span [kNm]|60 & {column}")
    assert_read_as(result, moment_span_y="60kNm", **keys)
    assert not result.unused_columns


@pytest.mark.parametrize(("axes", "letters"), [("en", "yz"), ("aisc", "xy"), ("staad", "zy")])
def test_only_plain_letters_follow_the_axes(axes, letters):
    for strong, weak in ([f"M{x}" for x in letters], ("M3", "M2"), ("Mux", "Muy")):
        result = checked(f"{strong} [kNm]|40 & {weak} [kNm]|5", axes=axes)
        assert_read_as(result, moment_y="40kNm", moment_z="5kNm")


def test_service_moments_beside_a_service_force():
    for columns in ("Myk [kNm]|40 & Mzk [kNm]|5", "Max [kNm]|40 & May [kNm]|5"):
        result = checked(f"N [kN]|200 & {columns}")
        assert_read_as(result, force="200kN", moment_y="40kNm", moment_z="5kNm")


@pytest.mark.parametrize(
    "columns",
    cases("""
    M [kNm]|20; M top [kNm]|20; My|20; My mid|20; My [kN]|20; My [kNm/m]|20; Mx [kNm]|20
    Mx [kNm]|20 & My [kNm]|5; Mt [kNm]|2; T [kNm]|2; My [kNm]|5 & Mt|2; My [kNm]|5 & q [kN/m]|2
    Mx [kNm]|2 & My [kNm]|5 & Mz [kNm]|1; My [kNm]|5 & H [kN]|9; My [kNm]|5 & V [kN]|9
    Mx [kNm]|0 & My [kNm]|5; Mux [kNm]|20 & Ky|1; Muy [kNm]|5 & Ly [m]|2; My1 [kNm]|20
    N [kN]|200 & Myd [kNm]|20; N [kN]|200 & Mux [kNm]|20; Myk [kNm]|20; May [kNm]|5
    My,G [kNm]|20; My,min [kNm]|-20; Max [kNm]|20; My [kNm]|5 & Myd [kNm]|7; MRy [kNm]|90
    Required flexural strength [kip-ft]|20; My [kNm]|5 & Vz|30; K|1 & My [kNm]|5 & Braced|no
    My [kNm]|5 & Lb|2; My [kNm]|5 & Sway|yes; My [kNm]|20 & My top [kNm]|10
    My max [kNm]|10 & My min [kNm]|-200; My [kNm]|80 & My,Q [kNm]|80; My [kNm]|20 & Vz [kN]|250
    My top [kNm]|10 & Vz [kN]|100; My [kNm]|20 & V3 [kN]|40; My [kNm]|20 & Lb [m]|15
    My,i [kNm]|115 & My,j [kNm]|-115; My base [kNm]|115 & My span [kNm]|0 & My top [kNm]|115
    My span [kNm]|105 & zg [mm]|-300
    """),
)
def test_what_is_open_is_refused_and_each_remedy_works(command, columns):
    done = command(columns)
    assert done.exit_code == 2, done.output
    message = done.stderr or done.stdout.partition("\nErrors\n")[2].partition("\n\n")[0]
    remedies = re.findall(r'--[a-z-]+ (?:"[^"]*"|[^\s,]*[^\s,.])', message)
    assert remedies, message
    for remedy in remedies:
        again = command(columns, *shlex.split(remedy))
        assert again.exit_code in (0, 1, 3), (remedy, again.output)


def test_mux_beside_my_is_never_read_as_two_strong_moments():
    with pytest.raises(InputError, match="--axes aisc"):
        checked("Mux [kNm]|40 & My [kNm]|5")
    with pytest.raises(InputError, match="both give moment_y"):
        checked("Mux [kNm]|40 & My [kNm]|5", axes="en")
    result = checked("Mux [kNm]|40 & My [kNm]|5", axes="aisc")
    assert_read_as(result, moment_y="40kNm", moment_z="5kNm")


@pytest.mark.parametrize(("first", "columns"), [(10, {}), (0, {}), (10, {"M1 [kNm]": ""})])
def test_m1_and_m2_are_no_axes(first, columns):
    with pytest.raises(InputError, match="AISC's two end moments"):
        checked(f"M1 [kNm]|{first} & M2 [kNm]|20", columns=columns)


@pytest.mark.parametrize(
    "columns",
    cases("""
    My,Rd [kNm]|151; Mpl [kNm]|151; Mb,Rd [kNm]|140; φMn [kip-ft]|99; Mx [kNm]|0 & Mz|0; May|3
    Vz [kN]|15; Vz,Ed [kN]|-15 & Vy [kN]|0,1; My,min [kNm]|-30; My,G [kNm]|9 & My,Q [kNm]|18
    My top [kNm]|0; Mz [kNm]|1e-14; Vz,Rd [kN]|300
    """),
)
def test_harmless_beside_a_moment(columns):
    result = checked(f"K|1 & My [kNm]|40 & {columns}")
    assert_read_as(result, moment_y="40kNm")
    assert result.status == "pass" and not result.cautions


@pytest.mark.parametrize(
    "columns",
    cases("""
    My|0; My [kNm]|0 & Myd [kNm]|0; Mux [kNm]|0 & Ky|1; Myk [kNm]|0; M1|0 & M2|0; Lb [m]|0
    Mcr [kNm]|0; Sway|no; My [kNm]|- & Lateral load|uniform
    """),
)
def test_a_list_without_moments_is_centric(columns):
    result = checked(columns)
    assert_read_as(result)
    assert result.status == "pass"


def test_end_signs_under_our_keys_are_not_doubted():
    ends = "{} [kNm]|115 & {} [kNm]|-115"
    assert typed(moment_base_y="115kNm", moment_top_y="115kNm") > 1
    own = checked(ends.format("moment_base_y", "moment_top_y"))
    assert own.status == "pass" and not own.cautions
    assert "double curvature" in checked(ends.format("My unten", "My oben")).cautions[0]


def test_the_sign_of_compression_leaves_the_moments_alone():
    columns = "NEd [kN]|-300 & ez [mm]|100 & {} [kNm]|-110"
    result = checked(columns.format("moment_y"), compression="negative")
    assert_read_as(result, eccentricity_z=100, moment_y="-110kNm")
    assert result.status == "pass"
    assert "opposite sign" in checked(columns.format("My"), compression="negative").errors[0]


def test_a_length_beside_buckling_lengths_still_counts():
    columns = "section|IPE 300 & length [m]|8 & Lcr [m]|4 & NEd [kN]|50 & My [kNm]|70"
    assert "tip over its whole length" in checked(columns).errors[0]
    assert statuses(f"{columns} & Lb [m]|4") == ["pass"]
    short = "length [m]|0.5 & Lcr [m]|2 & My base [kNm]|0 & My top [kNm]|110"
    assert "more shear" in checked(short).errors[0]


def test_a_shear_force_follows_the_decimal_mark():
    # Half of the web's resistance is 0.5 · 2483 mm² · 235 MPa/√3 = 168 kN.
    assert statuses("My [kNm]|9|9|9 & Vz [kN]|160,5|−175|1.250") == ["pass", "error", "error"]
    assert statuses("My [kNm]|9.5|9 & Vz [kN]|1.250|") == ["pass", "pass"]
    assert statuses("My [kNm]|9 & Vz [kN]|1.250") == ["error"]


def test_a_bad_moment_is_an_error_in_its_row():
    assert statuses("My [kNm]|#N/A|±20|20 kN|20") == ["error", "error", "error", "pass"]
    assert statuses("My|20 kNm|20|0") == ["pass", "error", "pass"]


def test_no_row_vanishes(command):
    columns = "NEd [kN]|0|1e-15|0||-50|-50|-50|300 & My [kNm]|20|20|0|20|20|0|NaN|"
    result = checked(columns, compression="positive").table
    assert result["en1993_status"].to_list() == [
        *("pass", "pass", "unloaded", "error", "not_applicable", "tension", "not_applicable"),
        "pass",
    ]
    assert result["en1993_capacity [kN]"][0] is None
    done = command("NEd [kN]|300|-50 & My [kNm]|20|20", "--compression", "positive")
    assert done.exit_code == 3 and "1 row in tension with bending" in done.stdout
    hidden = "NEd [kN]|300|0|-50 & My max [kNm]|5|0|0 & My min [kNm]|0|-900|-900"
    assert statuses(hidden, compression="positive") == ["pass", "error", "not_applicable"]


def test_flags_fill_what_a_row_lacks():
    result = checked("My top [kNm]|30|", moment_y="20kNm").table["en1993_utilisation"]
    assert result.to_list() == pytest.approx([typed(moment_top_y="30kNm"), typed(moment_y="20kNm")])
    beams = pl.DataFrame({"length [m]": [4], "My [kNm]": [40], "Vz [kN]": [20]})
    fill = {"section": "HEB 200", "material": "S235", "design_force": 0}
    assert_read_as(ENGINE.batch(beams, fill=fill), design_force=0, moment_y="40kNm")
    with pytest.raises(InputError, match="design_force"):
        ENGINE.batch(beams.select("length [m]"), fill=fill)


def test_a_plugin_keeps_its_own_moment_y(tmp_path):
    (own := tmp_path / "own.py").write_text(PLUGIN)
    engine = Engine.from_config("eurocode", ["en1993"], plugins=[own])
    assert_read_as(engine.batch(pl.DataFrame(table("moment_y [m]|8"))), beta=2)
    with pytest.raises(InputError, match="holds a moment"):
        engine.batch(pl.DataFrame(table("My [kNm]|8")))


@pytest.mark.parametrize("library", [pd, pl])
def test_mixed_rows_equal_members_typed_one_by_one(library):
    random = np.random.default_rng(11)
    forms = [(), ("moment",), ("moment_top",), ("moment_base", "moment_span", "moment_top")]
    members = []
    for _ in range(40):
        keys = [f"{stem}_{axis}" for axis in "yz" for stem in forms[random.integers(4)]]
        members.append(
            {key: random.uniform(-30e6, 30e6) for key in keys}
            | {"design_force": random.uniform(1e4, 9e5) * (not keys or random.random() < 0.8)}
        )
    frame = {
        f"{key} [{'N' if 'force' in key else 'Nmm'}]": [own.get(key) for own in members]
        for key in sorted({key for own in members for key in own})
    }
    result = ENGINE.batch(library.DataFrame(frame), fill=COLUMN)
    expected = [typed(**own) for own in members]
    assert result.table["en1993_utilisation"].to_list() == pytest.approx(expected, 1e-9)


@pytest.mark.parametrize(
    "text",
    [
        "My,max [kNm]|10 & My,min [kNm]|-70 & Mz,max [kNm]|3 & Mz,min [kNm]|-35",
        "My top max [kNm]|10 & My top min [kNm]|-120 & "
        "My base max [kNm]|10 & My base min [kNm]|-120",
        "My [kNm]|10 & My,Q [kNm]|40 & Mz [kNm]|3 & Mz,Q [kNm]|18",
    ],
)
def test_further_moments_are_also_tried_together(text):
    assert "act together" in checked(text).errors[0]


@pytest.mark.parametrize(
    "text",
    ["Mntx|400", "M02|400", "Mb|400", "My [kNm]|siehe Pos. 3", "My [kNm]|?", "My [kNm]|9 & B2|1.4"],
)
def test_a_column_that_may_be_a_moment_or_amplify_one_is_refused(text):
    with pytest.raises(InputError, match="the column"):
        checked(text)
