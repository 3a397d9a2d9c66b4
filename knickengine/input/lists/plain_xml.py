"""The fast way through a sheet that is spelt as spreadsheets spell it.

Each cell is held against a strict pattern first. If one differs, the XML parser reads the sheet.
"""

import re

import polars as pl

_BYTES_AT_ONCE = 4_000_000
_TEXT = r"(?:[^<>&\r_]|_+[^<>&\r_x]|&(?:amp|lt|gt|quot|apos);)*_*"
_ATTRIBUTES = r'(?: [a-zA-Z0-9:]+="[^"<>]*")*'
_EMPTY_ROWS = rf"(?:<row{_ATTRIBUTES}(?:/>|></row>))*"
_NEXT_ROW = rf"{_EMPTY_ROWS}<row{_ATTRIBUTES}>"
_CELL = (
    r'^[A-Z]{1,3}[0-9]{1,9}"(?: s="[0-9]+")?(?: t="[a-zA-Z]+")?(?:/>|>'
    rf"(?:<f{_ATTRIBUTES}(?:/>|>[^<>]*</f>))?(?:<v>{_TEXT}</v>)?</c>)"
    rf"(?:</row>(?:{_NEXT_ROW}|{_EMPTY_ROWS}</sheetData>))?$"
)
_INLINE = r'( t="inlineStr">)<is><t(?: xml:space="preserve")?>([^<]*)</t></is>'
_ENTITIES = {"&amp;": "&", "&lt;": "<", "&gt;": ">", "&quot;": '"', "&apos;": "'"}
_START, _END, _CELL_START = b"<sheetData>", b"</sheetData>", b'<c r="'


def plain_cells(xml: bytes) -> tuple[pl.DataFrame, bytes] | None:
    """Each cell's address, kind, style, value and has_formula; and the XML without the cells."""
    rows, end = xml.find(_START) + len(_START), xml.rfind(_END)
    start, before = xml.find(_CELL_START, rows), xml[:rows]
    is_utf8 = not re.search(rb"(?i)<!|encoding=.(?!utf-8)", before)
    if not (len(_START) <= rows < start < end and is_utf8):
        return None
    if not re.fullmatch(_NEXT_ROW.encode(), xml[rows:start]):
        return None
    frames, last = [], end + len(_END)
    while start < last:
        stop = found if (found := xml.find(_CELL_START, start + _BYTES_AT_ONCE, end)) > 0 else last
        text = xml[start + len(_CELL_START) : stop].decode()
        cells = pl.Series("xml", [text]).str.split(_CELL_START.decode()).explode()
        if "<is>" in text:
            cells = cells.str.replace(_INLINE, "${1}<v>${2}</v>")
        if not cells.str.contains(_CELL).all():
            return None
        frames.append(_fields(cells, has_entities="&" in text))
        start = stop
    return pl.concat(frames), before + xml[end:]


def _fields(cells: pl.Series, has_entities: bool) -> pl.DataFrame:
    def halves(text: pl.Series, mark: str) -> list[pl.Series]:
        return text.str.splitn(mark, 2).struct.unnest().get_columns()

    tag, content = halves(cells, ">")
    address, attributes = halves(tag, '"')
    value = halves(halves(content, "<v>")[1], "<")[0]
    few = attributes.unique()
    return pl.DataFrame(
        {
            "address": address,
            "kind": attributes.replace_strict(few, few.str.extract(r't="(\w+)"').fill_null("n")),
            "style": attributes.replace_strict(few, few.str.extract(r's="(\w+)"').fill_null("0")),
            "value": value.str.replace_many(_ENTITIES) if has_entities else value,
            "has_formula": content.str.starts_with("<f"),
        }
    )
