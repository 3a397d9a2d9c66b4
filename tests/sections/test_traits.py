"""What a rule can ask of a section in place of its shape's name."""

import subprocess
import sys

import pytest

from knickengine.sections.compute import compute_section, read_profile
from knickengine.sections.shapes import SHAPES

FLANGED = {"h": 200, "b": 100, "tf": 10, "tw": 6}
SIZES = {
    "round": {"d": 20},
    "tube": {"d": 60, "t": 4},
    "rectangle": {"b": 20, "h": 40},
    "box": {"h": 100, "b": 60, "t": 4},
    "I": FLANGED,
    "U": FLANGED,
    "T": FLANGED,
    "L": {"h": 80, "b": 60, "t": 6},
    "plates": {"plates": [{"b": 100, "h": 10}]},
    "properties": {"area": "10 cm2", "inertia_y": "200 cm4", "inertia_z": "50 cm4"},
}


def section(shape, **more):
    return compute_section(read_profile({"shape": shape, **SIZES[shape], **more}))


@pytest.mark.parametrize(
    ("trait", "shapes"),
    [
        ("is_standard", "round tube rectangle box I U T L"),
        ("is_hollow", "tube box"),
        ("is_open", "I U T L plates properties"),
    ],
)
def test_the_shapes_that_have_a_trait(trait, shapes):
    assert [shape for shape in SIZES if getattr(section(shape), trait)] == shapes.split()


@pytest.mark.parametrize(
    ("shape", "more", "rolled"),
    [
        ("I", {"r": [0, 12]}, [False, True]),
        ("I", {}, [False]),
        ("I", {"fabrication": "rolled"}, [True]),
        ("I", {"fabrication": "welded", "r": 12}, [False]),
        ("box", {"r": 8}, [False]),
    ],
)
def test_root_radii_stand_in_for_a_missing_fabrication(shape, more, rolled):
    assert section(shape, **more).is_rolled.tolist() == rolled


def test_each_shape_is_listed_under_its_own_name_and_tried_here():
    assert list(SHAPES) == [shape.name for shape in SHAPES.values()] == list(SIZES)


@pytest.mark.parametrize("shape", [name for name in SHAPES if SHAPES[name].is_standard])
def test_the_declared_symmetry_is_that_of_the_outline(shape):
    found, symmetry = section(shape), SHAPES[shape].symmetry
    about_y = found.modulus_y_plus == pytest.approx(found.modulus_y_minus)
    about_z = found.modulus_z_plus == pytest.approx(found.modulus_z_minus)
    assert about_y == (symmetry in ("circular", "double", "y"))
    assert about_z == (symmetry in ("circular", "double", "z"))


def test_a_check_loads_only_the_shape_that_it_uses():
    script = (
        "import sys; from knickengine import Engine, Member;"
        "bar = Member(material='S235', section='RD 20', length=900, force=1000);"
        "Engine.from_config('compare').check(bar);"
        "print(*(name for name in sys.modules if '.sections.shapes.' in name))"
    )
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert loaded.split() == ["knickengine.sections.shapes.round_bar"]
