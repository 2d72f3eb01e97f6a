from functools import cache

import matplotlib.pyplot as plt
import pytest

from sgene.book import source_root
from sgene.build.pages import Page


@cache
def code_cells(page):
    cells = Page(source_root(), f"book/{page}").read().cells
    return [cell for cell in cells if cell.cell_type == "code"]


@pytest.fixture
def own_numbers():
    """Run a page's first cell and last section with a reader's parameters, and give its names.

    Cells that hold one of the texts in `also` are run too, with each text in `edits` replaced.
    """

    def run(page, also=(), edits=None, **parameters):
        cells, names = code_cells(page), {}
        (last,) = [i for i, x in enumerate(cells) if "parameters" in x.metadata.get("tags", ())]
        for cell in cells[:last]:
            if cell is cells[0] or any(text in cell.source for text in also):
                source = cell.source
                for old, new in (edits or {}).items():
                    source = source.replace(old, new)
                exec(source, names)
        exec(cells[last].source, names)
        assert set(parameters) <= set(names)
        names.update(parameters)
        for cell in cells[last + 1 :]:
            exec(cell.source, names)
        return names

    plt.switch_backend("agg")
    with plt.rc_context():
        yield run
    plt.close("all")
