"""What a rule can ask of a section in place of its shape's name."""

import pytest

from knickengine.sections.compute import compute_section, read_profile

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
