"""Runs a release's commands and programs, by the public surface alone.

A release's folder holds `commands.txt`, with one "name: arguments" in a line, and `programs/`, in
which each public function is a case that returns its figures. Both run in a copy of the folder.
"""

import csv
import io
import json
import runpy
import shlex
import signal
import sys
from contextlib import redirect_stderr, redirect_stdout
from functools import partial
from importlib.metadata import entry_points
from pathlib import Path
from unittest.mock import patch

from compatibility.figures import figures_of


def cases_of(release):
    """Each case's name, with the function that runs it."""
    cases = {}
    for line in (release / "commands.txt").read_text("utf-8").splitlines():
        if line and not line.startswith("#"):
            name, _, arguments = line.partition(": ")
            cases[name] = partial(_command, shlex.split(arguments))
    for path in sorted((release / "programs").glob("*.py")):
        for name, function in runpy.run_path(path, run_name=path.stem).items():
            if getattr(function, "__module__", None) == path.stem and not name.startswith("_"):
                cases[f"{path.stem}.{name}"] = function
    return cases


def observe(case):
    return figures_of(case())


def _command(words):
    status, output = _run(words)
    seen = {"exit": status}
    if "-o" in words:
        written = Path(words[words.index("-o") + 1])
        seen["written"] = written.stat().st_size > 0
        form = written.suffix[1:]
        output = written.read_text("utf-8-sig") if form in ("json", "csv", "tsv") else ""
    else:
        form = words[words.index("--format") + 1] if "--format" in words else "table"
    if output and form == "json":
        seen |= json.loads(output)
    elif output and form in ("csv", "tsv"):
        table = csv.DictReader(io.StringIO(output), delimiter="," if form == "csv" else "\t")
        rows = [{column: _cell(text) for column, text in row.items()} for row in table]
        seen |= {"columns": table.fieldnames, "rows": rows}
    return seen


def _run(words):
    """The installed command, but in this process: starting a hundred would take a minute."""
    (script,) = entry_points(group="console_scripts", name="knickengine")
    output, errors = (io.TextIOWrapper(io.BytesIO(), "utf-8") for _ in range(2))
    arguments = patch.object(sys, "argv", ["knickengine", *words])
    on_interrupt = signal.getsignal(signal.SIGINT)
    with arguments, redirect_stdout(output), redirect_stderr(errors):
        try:
            status = script.load()()
        except SystemExit as stop:
            status = stop.code
        finally:
            if signal.getsignal(signal.SIGINT) is not on_interrupt:
                signal.signal(signal.SIGINT, on_interrupt)
    output.seek(0)
    errors.seek(0)
    print(errors.read(), end="", file=sys.stderr)
    return int(status or 0), output.read()


def _cell(text):
    try:
        return float(text)
    except ValueError:
        return text or None
