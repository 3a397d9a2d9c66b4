"""Lists as engineers lay them out give the results of the same members typed in Python."""

import io
import re

import openpyxl
import pytest

from knickengine import Engine, InputError, Member

ENGINE = Engine.from_config("eurocode")
COLUMN = {"section": "HEB 200", "material": "S355", "design_force": "300 kN"}
BRACED = {**COLUMN, "buckling_length_y": "8 m", "buckling_length_z": "3 m"}
PLAIN = {**COLUMN, "length": "4 m"}
POST = {"material": "C24", "length": "3 m", "design_force": "80 kN"}


def workbook(text):
    """A cell "<" is merged with the one on its left, and "^" with the one above."""
    book = openpyxl.Workbook()
    rows = [line.split(";") for line in text.splitlines()]
    for row in rows:
        numbers = [float(c.replace(",", ".")) if re.fullmatch(r"\d+,?\d*", c) else c for c in row]
        book.active.append([None if cell in ("", "<", "^") else cell for cell in numbers])
    for line, row in enumerate(rows, 1):
        for place, cell in enumerate(row, 1):
            if cell in ("<", "^"):
                book.active.merge_cells(
                    None, line - (cell == "^"), place - (cell == "<"), line, place
                )
    book.save(file := io.BytesIO())
    return file.getvalue()


@pytest.fixture(params=["csv", "xlsx"])
def saved(request):
    return workbook if request.param == "xlsx" else lambda text: re.sub("[<^]", "", text).encode()


@pytest.fixture
def equals(saved, tmp_path):
    def compare(text, *members, **options):
        (path := tmp_path / "list").write_bytes(saved(text))
        checked = ENGINE.batch(path, **options)
        assert not checked.errors
        assert len(checked.table) == len(members)
        for row, member in zip(checked.table.iter_rows(named=True), members, strict=True):
            method = "en1995" if member["material"][0] in "CG" else "en1993"
            expected = ENGINE.check(Member(**member))[method].utilisation
            assert row[f"{method}_utilisation"] == pytest.approx(expected, rel=1e-9)
        return checked

    return compare


@pytest.mark.parametrize(
    "header",
    [
        "Pos;Profil;Material;Knicklänge [m];<;NEd [kN]\n^;^;^;y;z;^",
        "Pos;Profil;Material;Knicklängen;;NEd\n;;;y-y [m];z-z [m];[kN]",
        "Pos;Profil;Material;Knicklänge;<;NEd\n;;;y;z;\n;;;m;m;kN",
        ";;;Knicklänge [m];<;\nPos;Profil;Material;y;z;NEd [kN]",
        "Halle 2;;;;;\nStab;Quer;Werk-;Knick-;Knick-;Bemessungs-\n"
        "Nr.;schnitt;stoff;länge y;länge z;last\n;;;[m];[m];[kN]",
        "Pos;Profil;Material;Knicklänge;Knicklänge;Normalkraft\n;;;Lcr,y [m];Lcr,z [m];NEd [kN]",
        "Pos;Profil;Material;Knicklänge;<;Bemessungslast\n;;;Ly;Lz;N\n;;;m;m;kN",
        "Stab;Stab;Stab;Knicken um y;Knicken um z;Lasten\nPos;Profil;Güte;sk [m];sk [m];NEd [kN]",
        "Pos;Profil;Material;Knicklängen;<;Lasten\n;;;Ly [m];Lz [m];NEd [kN]",
        ";;;Knicklänge;<;\nPos;Profil;Material;y [m];z [m];NEd [kN]",
        "1;2;3;4;5;6\nPos;Profil;Material;Knicklänge [m];<;NEd [kN]\n;;;y;z;",
        "Pos;Profil;Material;Knicklänge;<;NEd\n;;;y;z;\n;;;m;m;kN\n(1);(2);(3);(4);(5);(6)",
        "Pos;Profil;Material;Lcr,y;Lcr,z;NEd\n1;2;3;4;5;6\n;;;m;m;kN",
        "Pos;Profil;Material;Lcr,y [m];Lcr,z [m];NEd [kN]\na;b;c;d;e;f",
        "A;B;C;D;E;F;G;H;I;J;K;L\nPos;Profil;Material;Lcr,y [m];Lcr,z [m];NEd [kN]",
    ],
)
def test_headers(equals, header):
    equals(f"{header}\nS1;HEB 200;S355;8;3;300\n", BRACED)


def test_end_moments_under_one_title(equals):
    text = "Pos;Profil;Material;L [m];NEd [kN];Moment y [kNm];<\n;;;;;oben;unten\n"
    member = {**PLAIN, "moment_top_y": "30 kNm", "moment_base_y": "10 kNm"}
    equals(f"{text}S1;HEB 200;S355;4;300;30;10\n", member)


@pytest.mark.parametrize(
    ("upper", "lower", "cells", "cause"),
    [
        ("Knicklänge [m];<", "y;quer", "8;3", "may be meant as buckling_length"),
        (";Knicklänge [m]", "y;z", "8;3", "'y'"),
        ("Kippen;Knicklänge [m]", "Lcr [m];z", "2;3", "Kippen Lcr"),
        ("Horizontallast;Knicklänge [m]", "F [kN];z", "20;3", "lateral load"),
        ("Lastfaktor;Knicklänge [m]", "laut Statik;z", "2;3", "load_factor"),
        ("Knicklänge y [m];Knicklänge [m]", "Lcr,z;y", "8;3", "Lcr,z"),
        ("Moment [kNm];", "oben;Notiz", "8;neu", "moment_top_y"),
    ],
)
def test_a_joined_column_is_never_lost(saved, batch, upper, lower, cells, cause):
    text = f"Pos;Profil;Material;L [m];F [kN];{upper}\n;;;;;{lower}\nS1;HEB 200;St37;4;300;{cells}"
    done = batch(saved(text))
    assert done.exit_code == 2
    assert cause in done.stderr


@pytest.mark.parametrize(
    ("upper", "lower", "cells"),
    [
        ("Knicklänge [m];<", "y;quer", "8;3"),
        ("Knicklänge;<", "y [m];z", "8;3"),
        ("Lastfaktor;Knicklänge [m]", "laut Statik;z", "2;3"),
        ("Moment [kNm];Notiz", "oben;", "8;neu"),
    ],
)
def test_remedies_name_the_joined_header(saved, refused, upper, lower, cells):
    text = f"Pos;Profil;Material;L [m];F [kN];{upper}\n;;;;;{lower}\nS1;HEB 200;St37;4;300;{cells}"
    assert "--column" in refused(saved(text))


def test_the_symbol_n_is_no_unit(saved, refused):
    text = "Pos;Profil;Material;Länge;Normalkraft\n;;;L [m];N\nS1;HEB 200;St37;4;300\n"
    assert "has no unit" in refused(saved(text))


@pytest.mark.parametrize("first", ["S0;;;;", "S0;offen;offen;L;N", "S0;HEB 200;St37;L;F"])
def test_a_first_member_is_no_header(saved, batch, first):
    done = batch(saved(f"Pos;Profil;Material;L [m];F [kN]\n{first}\nS1;HEB 200;St37;4;300\n"))
    assert done.exit_code == 2


def test_a_first_member_may_count_up(equals):
    fill = {"section": "HEB 200", "material": "S355"}
    member = {**fill, "length": "2 m", "design_force": "3 kN"}
    equals("Pos;L [m];NEd [kN]\n1;2;3\n", member, fill=fill)


@pytest.mark.parametrize(
    ("header", "cells", "material", "section"),
    [
        ("b [m];h [m]", "0,16;0,2", "C24", "rectangle b=160 h=200"),
        ("Breite in cm;Höhe h (cm)", "16;20", "C24", "rectangle b=160 h=200"),
        ("b (in);d (in)", "5,5;7,25", "C24", "rectangle b=139.7 h=184.15"),
        ("Querschnitt [cm];<;\n;;;;b [cm];h [cm];", "16;20;", "C24", "rectangle b=160 h=200"),
        ("b;h\n;;;;cm;mm", "16;200", "C24", "rectangle b=160 h=200"),
        ("Ø [cm]", "18", "C24", "RD 180"),
        ("Durchmesser [mm];Wanddicke t [mm]", "88,9;4", "S355", "tube d=88.9 t=4"),
        ("Form;d [mm];t [mm]", "Rund;60;-", "S355", "RD 60"),
        ("Typ;h [mm];b [mm];t [mm]", "RHS;120;80;5", "S355", "RHS 120x80x5"),
        (
            "shape;h [mm];b [mm];tf [mm];tw [mm]",
            "I;200;150;12;8",
            "S355",
            "I h=200 b=150 tf=12 tw=8",
        ),
    ],
)
def test_dimensions(equals, header, cells, material, section):
    text = f"Pos;Material;L [m];NEd [kN];{header}\nS1;{material};3;80;{cells}\n"
    equals(text, {**POST, "material": material, "section": section})


@pytest.mark.parametrize(
    ("header", "cells", "cause"),
    [
        ("b [mm];h [mm]", "St37;200;200", "outer sizes"),
        ("d [mm]", "St37;100", "outer sizes"),
        ("h [mm];b [mm];t [mm]", "St37;100;100;8", "--section box or --section L"),
        ("h [mm];b [mm];tf [mm];tw [mm]", "St37;200;100;10;8", "--section I or --section U"),
        ("b [m];Höhe [m]", "pine;0,2;3", "member's height"),
        ("d [cm];Höhe [m]", "pine;20;3", "height"),
        ("d [cm];di [cm]", "pine;20;12", "may also depend on 'di [cm]'"),
        ("b [cm];h", "pine;20;20", "has no unit"),
    ],
)
def test_dimensions_that_can_mean_several_things(saved, batch, refused, header, cells, cause):
    text = saved(f"Pos;L [m];F [kN];Material;{header}\nS1;3;80;{cells}\n")
    assert cause in (batch(text).stderr if cause == "has no unit" else refused(text))


def test_dimensions_in_another_unit_further_down(batch):
    table = "Pos;Material;L [m];F [kN];b [{0}];h [{0}]\nS1;pine;3;80;60;60\n"
    assert "1 pass, 0 fail, 2 error" in batch(table.format("cm") + table.format("mm")).stdout


def test_dimensions_beside_a_section_are_not_read(equals):
    text = "Profil;Material;L [m];NEd [kN];b [mm];h [mm]\nHEB 200;S355;4;300;200;200\n"
    assert equals(text, PLAIN).unused_columns == ["b [mm]", "h [mm]"]


@pytest.mark.parametrize("number", ["24", "36", "37", "50", "52", "420", "460", "1"])
def test_a_number_that_tells_no_material(saved, batch, number):
    done = batch(saved(f"Profil;Material;L [m];F [kN]\nHEB 200;{number};4;300\n"))
    assert done.exit_code == 2
    assert "does not tell the material" in done.stdout


def test_the_summary_says_how_it_was_read(batch):
    text = "Pos;Güte;d [mm];t [mm];L [m];Normal-\n;;;;;kraft [kN]\n1;2;3;4;5;6\nS1;235;88,9;4;2;50"
    assert (
        "line 2 is part of the header, line 3 numbers the columns, the grade 235 is S235, the "
        "sections are of the shape tube"
    ) in " ".join(batch(text).stdout.split())


@pytest.mark.parametrize(("own", "is_read"), [("355", True), ("Alt355", False)])
def test_own_materials_go_before_a_guess(tmp_path, own, is_read):
    (config := tmp_path / "own.toml").write_text(
        f'extends = "steelwork"\n[materials.{own}]\nbase = "S235"\n'
    )
    (path := tmp_path / "list").write_text("Profil;Material;L [m];F [kN]\nHEB 200;355;1;300\n")
    engine = Engine.from_config(config)
    checked = engine.batch(path)
    assert bool(checked.errors) != is_read
    if is_read:
        member = Member(section="HEB 200", material="S235", length="1 m", force="300 kN")
        expected = engine.check(member)["tetmajer"].utilisation
        assert checked.table["tetmajer_utilisation"][0] == pytest.approx(expected)


def test_a_shape_alone_is_no_section(tmp_path):
    (path := tmp_path / "list").write_text("Material;L [m];F [kN]\nS235;1;300\n")
    with pytest.raises(InputError, match="no columns of dimensions"):
        ENGINE.batch(path, fill={"section": "rectangle"})


TIMBER = """1;2;3;4;5;6;7;8;9;10;11;12;13
Pos;Lagerung;b;h;Güte;NKL;Dauer;L.m;n;Ned;Myd;Mzd;k_T
;;m;m;;;;;;kN;kNm;kNm;
S1;Pendelstütze;0,16;0,2;C24;1;mittel;3,2;4;80;3;1;0,9
S2;Kragstütze;0,2;0,24;GL24h;2;ständig;2,8;2;60;4,5;0;0,9
"""
STEEL = """Stützen Halle 2;;;;;;;;;;;;
Pos;Typ;Profil;Güte;L (m);k;Lcry(m);Lcrz(m);n;Ned (kN);Myd (kNm);Mzd (kNm);k_T
1;2;3;4;5;6;7;8;9;10;11;12;13
S1;Pendelstütze;HEB 200;355;4;1;4;2;6;300;20;2;0,5
S2;Pendelstütze;HEA 240;235;5;1;5;5;2;400;0;0;0,5
"""


def test_a_timber_list(equals):
    keys = "section material service_class load_duration length end_case design_force moment_y"
    first = ("FL 160x200", "C24", 1, "medium-term", 3200, 2, 80e3, 3e6)
    second = ("FL 200x240", "GL24h", 2, "permanent", 2800, 1, 60e3, 4.5e6)
    first, second = (dict(zip(keys.split(), own, strict=True)) for own in (first, second))
    assert equals(TIMBER, first | {"moment_z": 1e6}, second).unused_columns == ["n", "k_T"]


def test_a_steel_list(equals):
    first = {**COLUMN, "buckling_length_y": 4000, "buckling_length_z": 2000}
    first |= {"moment_y": 20e6, "moment_z": 2e6}
    second = {"section": "HEA 240", "material": "S235", "length": 5000, "design_force": 400e3}
    assert equals(STEEL, first, second).unused_columns == ["Typ", "n", "k_T"]
