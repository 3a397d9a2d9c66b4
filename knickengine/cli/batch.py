"""The command that checks a list."""

import os
import sys
from collections.abc import Sequence
from typing import Any

import click

from knickengine.base.errors import InputError, quoted
from knickengine.cli import options
from knickengine.cli.options import BAD_INPUT, EXIT_STATUS, Flags, MemberCommand
from knickengine.engine.rulebook import Rulebook
from knickengine.output.figures import Units
from knickengine.output.files import LIST_FORMATS, output_format, require_extra

_LONG_LIST, _LONG_FILE = 100_000, 2_000_000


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


@click.command(cls=MemberCommand)
@click.argument("file", metavar="LIST")
@options.with_rulebook("steelwork")
@click.option("-o", "--output", metavar="OUT", help="A .csv, .tsv, .json, .xlsx or .parquet file.")
@click.option(
    "--column", multiple=True, metavar="HEADER=KEY", help='Map a header: "Lk=length [m]".'
)
@click.option("--sheet", metavar="NAME", help="The workbook's sheet, by name or number.")
@click.option("--skip-lines", multiple=True, metavar="LINES", help="Pass over lines: 2 or 5-9.")
@click.option(
    "--compression", type=click.Choice(["positive", "negative"]), help="Its sign in the list."
)
@click.option(
    "--decimal", type=click.Choice(["point", "comma"]), help="If the list leaves it open."
)
@click.option("--forces", metavar="TABLE", help="Take the loads from an analysis program's table.")
@click.option("--forces-sheet", metavar="NAME", help="Only this sheet of that table.")
@click.option(
    "--cases", multiple=True, metavar="PATTERN", help='Only these cases: "ULS*"; repeatable.'
)
@click.option(
    "--load-level",
    type=click.Choice(["service", "design"]),
    help="Of that table. Default: service.",
)
@click.option("--format", "form", type=click.Choice(["table", "json", "csv"]), help="Without -o.")
@options.units
def batch(
    rulebook: Rulebook,
    file: str,
    flags: Flags,
    output: str | None,
    column: Sequence[str],
    form: str | None,
    units: Units,
    forces: str | None,
    forces_sheet: str | None,
    cases: Sequence[str],
    load_level: str | None,
    **reading: Any,
) -> None:
    """Check a list of members in CSV, TSV, xlsx or Parquet.

    Member flags fill what the list lacks. Exit status: 2 a row is bad, else 1 a member fails,
    else 3 no method applies to some member or nothing was checked, else 0.
    """
    if output:
        ending = output_format(output, LIST_FORMATS, source=file)
        output_format(output, LIST_FORMATS, source=forces)
        if form not in (None, ending):
            raise click.UsageError(f"--format {form} contradicts -o {output}. Give one of them.")
    require_extra("lists")
    from knickengine.input.forces.structure import ForceOptions
    from knickengine.output.lists.terminal import summary_lines, table_lines
    from knickengine.output.lists.write import write_file, write_stream
    from knickengine.studies.structure import check_batch

    table = ForceOptions(forces, forces_sheet, cases, load_level)
    progress = _show_progress if sys.stderr.isatty() else None
    if progress and forces and os.path.isfile(forces) and os.path.getsize(forces) > _LONG_FILE:
        click.echo("Reading the forces\r", nl=False, err=True)
    results = check_batch(
        rulebook, file, table, progress, fill=flags, mapping=_mapping(column), **reading
    )
    summary = summary_lines(results, units)
    if output:
        write_file(results, output, units)
        options.show(summary)
    elif form in ("json", "csv"):
        write_stream(results, sys.stdout.buffer, form, units)
        click.echo("\n".join(summary), err=True)
    else:
        options.show([*table_lines(results, units), "", *summary])
    sys.exit(EXIT_STATUS.get(results.status, BAD_INPUT))
