"""Captions that show both in Jupyter and on the site.

Jupyter shows no cell metadata, so a caption is the quotation that follows a figure's cell. Here it
becomes the caption of that figure.
"""

from typing import Any

from docutils import nodes


def _attach(app: Any, doctree: nodes.document) -> None:
    for quotation in list(doctree.findall(nodes.block_quote)):
        cell = quotation.previous_sibling()
        if not (isinstance(cell, nodes.container) and (image := cell.next_node(nodes.image))):
            continue
        figure = cell.next_node(nodes.figure)
        if figure is None:
            # The image's parent holds it together with its plain-text stand-in.
            output, figure = image.parent.parent, nodes.figure()
            output.parent.replace(output, figure)
            figure += output
            doctree.set_id(figure)
        figure += nodes.caption("", "", *quotation.next_node(nodes.paragraph).children)
        quotation.parent.remove(quotation)


def register(app: Any) -> None:
    app.connect("doctree-read", _attach)
