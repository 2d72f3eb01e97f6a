"""Names and values from a table, as spreadsheets save them."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from sgene.files.text import LineError

_DELIMITERS = "\t;,|= "
_VALUE_HEADING = re.compile(r"(param(eter)?[ _]?)?val(ues?)?( ?[(\[].*)?", re.I)
_NOTE_HEADING = re.compile(r"note|comment|desc|meaning|remark|source|ref|unit", re.I)
_NUMERIC = re.compile(r"[-+−(=]*[.,]?\d[\d\s.,/*^()eE%+−-]*")
_DATE = re.compile(r"(19|20)\d\d(-\d\d-\d\d.*)?|\d\d?[./]\d\d?[./]\d{4}.*")
_NAME_AND_NUMBER = re.compile(r"\w+\s*[,;=|\t]\s*[-.]?\d[\d.,/eE-]*|\w+:? [-\d]*[.,/]\d+")


class Entry(NamedTuple):
    """A name and its value, both as written."""

    line: int
    name: str
    value: str


class _Row(NamedTuple):
    line: int
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


def read_sheet(text: str, is_name: Callable[[str], bool]) -> tuple[list[Entry], str]:
    """The entries of a table, and the delimiter under which most of its rows hold a name."""
    declared = re.match(r'"?sep=(.)"?\n', text)
    text = text[declared.end() - 1 :] if declared else text

    def fit(delimiter: str) -> tuple[int, int]:
        rows = [row.cells for row in _rows(text, delimiter, strict=False) if len(row.cells) > 1]
        paired = sum(any(map(_NUMERIC.fullmatch, cells[1:])) for cells in rows)
        return sum(any(map(is_name, cells[:4])) for cells in rows[:200]), paired

    delimiter = declared[1] if declared else max(_DELIMITERS, key=fit)
    rows = list(_rows(text, delimiter, strict=True))
    margin = min((next(k for k, x in enumerate(row.cells) if x) for row in rows), default=0)
    rows = [_Row(row.line, row.cells[margin:]) for row in rows]
    return list(_entries(rows, delimiter, is_name)), delimiter


def _rows(text: str, delimiter: str, *, strict: bool) -> Iterator[_Row]:
    """The rows that are neither blank nor comments, without spaces or empty cells at their ends."""
    lines = ("\n" if line.lstrip().startswith("#") else line for line in io.StringIO(text))
    reader, line = csv.reader(lines, delimiter=delimiter, skipinitialspace=True), 1
    try:
        for raw in reader:
            if strict and any(
                re.search(rf"\n\s*\w+{re.escape(delimiter)}\s*\.?\d", x) for x in raw
            ):
                raise LineError(line, "A quotation mark here takes in the rows below. Close it.")
            cells = [re.sub(r"^['‘“](.*)['’”]$", r"\1", cell.strip()) for cell in raw]
            while cells and not cells[-1]:
                cells.pop()
            if cells and not cells[0].startswith("#"):
                yield _Row(line, cells)
            line = reader.line_num + 1
    except csv.Error as error:
        raise LineError(line, f"Cannot read this row: {error}.") from None


def _entries(rows: list[_Row], delimiter: str, is_name: Callable[[str], bool]) -> Iterator[Entry]:
    first = _first_entry(rows, is_name)
    header = rows[first - 1].cells if first else []
    labelled = [k for k, heading in enumerate(header) if _VALUE_HEADING.fullmatch(heading)]
    if len(labelled) > 1:
        raise LineError(rows[first - 1].line, "Several columns are headed 'value'. Keep one.")
    body = [row for row in rows[first:] if row.cells != header]
    names = max(range(4), key=lambda k: sum(is_name(row.cell(k)) for row in body[:200]))
    values = labelled[0] if labelled and labelled[0] != names else names + 1
    notes_next = any(map(_NOTE_HEADING.match, header[values + 1 : values + 2]))
    for row in body:
        name, value, after = row.cell(names), row.cell(values), row.cell(values + 1)
        if not name or (len(row.cells) == 1 and not is_name(name)):
            raise LineError(
                row.line,
                f"Expected a name and a value with {delimiter!r} between them; got "
                f"{delimiter.join(row.cells)[:40]!r}. Begin the line with # if it is a remark.",
            )
        split = delimiter == "," and re.search(r"(?<![.\d])\d+$", value) and after[:1].isdigit()
        if split and _NUMERIC.fullmatch(after) and (notes_next or len(row.cells) > len(header)):
            raise LineError(
                row.line,
                f"{name} is '{value},{after}', which could be one number or two columns. "
                "Write decimals with a point, and no thousands separators.",
            )
        if _NUMERIC.fullmatch(after) and not (labelled or notes_next):
            raise LineError(
                row.line,
                f"{name} has two numbers, {value} and {after}. Head the column to use 'value'.",
            )
        if delimiter == " " and after and not after.startswith("#"):
            raise LineError(row.line, "Separate the columns with commas, semicolons or tabs.")
        yield Entry(row.line, name, value)


def _first_entry(rows: list[_Row], is_name: Callable[[str], bool]) -> int:
    """How many rows are titles and headings. One that might hold a value is never among them."""
    named = next((k for k, row in enumerate(rows) if _names_one(row, is_name)), len(rows))
    # Above a header that we know, a title may come with a year or a date.
    headers = [k for k in range(named) if any(map(_VALUE_HEADING.fullmatch, rows[k].cells))]
    for place, row in enumerate(rows[:named]):
        numbers = [cell for cell in row.cells[1:] if re.match(r"\W*\d", cell)]
        above = place <= min(headers, default=-1)
        is_title = above and (" " in row.cells[0] or all(map(_DATE.fullmatch, numbers)))
        if (numbers and not is_title) or _NAME_AND_NUMBER.fullmatch(row.cells[0]):
            return place
    return named


def _names_one(row: _Row, is_name: Callable[[str], bool]) -> bool:
    """Whether it names a parameter, even with the wrong delimiter before its value."""
    word, *rest = re.split(r"[\s,;:=|]+", row.cells[0])
    return any(map(is_name, row.cells[:4])) or bool(
        rest and is_name(word) and _NUMERIC.match(rest[0])
    )
