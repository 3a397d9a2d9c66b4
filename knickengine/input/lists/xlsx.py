"""The cells of a workbook, as the file stores them.

One pass over a sheet gives values, errors, formulas, formats and merges, each at its address.
The libraries give only some of these at a time, and fill the whole span of a sheet.
"""

import re
from collections.abc import Iterator
from datetime import datetime, timedelta
from functools import cache
from string import ascii_letters
from typing import NamedTuple
from xml.etree import ElementTree
from xml.etree.ElementTree import Element
from zipfile import ZipFile, ZipInfo

import polars as pl

from knickengine.input.lists.formats import BUILT_IN, is_date
from knickengine.input.lists.grid import NO_RESULT
from knickengine.input.lists.plain_xml import plain_cells

_BYTES_AT_ONCE, _CELLS_AT_ONCE = 16_384, 20_000
# A larger sheet is not held in memory whole.
_LARGEST_AT_ONCE = 300_000_000
_SCHEMA = {
    "address": pl.String,
    "kind": pl.String,
    "style": pl.String,
    "value": pl.String,
    "has_formula": pl.Boolean,
}
_DIGITS = "0123456789"
_Cell = tuple[str, str, str, str | None, bool]


class Merge(NamedTuple):
    top: int
    left: int
    bottom: int
    right: int


class Sheet(NamedTuple):
    """`cells` has line, column, text, number, format and is_error of each filled cell."""

    cells: pl.DataFrame
    merges: list[Merge]


class Workbook:
    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive
        self._files = {_spelling(name): name for name in archive.namelist()}
        links = ElementTree.fromstring(self._read("xl/_rels/workbook.xml.rels"))
        targets = {link.get("Id"): _part(link.get("Target", "")) for link in links}
        by_type = {link.get("Type", "").rpartition("/")[2]: link.get("Id") for link in links}
        book = ElementTree.fromstring(self._read("xl/workbook.xml"))
        self._parts: dict[str, str] = {}
        self.hidden: set[str] = set()
        for sheet in book.iterfind("{*}sheets/{*}sheet"):
            link = {key.rpartition("}")[2]: value for key, value in sheet.items()}["id"]
            if "chartsheets/" not in targets[link]:
                self._parts[sheet.attrib["name"]] = targets[link]
            if sheet.get("state", "visible") != "visible":
                self.hidden.add(sheet.attrib["name"])
        self.names = list(self._parts)
        # A program that writes formulas without computing them saves 0, and sets this.
        self._is_stale = _is_set(book, "calcPr", "fullCalcOnLoad")
        is_mac = _is_set(book, "workbookPr", "date1904")
        self._epoch = datetime(1904, 1, 1) if is_mac else datetime(1899, 12, 30)
        strings, styles = (
            targets.get(by_type.get(kind, ""), f"xl/{kind}.xml")
            for kind in ("sharedStrings", "styles")
        )
        self._strings = pl.Series(values=list(self._shared_strings(strings)), dtype=pl.String)
        self._formats = self._number_formats(styles)

    def sheet(self, name: str, most_rows: int | None = None) -> Sheet:
        """With `most_rows`, only that many filled rows are read, and no merges."""
        part = self._parts[name]
        is_whole = most_rows is None and self._entry(part).file_size < _LARGEST_AT_ONCE
        if is_whole and (plain := plain_cells(self._read(part))):
            spans = ElementTree.fromstring(plain[1]).iterfind("{*}mergeCells/*")
            return Sheet(self._typed(plain[0]), [_merge(span.attrib["ref"]) for span in spans])
        return self._parsed(part, most_rows)

    def _parsed(self, part: str, most_rows: int | None) -> Sheet:
        frames, merges, line, filled = [], [], 0, 0
        cells: list[_Cell] = []
        for element in self._children(part, "*/{*}sheetData", "*/{*}mergeCells"):
            if (span := element.get("ref")) is not None:
                merges.append(_merge(span))
                continue
            line, before = int(element.get("r", line + 1)), len(cells)
            cells += _cells(element, line)
            filled += len(cells) > before
            if filled == most_rows:
                break
            if len(cells) > _CELLS_AT_ONCE:
                frames.append(self._typed(_frame(cells)))
                cells = []
        return Sheet(pl.concat([*frames, self._typed(_frame(cells))], rechunk=True), merges)

    def _entry(self, part: str) -> ZipInfo:
        return self._archive.getinfo(self._files.get(_spelling(part), part))

    def _read(self, part: str) -> bytes:
        return self._archive.read(self._entry(part))

    def _children(self, part: str, *parents: str) -> Iterator[Element]:
        """Each as soon as it is complete. This takes half the time of `iterparse`."""
        builder = ElementTree.TreeBuilder()
        top, parser = builder.start("top", {}), ElementTree.XMLParser(target=builder)
        with self._archive.open(self._entry(part)) as file:
            is_open = True
            while is_open:
                if is_open := bool(chunk := file.read(_BYTES_AT_ONCE)):
                    parser.feed(chunk)
                else:
                    parser.close()
                for parent in (found for path in parents for found in top.iterfind(path)):
                    complete = slice(-1 if is_open else None)
                    yield from parent[complete]
                    del parent[complete]

    def _typed(self, frame: pl.DataFrame) -> pl.DataFrame:
        kind_is, saved = pl.col("kind").eq, pl.col("value")
        is_missing = saved.is_null() | ((saved == "") & ~kind_is("str"))
        has_no_result = pl.col("has_formula") & (is_missing | ((saved == "0") & self._is_stale))
        frame = frame.with_columns(
            kind=pl.when(has_no_result).then(pl.lit("e")).otherwise("kind"),
            value=pl.when(has_no_result).then(pl.lit(NO_RESULT)).otherwise(saved),
        ).filter(saved != "")
        kind, value = frame["kind"], frame["value"]
        letters = frame["address"].str.strip_chars_end(_DIGITS)
        columns = {own: _column(own) for own in letters.unique()}
        formats = frame["style"].replace_strict(self._formats, default=None, return_dtype=pl.String)
        number = value.set(kind != "n", None).str.strip_chars().cast(pl.Float64, strict=False)
        rounded = number.round(9).zip_with(number.abs().fill_null(0) > 1e-3, number)
        text = pl.select(
            pl.coalesce(
                self._strings.gather(value.set(kind != "s", None).cast(pl.UInt32)),
                rounded.cast(pl.String).str.strip_suffix(".0"),
                pl.when(kind == "b").then((value == "1").cast(pl.String)),
                value,
            )
        ).to_series()
        dated = [code for code in formats.drop_nulls().unique() if is_date(code)]
        if len(rows := (formats.is_in(dated) & number.is_between(0, 2e6)).arg_true()):
            days = number.gather(rows)
            dates = [str(self._epoch + timedelta(seconds=round(day * 86400))) for day in days]
            text = text.scatter(rows, dates)
            number = number.scatter(rows, None)
        return frame.select(
            line=frame["address"].str.strip_chars_start(ascii_letters).cast(pl.Int64),
            column=letters.replace_strict(columns, return_dtype=pl.Int32),
            text=text,
            number=number,
            format=formats.set(kind != "n", None),
            is_error=kind == "e",
        ).filter(pl.col("text").str.strip_chars() != "")

    def _shared_strings(self, part: str) -> Iterator[str]:
        if _spelling(part) in self._files:
            yield from (_text(own) for own in self._children(part, "*") if own.tag.endswith("si"))

    def _number_formats(self, part: str) -> dict[str, str | None]:
        """By the number of the style; None for the general format."""
        formats: dict[str, str | None] = {"0": None}
        if _spelling(part) not in self._files:
            return formats
        styles = ElementTree.fromstring(self._read(part))
        codes = BUILT_IN | {
            int(own.attrib["numFmtId"]): own.get("formatCode", "")
            for own in styles.iterfind("{*}numFmts/{*}numFmt")
        }
        for number, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf")):
            formats[str(number)] = codes.get(int(style.get("numFmtId", 0)))
        return formats


def _cells(row: Element, line: int) -> Iterator[_Cell]:
    space, address = row.tag.removesuffix("row"), ""
    saved, formula, inline = f"{space}v", f"{space}f", f"{space}is"
    for cell in row:
        address = cell.get("r") or f"{_next_letters(address.rstrip(_DIGITS))}{line}"
        kind, value = cell.get("t", "n"), cell.findtext(saved)
        if kind == "inlineStr" and (text := cell.find(inline)) is not None:
            yield address, kind, cell.get("s", "0"), _text(text), False
        elif (has_formula := cell.find(formula) is not None) or value:
            yield address, kind, cell.get("s", "0"), value, has_formula


def _frame(cells: list[_Cell]) -> pl.DataFrame:
    return pl.DataFrame(list(zip(*cells, strict=True)) or None, _SCHEMA, orient="col")


def _next_letters(letters: str) -> str:
    if letters.endswith("Z"):
        return f"{_next_letters(letters[:-1])}A"
    return letters[:-1] + chr(ord(letters[-1]) + 1) if letters else "A"


def _merge(span: str) -> Merge:
    first, _, last = span.partition(":")
    return Merge(*_address(first), *_address(last or first))


def _spelling(part: str) -> str:
    """The format lets the names of its parts differ in case."""
    return part.replace("\\", "/").lower()


def _part(target: str) -> str:
    return target[1:] if target.startswith("/") else f"xl/{target}"


def _is_set(book: Element, tag: str, setting: str) -> bool:
    return any(own.get(setting) in ("1", "true") for own in book.iterfind(f"{{*}}{tag}"))


def _text(string: Element) -> str:
    """Of plain or formatted text, without its phonetic hints."""
    if len(string) == 1 and string[0].tag.endswith("}t"):
        text = string[0].text or ""
    else:
        runs = [*string.iterfind("{*}t"), *string.iterfind("{*}r/{*}t")]
        text = "".join(run.text or "" for run in runs)
    if "_x" in text:
        return re.sub("_x(00[0-9A-Fa-f]{2})_", lambda code: chr(int(code[1], 16)), text)
    return text


@cache
def _column(letters: str) -> int:
    if not re.fullmatch("[A-Za-z]{1,3}", letters):
        raise ValueError(f"{letters[:20]!r} is no column")
    return sum((ord(c) - 64) * 26**power for power, c in enumerate(letters.upper()[::-1])) - 1


def _address(cell: str) -> tuple[int, int]:
    letters = cell.rstrip(_DIGITS)
    return int(cell[len(letters) :]), _column(letters)
