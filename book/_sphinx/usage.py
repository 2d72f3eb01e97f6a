"""Which of the library's names a page uses, read from its code."""

import ast
from collections.abc import Iterator
from functools import cache
from importlib import import_module
from types import ModuleType
from typing import Any

from sgene.build.inline import with_value_cells
from sgene.build.pages import Page


def resolve(name: str) -> Any:
    """What a dotted name stands for. As in an import, an attribute comes before a submodule."""
    parent, _, last = name.rpartition(".")
    if parent and hasattr(owner := resolve(parent), last):
        return getattr(owner, last)
    return import_module(name)


def used_names(page: Page) -> set[str]:
    """The dotted names that a page imports from the library, or takes from a module of it."""
    return {_within_modules(name, attributes) for name, *attributes in mentions(page)}


@cache
def mentions(page: Page) -> set[tuple[str, ...]]:
    """Each name that a page imports from the library, alone and with the attributes that follow."""
    cells = [cell for cell in with_value_cells(page.read().cells) if cell.cell_type == "code"]
    nodes = [node for cell in cells for node in ast.walk(ast.parse(cell.source))]
    imports = [pair for node in nodes for pair in _imports(node) if pair[1].startswith("sgene")]
    imported = dict(imports)
    found: set[tuple[str, ...]] = {(name,) for _, name in imports}
    for node in nodes:
        if isinstance(node, ast.Attribute):
            first, *attributes = ast.unparse(node).split(".")
            if first in imported:
                found.add((imported[first], *attributes))
    return found


def _imports(node: ast.AST) -> Iterator[tuple[str, str]]:
    """Each name that a statement binds by importing, with the dotted name that it stands for."""
    if isinstance(node, ast.Import):
        yield from ((each.asname or each.name, each.name) for each in node.names)
    elif isinstance(node, ast.ImportFrom):
        yield from ((each.asname or each.name, f"{node.module}.{each.name}") for each in node.names)


def _within_modules(name: str, attributes: list[str]) -> str:
    """`name` followed by its attributes, as far as the first thing that is not a module."""
    for attribute in attributes:
        owner = resolve(name)
        if not (isinstance(owner, ModuleType) and hasattr(owner, attribute)):
            break
        name = f"{name}.{attribute}"
    return name
