"""Numbers in prose. MyST's ``{eval}`` role needs a live kernel, and Sphinx gets none here.

So a cell that evaluates a paragraph's expressions is run just before it, and its results take
the place of the roles.
"""

import re

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell

_TAG = "inline-values"
# A fenced example or a double-backtick span is matched first, so that it is left alone.
_ROLE = re.compile(r"^(`{3,})[a-z]*\n.*?^\1$|(?<!`)``[^`].*?``|\{eval\}`([^`]+)`", re.M | re.S)


def with_value_cells(cells: list[NotebookNode]) -> list[NotebookNode]:
    """`cells` with an evaluating cell before each text cell that needs one."""
    extended = []
    for cell in cells:
        found = _ROLE.finditer(cell.source) if cell.cell_type == "markdown" else ()
        if values := ", ".join(f"str({match[2]})" for match in found if match[2]):
            source = f'display({{"application/json": [{values}]}}, raw=True)'
            extended.append(
                new_code_cell(source, id=f"{cell.id}-values", metadata={"tags": [_TAG]})
            )
        extended.append(cell)
    return extended


def is_value_cell(cell: NotebookNode) -> bool:
    return _TAG in cell.metadata.get("tags", ())


def fill_in(text: str, value_cell: NotebookNode) -> str:
    """`text` with each role replaced by its value, which stays plain text."""
    values = iter(value_cell.outputs[-1].data["application/json"])
    return _ROLE.sub(lambda match: _plain(next(values)) if match[2] else match[0], text)


def _plain(value: str) -> str:
    signed = re.sub(r"(?<![\w.])-(?=\d)", "−", " ".join(value.split()))
    return re.sub(r"[\\`*_\[\]<>&$|{}]", r"\\\g<0>", signed)
