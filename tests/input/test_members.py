import codecs

import pytest

from helpers import STRUT, refusal, run, run_json

CLEAN = STRUT.read_text("utf-8").partition("\n")[2].replace('"Strut"', '"Stütze ²"')


def saved(tmp_path, content):
    path = tmp_path / "member.toml"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


@pytest.mark.parametrize(
    "content",
    [
        *(
            CLEAN.encode(name)
            for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
        ),
        codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
        CLEAN.replace("\n", "\r\n").encode("utf-16"),
        CLEAN.replace("\n", "\r"),
        CLEAN.encode() + "# Länge".encode("cp1252"),
        CLEAN.replace("500 mm", "0,5 m").replace("120 kN", "120.000 N"),
        CLEAN.replace("500 mm", "0.5 m").replace("120 kN", "120,000 N"),
    ],
    ids=range(12),
)
def test_files_as_people_save_them(tmp_path, content):
    found = run_json("check", saved(tmp_path, content))
    assert found["member"]["name"] == "Stütze ²"
    assert found["results"][0]["utilisation"] == pytest.approx(120 / 104.96)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"120 kN"', "120", "force: 120 has no unit"),
        ('"120 kN"', '"120"', "force: 120 has no unit"),
        ('"120 kN"', '"120 m"', "force: 'm' is not a unit of force"),
        ('"120 kN"', '"-120 kN"', "force: -120000 N is a tensile force"),
        ('"120 kN"', '"0 kN"', "force: 0 N is not positive"),
        ('"120 kN"', '"120.000 N"', "force: '120.000 N' is ambiguous"),
        ('"120 kN"', '"1e999 N"', "force: inf N is not a finite"),
        ('"120 kN"', '["120 kN"]', "force is a list"),
        ('"120 kN"', "120 kN", "is not valid TOML"),
        ('"120 kN"', "“120 kN”", "typographic quotes"),
        ('"120 kN"', "2020-01-01", "not a number"),
        ('force = "120 kN"', "", "force is missing"),
        ('length = "500 mm"', "", "length is missing"),
        ("force =", "forse =", "unknown key 'forse'. Did you mean 'force'"),
        ("h = 50", "h = nan", "section: h: nan mm is not a finite"),
        ("h = 50", "h = inf", "section: h: inf mm is not a finite"),
        ("h = 50", "h = [50, 60]", "h is a list"),
        ("h = 50", "h = " + "9" * 5000, "member.toml"),
        ("end_case = 2", "end_case = 5", "end_case: 5"),
        ("end_case = 2", "end_case = 2\nbeta = 1", "end_case and beta contradict"),
        ("end_case = 2", 'buckling_length = "1 m"', "buckling_length and length contradict"),
        ("end_case = 2", 'design_force = "1 kN"', "force and design_force contradict"),
        ("end_case = 2", 'length_y = "1 m"\nlength_z = "1 m"', "length contradicts"),
        (
            'length = "500 mm"\nend_case = 2',
            'buckling_length = "1 m"\nbeta_z = 2',
            "beta_z contradicts",
        ),
        ("end_case = 2", "load_factor = 0.9", "load_factor: 0.9 is below 1"),
        ("end_case = 2", "eccentricity_z = 10", "eccentricity_z: 10 has no unit"),
        ("end_case = 2", "end_case = 1\nrotational_spring_base = 1e8", "has no unit"),
        ("end_case = 2", 'eccentricity = "1 mm"', "Did you mean 'eccentricity_"),
        ('"St37"', '"St73"', "material: unknown material 'St73'"),
        ('"St37"', '{ base = "St37", yield_stress = 215 }', "yield_stress: 215 has no unit"),
        ('"St37"', '{ base = "St37", yeild_stress = "215 MPa" }', "Did you mean 'yield_stress'"),
        ('"St37"', '{ base = "St37", proportional_limit = "300 MPa" }', "is above yield_stress"),
        ('"St37"', '{ base = "St37", elastic_modulus = "2100000 MPa" }', "is above 1e+06"),
        ('"St37"', '{ elastic_modulus = "2100000 MPa" }', "is above 1e+06"),
        ('"St37"', '{ base = "pine", elastic_modulus = "100000 MPa" }', "10 times that of pine"),
        ('"St37"', '{ yield_stress = "215 MPa" }', "elastic_modulus is missing"),
        (
            '"St37"',
            '{ base = "St37", tetmajer = { a = 310, b = 1 } }',
            "tetmajer: a: 310 has no unit",
        ),
    ],
    ids=lambda value: value[:30],
)
def test_bad_input_gets_one_message_with_its_place(tmp_path, old, new, cause):
    message = refusal("check", path := saved(tmp_path, CLEAN.replace(old, new)))
    assert message.startswith(f"error: {path}: ") and cause in message


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("# " + "x" * 1_000_000, "larger than 1 MB"),
        ("a = " + "[" * 100_000, "nested"),
        ("a = " + "{ a = " * 50 + "1" + " }" * 50, "nested"),
        ("a." * 400_000 + "a = 1", "nested"),
        ("[" + "a." * 400_000 + "a]", "nested"),
        ("x = { " + "a." * 400_000 + "a = 1 }", "nested"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), "not text"),
        ("", "material is missing"),
    ],
    ids=range(8),
)
def test_absurd_files(tmp_path, content, cause):
    assert cause in refusal("check", saved(tmp_path, content))


def test_a_foreign_code_page_gets_a_warning(tmp_path):
    done = run("check", saved(tmp_path, CLEAN.replace("Stütze ²", "Стойка").encode("cp1251")))
    assert done.exit_code == 1 and "save the file as UTF-8" in done.stderr


def test_a_missing_file_or_a_folder(tmp_path):
    assert "cannot be read" in refusal("check", tmp_path / "none.toml")
    assert "cannot be read" in refusal("check", tmp_path)
