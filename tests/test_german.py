"""Each package's German catalogue holds exactly the texts that its code asks for."""

import ast
import string

import polib
import pytest
import tomli

from helpers import ROOT

PACKAGES = [ROOT / "knickengine", *sorted((ROOT / "plugins").glob("knickengine_*"))]


def calls(package, name):
    for path in package.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Call) and ast.unparse(node.func) == name:
                yield node


def texts_in(data):
    if isinstance(data, dict) and data.keys() == {"tr"}:
        yield data["tr"]
    elif isinstance(data, dict | list):
        for entry in data.values() if isinstance(data, dict) else data:
            yield from texts_in(entry)


def fields(text):
    return {(name, form) for _, name, form, _ in string.Formatter().parse(text) if name is not None}


@pytest.mark.parametrize("package", PACKAGES, ids=lambda package: package.name)
def test_no_text_is_missing_or_stale(package):
    asked_for = {ast.literal_eval(call.args[0]) for call in calls(package, "tr")}
    for file in package.glob("data/*.toml"):
        asked_for |= set(texts_in(tomli.loads(file.read_text("utf-8"))))
    path = package / "de.po"
    entries = polib.pofile(path, check_for_duplicates=True) if path.exists() else []
    assert {entry.msgid for entry in entries} == asked_for
    for entry in entries:
        assert entry.translated() and fields(entry.msgstr) == fields(entry.msgid), entry.msgid


@pytest.mark.parametrize("package", PACKAGES, ids=lambda package: package.name)
def test_the_code_reads_in_one_language(package):
    bilingual = [call for call in calls(package, "Text") if len(call.args) > 1]
    assert not [call for call in bilingual if isinstance(call.args[1], ast.Constant)]
