"""Short ways to say what most tests need."""

import csv
import json
from functools import cache
from pathlib import Path
from types import SimpleNamespace

import pytest
from click.testing import CliRunner

from knickengine import Engine, Member
from knickengine.cli import main
from knickengine.plugin import hookimpl

ROOT = Path(__file__).parents[1]
EXAMPLES, DATA = ROOT / "examples", ROOT / "tests" / "data"
STRUT = EXAMPLES / "strut.toml"
RANKINE = EXAMPLES / "plugins/rankine/src/knickengine_rankine/__init__.py"
ALUMINIUM = EXAMPLES / "plugins/aluminium/src/knickengine_aluminium/__init__.py"


@cache
def engine(*methods):
    return Engine.from_config("compare", methods)


def bar(slenderness=80, **keys):
    """A round St37 bar, whose radius of gyration is 10 mm."""
    own = {"material": "St37", "section": "RD 40", "length": slenderness * 10, "force": 1000}
    return Member(**own | keys)


def result(method, member, steps=False, **options):
    settings = {f"methods.{method}.{key}": value for key, value in options.items()}
    chosen = (
        Engine.from_config("compare", [method], settings=settings) if options else engine(method)
    )
    return chosen.check(member, steps=steps)[method]


def close_to(expected, rel):
    """pytest.approx for a value or a table that also holds texts and None."""
    if isinstance(expected, dict):
        return {key: close_to(value, rel) for key, value in expected.items()}
    return pytest.approx(expected, rel=rel) if isinstance(expected, int | float) else expected


def run(*words):
    return CliRunner().invoke(main, list(map(str, words)), catch_exceptions=False)


def run_json(*words):
    def refuse(constant):
        raise AssertionError(f"{constant} is not strict JSON")

    return json.loads(run(*words, "--format", "json").stdout, parse_constant=refuse)


def refusal(*words):
    """The one message of a command that refuses its input."""
    done = run(*words)
    assert done.exit_code == 2, done.output
    assert done.stdout == "" and done.stderr.count("\n") == 1
    return done.stderr


def plugin(name="custom", **hooks):
    """A plugin whose hooks return the given lists."""
    functions = {
        f"knickengine_{hook}": hookimpl(_returning(parts)) for hook, parts in hooks.items()
    }
    return SimpleNamespace(__name__=name, **functions)


def _returning(parts):
    return lambda: parts


def data_rows(name):
    lines = (DATA / name).read_text().splitlines()
    return list(csv.DictReader(line for line in lines if not line.startswith("#")))
