"""The command that checks a list."""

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

_LONG_LIST = 100_000


def _show_progress(done: int, total: int) -> None:
    if total >= _LONG_LIST:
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
    **reading: Any,
) -> None:
    """Check a list of members in CSV, TSV, xlsx or Parquet.

    Member flags fill what the list lacks. Exit status: 2 a row is bad, else 1 a member fails,
    else 3 no method applies to some member or nothing was checked, else 0.
    """
    if output:
        ending = output_format(output, LIST_FORMATS, source=file)
        if form not in (None, ending):
            raise click.UsageError(f"--format {form} contradicts -o {output}. Give one of them.")
    require_extra("lists")
    from knickengine.input.lists.member_list import read_member_list
    from knickengine.output.lists.terminal import summary_lines, table_lines
    from knickengine.output.lists.write import write_file, write_stream
    from knickengine.studies.batch import check_list

    members = read_member_list(rulebook, file, fill=flags, mapping=_mapping(column), **reading)
    results = check_list(rulebook, members, _show_progress if sys.stderr.isatty() else None)
    summary = summary_lines(results)
    if output:
        write_file(results, output, units)
        options.show(summary)
    elif form in ("json", "csv"):
        write_stream(results, sys.stdout.buffer, form, units)
        click.echo("\n".join(summary), err=True)
    else:
        options.show([*table_lines(results, units), "", *summary])
    sys.exit(EXIT_STATUS.get(results.status, BAD_INPUT))
