"""Writes a checked list."""

import io
import os
from typing import IO

import polars as pl

from knickengine.base.text import FORMULA_START
from knickengine.input.lists.member_list import MemberList
from knickengine.output.figures import Units
from knickengine.output.files import LIST_FORMATS, output_format, replacing
from knickengine.output.lists.forces import forces_record
from knickengine.output.lists.summary import counted_notes, worst_members
from knickengine.output.lists.table import result_table
from knickengine.output.lists.workbook import write_workbook
from knickengine.output.tables import SIGNED_NUMBER, as_text_in_a_sheet, json_text
from knickengine.studies.batch import ListResults
from knickengine.studies.structure import StructureResults


def write_file(results: ListResults, path: str | os.PathLike[str], units: Units) -> None:
    form = output_format(path, LIST_FORMATS, source=results.members.path)
    if isinstance(results, StructureResults):
        output_format(path, LIST_FORMATS, source=results.structure.how.path)
    with replacing(path) as draft:
        if form == "xlsx":
            write_workbook(results, draft, units)
        else:
            with draft.open("wb") as file:
                write_stream(results, file, form, units)


def write_stream(results: ListResults, file: IO[bytes], form: str, units: Units) -> None:
    typed = form in ("json", "parquet")
    frame = result_table(results, units, typed, str if typed else as_text_in_a_sheet)
    if form == "parquet":
        packed = io.BytesIO()  # polars would hide a full disk behind an error of its own
        frame.write_parquet(packed)
        file.write(packed.getbuffer())
    elif form == "json":
        summary = {
            "counts": results.counts,
            "worst": worst_members(results),
            "unused_columns": results.members.unused_columns,
            "notes": counted_notes(results),
        }
        if isinstance(results, StructureResults):
            summary["forces"] = forces_record(results)
        file.write(f'{{"summary": {json_text(summary)},\n"rows": '.encode())
        rows = io.BytesIO()
        pl.DataFrame([_readable(column) for column in frame]).write_json(rows)
        file.write(rows.getbuffer())
        rest = json_text(
            {"cautions": list(results.cautions), "configuration": results.configuration}
        )
        file.write(f",{rest.removeprefix('{')}\n".encode())
    else:
        _inert(frame, results.members).write_csv(file, separator="\t" if form == "tsv" else ",")


def _readable(column: pl.Series) -> pl.Series:
    if column.dtype != pl.Binary:
        return column
    return column.alias("bytes").bin.encode("hex").alias(column.name)


def _inert(frame: pl.DataFrame, members: MemberList) -> pl.DataFrame:
    """With an apostrophe before each header and own cell that a spreadsheet would run."""
    # By position, since polars takes a name such as "^a$" or "*" for a pattern.
    texts = [index for index in range(len(members.columns)) if members.may_hold_formulas(index)]
    headers = [as_text_in_a_sheet(name) for name in frame.columns]
    frame = pl.DataFrame({str(index): column for index, column in enumerate(frame)})
    for cell in (pl.col(str(i)) for i in texts if frame[:, i].str.contains(FORMULA_START).any()):
        runs = cell.str.contains(FORMULA_START) & ~cell.str.contains(SIGNED_NUMBER)
        frame = frame.with_columns(pl.when(~runs).then(cell).otherwise("'" + cell))
    for index, header in enumerate(headers):
        while headers.count(header) > 1:
            headers[index] = header = f"{header} "
    frame.columns = headers
    return frame
