"""What worked with a release still works, with the same figures."""

import json
import shutil
from copy import deepcopy
from pathlib import Path

import pytest

from compatibility.cases import cases_of, observe
from compatibility.corrections import CORRECTIONS, Correction
from compatibility.figures import differences, figures_of

RELEASES = sorted(Path(__file__).parent.glob("release_*"))
CASES = {f"{r.name}/{name}": case for r in RELEASES for name, case in cases_of(r).items()}
RECORDED = {
    f"{release.name}/{name}": figures
    for release in RELEASES
    for name, figures in json.loads((release / "expected.json").read_text("utf-8")).items()
}


def corrected(recorded, corrections):
    promised = deepcopy(recorded)
    for correction in corrections:
        for place, value in correction.values.items():
            holder, key = None, None
            for step in place.split("/"):
                holder = promised if holder is None else holder[key]
                key = int(step) if isinstance(holder, list) else step
            assert holder[key] != value, f"{place} needs no correction"
            holder[key] = value
    return promised


@pytest.fixture(scope="module")
def copies(tmp_path_factory):
    folder = tmp_path_factory.mktemp("releases")
    for release in RELEASES:
        shutil.copytree(release, folder / release.name)
    return folder


@pytest.mark.parametrize("name", CASES)
def test_a_case_gives_what_its_release_gave(name, copies, monkeypatch):
    monkeypatch.chdir(copies / name.partition("/")[0])
    promised = corrected(RECORDED[name], [each for each in CORRECTIONS if each.case == name])
    broken = [
        f'"{place}": {found!r},  # was {was!r}'
        for place, was, found in differences(promised, observe(CASES[name]))
    ]
    assert not broken, "\n".join([name, *broken])


def test_no_recorded_case_is_gone_and_each_correction_has_a_case_and_a_reason():
    assert CASES and set(CASES) == set(RECORDED)
    assert all(each.case in CASES and each.reason for each in CORRECTIONS)


@pytest.mark.parametrize(
    ("before", "after", "is_kept"),
    [
        ({"capacity": 1.0}, {"capacity": 1.0, "cautions": []}, True),
        ({"capacity": 1.0}, {"capacity": 1.00001}, False),
        ({"capacity": None}, {}, False),
        ({"reason": "too thin"}, {"reason": "too slender"}, True),
        ({"reason": "too thin"}, {}, False),
        ({"steps": [{"unit": "N"}]}, {"steps": [{"units": "N"}]}, False),
        ({"results": [{"method": "a"}]}, {"results": [{"method": "b"}, {"method": "a"}]}, True),
        ({"rows": [{"a": 1}]}, {"rows": [{"a": 1}, {"a": 1}]}, False),
        ({"findings": []}, {"findings": [{"kind": "jump"}]}, False),
        ({"columns": ["a", "b"]}, {"columns": ["a", "new", "b"]}, True),
        ({"columns": ["a", "b"]}, {"columns": ["b", "a"]}, False),
        ({"positional": ["a"]}, {"positional": ["a", "new"]}, True),
        ({"positional": ["a"]}, {"positional": ["new", "a"]}, False),
        ({"keywords": ["a", "b"]}, {"keywords": ["a"]}, False),
        ({"required": ["a"]}, {"required": ["a", "new"]}, False),
    ],
)
def test_the_comparison_allows_additions_and_new_wording_alone(before, after, is_kept):
    assert (not list(differences(figures_of(before), figures_of(after)))) == is_kept


def test_a_correction_replaces_its_places_alone():
    correction = Correction("case", {"rows/capacity/1": 5}, "reason")
    assert corrected({"rows": {"capacity": [1, 2]}}, [correction]) == {"rows": {"capacity": [1, 5]}}
