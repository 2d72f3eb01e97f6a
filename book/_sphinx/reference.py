"""The part of the Python reference that is written from what the pages use."""

import inspect
import re
from collections.abc import Iterator, Sized
from itertools import groupby
from types import ModuleType
from typing import Any

import sympy
from sphinx.pycode import ModuleAnalyzer

from sgene.book import FOLDER, code_files, source_root
from sgene.build import fingerprints
from sgene.build.pages import notebook_pages
from sgene.dynamics import Model
from sgene.dynamics.algebra.typeset import latex

from . import incremental
from .usage import mentions, resolve, used_names

#: The reference's own text describes these modules in full.
IN_FULL = ("sgene", "sgene.views", "sgene.build", "sgene.explorers")

_MARK = "% The build lists those names here."
_LONGEST_FORMULA = 60  # characters; a longer one is better read in its source


def names_in_pages() -> list[tuple[str, str]]:
    """Each function, class and value that a page uses, as its module and its name there."""
    used = {name for page in notebook_pages(source_root()) for name in used_names(page)}
    split = (name.rpartition(".") for name in used if not isinstance(resolve(name), ModuleType))
    return sorted((module, name) for module, _, name in split)


def _grounds() -> str:
    """A digest of what the reference rests on in the book. It imports none of that."""
    used = sorted({each for page in notebook_pages(source_root()) for each in mentions(page)})
    named = {word for each in used for word in each[0].split(".")}
    beside = code_files()
    code = [x for x in beside if x.stem in named or not x.stem.endswith("_checks")]
    return fingerprints.digest(used, fingerprints.of_files(code, FOLDER))


def _sections() -> Iterator[str]:
    for module, pairs in groupby(names_in_pages(), key=lambda pair: pair[0]):
        if module not in IN_FULL:
            entries = "\n\n".join(_entry(resolve(module), name) for _, name in pairs)
            about = _literal((resolve(module).__doc__ or "").partition("\n")[0])
            yield f"### {module.removeprefix('sgene.')}"
            yield f"```{{eval-rst}}\n.. currentmodule:: {module}\n\n{about}\n\n{entries}\n```"


def _entry(module: ModuleType, name: str) -> str:
    value = getattr(module, name)
    if inspect.isclass(value):
        return f".. autoclass:: {name}\n   :members:"
    if inspect.isfunction(inspect.unwrap(value)):
        return f".. autofunction:: {name}"
    comment = ModuleAnalyzer.for_module(module.__name__).find_attr_docs().get(("", name), ())
    text = " ".join([*map(_literal, filter(None, comment)), _describe(module, value)])
    return f".. py:data:: {name}\n\n   {text}"


def _describe(module: ModuleType, value: Any) -> str:
    """What sort of thing a value is. A symbol gets its meaning from a model in `module`."""
    if isinstance(value, Model):
        return f"The model ``{value.name}``. {_literal(value.title)}"
    if isinstance(value, sympy.Symbol):
        models = [each for each in vars(module).values() if isinstance(each, Model)]
        known = [q for each in models for q in (*each.states.values(), *each.parameters.values())]
        meanings = (f": {_literal(q.meaning)}" for q in known if q.symbol == value and q.meaning)
        return f"The symbol :math:`{latex(value)}`{next(meanings, '')}."
    if isinstance(value, sympy.MatrixBase):
        return f"A {value.rows} × {value.cols} matrix of formulas."
    if isinstance(value, sympy.Basic):
        if len(str(value)) <= _LONGEST_FORMULA:
            return f"The formula :math:`{latex(value)}`."
        symbols = ", ".join(sorted(map(latex, value.free_symbols)))
        return f"A formula in :math:`{symbols}`."
    entries = f" with {len(value)} entries" if isinstance(value, Sized) else ""
    return f"A ``{type(value).__name__}``{entries}."


def _literal(text: str) -> str:
    """`text` with the signs of mathematics, outside backticks, kept from acting as markup."""
    return re.sub(r"(`+[^`]*`+)|[*|_]", lambda match: match[1] or f"\\{match[0]}", text)


def _fill_in(app: Any, page: str, source: list[str]) -> None:
    if _MARK in source[0]:
        incremental.rests_on(app.env, _grounds)
        source[0] = source[0].replace(_MARK, "\n\n".join(_sections()))


def _tidy_docstring(app: Any, what: str, name: str, *details: Any) -> None:
    lines = details[-1]
    if what == "module":
        lines.clear()
    elif name.startswith(("sgene.papers.", "sgene.book.")):
        lines[:] = _literal("\n".join(lines)).split("\n")


def _skip_described(app: Any, what: str, name: str, *_: Any) -> bool | None:
    """Let a module's listing take just those names that the reference has not yet placed."""
    full_name = f"{app.env.temp_data.get('autodoc:module')}.{name}"
    return True if what == "module" and full_name in app.env.domains["py"].objects else None


def register(app: Any) -> None:
    """Have Sphinx complete the reference as it reads it."""
    app.connect("source-read", _fill_in)
    app.connect("autodoc-skip-member", _skip_described)
    app.connect("autodoc-process-docstring", _tidy_docstring)
