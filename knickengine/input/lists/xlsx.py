"""The cells of a workbook, as the file stores them.

One pass over a sheet gives values, errors, formulas, formats and merges, each at its address.
The libraries give only some of these at a time, and fill the whole span of a sheet.
"""

import re
from collections.abc import Iterator
from datetime import datetime, timedelta
from functools import cache
from typing import IO, NamedTuple
from xml.etree import ElementTree
from xml.etree.ElementTree import Element
from zipfile import ZipFile

import polars as pl

from knickengine.input.lists.formats import BUILT_IN, is_date
from knickengine.input.lists.grid import NO_RESULT

_BYTES_AT_ONCE, _CELLS_AT_ONCE = 16_384, 20_000
_SCHEMA = {
    "line": pl.Int64,
    "column": pl.Int32,
    "kind": pl.String,
    "style": pl.String,
    "value": pl.String,
}
_Cell = tuple[int, int, str, str, str]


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
        frames, merges, line, filled = [], [], 0, 0
        cells: list[_Cell] = []
        for element in self._children(self._parts[name], "*/{*}sheetData", "*/{*}mergeCells"):
            if (span := element.get("ref")) is not None:
                first, _, last = span.partition(":")
                merges.append(Merge(*_address(first), *_address(last or first)))
                continue
            line, before = int(element.get("r", line + 1)), len(cells)
            cells += self._cells(element, line)
            filled += len(cells) > before
            if filled == most_rows:
                break
            if len(cells) > _CELLS_AT_ONCE:
                frames.append(self._typed(cells))
                cells = []
        return Sheet(pl.concat([*frames, self._typed(cells)], rechunk=True), merges)

    def _open(self, part: str) -> IO[bytes]:
        return self._archive.open(self._files.get(_spelling(part), part))

    def _read(self, part: str) -> bytes:
        with self._open(part) as file:
            return file.read()

    def _children(self, part: str, *parents: str) -> Iterator[Element]:
        """Each as soon as it is complete. This takes half the time of `iterparse`."""
        builder = ElementTree.TreeBuilder()
        top, parser = builder.start("top", {}), ElementTree.XMLParser(target=builder)
        with self._open(part) as file:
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

    def _cells(self, row: Element, line: int) -> Iterator[_Cell]:
        space, column = row.tag.removesuffix("row"), -1
        saved, formula, inline = f"{space}v", f"{space}f", f"{space}is"
        for cell in row:
            address = cell.get("r")
            column = _column(address.rstrip("0123456789")) if address else column + 1
            kind, value = cell.get("t", "n"), cell.findtext(saved)
            if kind == "inlineStr" and (text := cell.find(inline)) is not None:
                value = _text(text)
            elif cell.find(formula) is not None:
                is_empty_text = kind == "str" and value == ""
                if not (value or is_empty_text) or (self._is_stale and value == "0"):
                    kind, value = "e", NO_RESULT
            if value:
                yield line, column, kind, cell.get("s", "0"), value

    def _typed(self, cells: list[_Cell]) -> pl.DataFrame:
        frame = pl.DataFrame(list(zip(*cells, strict=True)) or None, _SCHEMA, orient="col")
        kind, value = frame["kind"], frame["value"]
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
            "line",
            "column",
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
    letters = cell.rstrip("0123456789")
    return int(cell[len(letters) :]), _column(letters)
