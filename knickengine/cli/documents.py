"""The commands that draw and typeset: plot and report."""

from collections.abc import Mapping, Sequence
from typing import Any

import click

from knickengine.api import Engine
from knickengine.base.text import Language
from knickengine.cli import options
from knickengine.cli.options import MemberCommand, given_member
from knickengine.cli.other_methods import other_method_lines
from knickengine.engine.result import NOT_APPLICABLE
from knickengine.engine.rulebook import Rulebook
from knickengine.input.files import parse_value
from knickengine.output.tables import printable
from knickengine.output.terminal import verdict_lines

_language = click.option(
    "--lang", type=click.Choice(["en", "de"]), default="en", help="Default: en."
)


@click.command(cls=MemberCommand)
@options.member_file
@options.with_engine("compare")
@click.option("-o", "--output", required=True, metavar="FILE", help="A .svg, .png or .pdf file.")
@click.option(
    "--material", "materials", multiple=True, metavar="NAME", help="Repeatable without a member."
)
@click.option(
    "--diagram",
    type=click.Choice(["stress", "capacity", "both", "interaction"]),
    help="Default: stress and capacity; with moments, interaction and capacity.",
)
@click.option(
    "--detail", metavar="KEY", help="Draw this figure of the methods over λ: omega, chi, ..."
)
@_language
def plot(
    engine: Engine,
    file: str | None,
    flags: Mapping[str, Any],
    output: str,
    materials: Sequence[str],
    **drawing: Any,
) -> None:
    """Draw buckling curves, capacity over length, or the N–M interaction."""
    given = [parse_value(material) for material in materials]
    if not file and set(flags) <= {"section"}:
        engine.plot(output, material=given, section=flags.get("section"), **drawing)
    elif len(given) > 1:
        raise click.UsageError("a member has one material. Give --material once, or no member.")
    else:
        with given_member(file, {**flags, **({"material": given[0]} if given else {})}) as member:
            engine.check(member)
        engine.plot(output, member, **drawing)
    click.echo(printable(f"Wrote {output}"))


@click.command(cls=MemberCommand)
@options.member_file
@options.with_rulebook("steelwork")
@click.option("-o", "--output", required=True, metavar="FILE", help="A .pdf or .html file.")
@_language
@click.option("--project", default="", help="For the title block.")
@click.option("--author", default="", help="For the title block.")
@click.option("--date", default="", help="For the title block, printed as given.")
def report(
    rulebook: Rulebook,
    file: str | None,
    flags: Mapping[str, Any],
    output: str,
    lang: Language,
    **title_block: str,
) -> None:
    """Write a calculation document, in German or English."""
    engine = Engine(rulebook)
    with given_member(file, flags) as member:
        engine.check(member)
    results = engine.report(output, member, lang=lang, **title_block)
    verdict, *lines = verdict_lines(results)
    if results.status == NOT_APPLICABLE:
        lines += other_method_lines(rulebook, lambda other: other.check(member))
    options.show([printable(f"Wrote {output}. {verdict}"), *lines])
