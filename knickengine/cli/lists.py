"""What the commands that take a member list share."""

import os
import sys
from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import click

from knickengine.base.errors import InputError, quoted
from knickengine.cli.options import Decorator, Flags, YieldingOption
from knickengine.output.files import LIST_FORMATS, output_format, require_extra

if TYPE_CHECKING:
    from knickengine.input.forces.structure import ForceOptions

_LONG_LIST, _LONG_FILE = 100_000, 2_000_000
_READING: dict[str, dict[str, Any]] = {
    "--column": {
        "multiple": True,
        "metavar": "HEADER=KEY",
        "help": 'Map a header: "Lk=length [m]".',
    },
    "--sheet": {"metavar": "NAME", "help": "The workbook's sheet, by name or number."},
    "--skip-lines": {"multiple": True, "metavar": "LINES", "help": "Pass over lines: 2 or 5-9."},
    "--compression": {
        "type": click.Choice(["positive", "negative"]),
        "help": "Its sign in the list.",
    },
    "--decimal": {"type": click.Choice(["point", "comma"]), "help": "If the list leaves it open."},
    "--forces": {"metavar": "TABLE", "help": "Take the loads from an analysis program's table."},
    "--forces-sheet": {"metavar": "NAME", "help": "Only this sheet of that table."},
    "--cases": {
        "multiple": True,
        "metavar": "PATTERN",
        "help": 'Only these cases: "ULS*"; repeatable.',
    },
    "--load-level": {
        "type": click.Choice(["service", "design"]),
        "help": "Of that table. Default: service.",
    },
}


def reading_options(*firm: str) -> Decorator:
    """How to read a list and its force table. All but the `firm` ones yield to a plugin's key."""

    def decorate(command: Callable[..., Any]) -> Callable[..., Any]:
        for name, settings in reversed(_READING.items()):
            kind = click.Option if name in firm else YieldingOption
            command = click.option(name, cls=kind, **settings)(command)
        return command

    return decorate


def is_list(file: str | None) -> bool:
    return (file or "").lower().endswith((".csv", ".tsv", ".xlsx", ".xlsm", ".parquet"))


def refuse_without_a_list(given: Mapping[str, Any], remedy: str) -> None:
    for key, value in given.items():
        if value:
            raise InputError(f"--{key.replace('_', '-')} belongs to a member list. {remedy}")


def refuse_bad_output(output: str | None, form: str | None, *sources: str | None) -> None:
    for source in sources if output else ():
        if form not in (None, output_format(str(output), LIST_FORMATS, source=source)):
            raise click.UsageError(f"--format {form} contradicts -o {output}. Give one of them.")


def reading_of(flags: Flags, given: Mapping[str, Any]) -> tuple["ForceOptions", dict[str, Any]]:
    """The values of `reading_options`, as the studies take them."""
    require_extra("lists")
    from knickengine.input.forces.structure import ForceOptions

    rest = dict(given)
    table = ForceOptions(*map(rest.pop, ("forces", "forces_sheet", "cases", "load_level")))
    mapping = _mapping(rest.pop("column"))
    return table, {"fill": flags, "mapping": mapping, **rest}


def progress_for(forces: str | None) -> Callable[[int, int], None] | None:
    if not sys.stderr.isatty():
        return None
    if forces and os.path.isfile(forces) and os.path.getsize(forces) > _LONG_FILE:
        click.echo("Reading the forces\r", nl=False, err=True)
    return _show_progress


def _show_progress(done: int, total: int) -> None:
    if total >= _LONG_LIST or done == total:
        line = f"Checking: {done:,} of {total:,} rows" if done < total else ""
        click.echo(f"\r{line:<50}\r", nl=False, err=True)


def _mapping(texts: Sequence[str]) -> dict[str, str]:
    """A header may hold an equals sign, and a key does not."""
    for text in texts:
        if "=" not in text:
            raise InputError(
                f"--column {quoted(text)} has no '='. Add it, and behind it the key, or nothing "
                "to pass the column over."
            )
    return {header.strip(): key.strip() for header, _, key in (t.rpartition("=") for t in texts)}
