"""The papers: their built-in models and their claims, loaded only when asked for."""

from collections.abc import Callable
from importlib import import_module
from importlib.util import find_spec

from sgene.dynamics.errors import unknown_name
from sgene.dynamics.model import Model
from sgene.ledger import Claim, Result

_BOOK_ORDER = ("feng", "nakakawa", "gweryina", "adeyemi", "abdurrahman")
PAPERS = tuple(key for key in _BOOK_ORDER if find_spec(f"{__name__}.{key}"))


def _models_of(paper: str) -> dict[str, Model]:
    return {each.name: each for each in import_module(f"{__name__}.{paper}.model").MODELS}


def models() -> dict[str, Model]:
    """The built-in models, by name."""
    return {name: each for paper in PAPERS for name, each in _models_of(paper).items()}


def model(name: str) -> Model:
    """The built-in model called `name`."""
    paper = name.partition("-")[0]
    if paper in PAPERS and name in _models_of(paper):
        return _models_of(paper)[name]
    raise unknown_name("model", name, models())


def _claims_of(paper: str) -> dict[str, Claim]:
    return {each.id: each for each in import_module(f"{__name__}.{paper}.claims").CLAIMS}


def claims(*selection: str) -> list[Claim]:
    """The claims named by paper or by id, each once; all of them if nothing is named."""
    chosen: dict[str, Claim] = {}
    for name in selection or PAPERS:
        paper = name.partition(":")[0]
        known = _claims_of(paper) if paper in PAPERS else {}
        if name in PAPERS:
            chosen |= known
        elif name in known:
            chosen[name] = known[name]
        else:
            raise unknown_name("paper or claim", name, [*PAPERS, *(each.id for each in claims())])
    return list(chosen.values())


def verify(*selection: str, progress: Callable[[Result], None] | None = None) -> list[Result]:
    """Run the checks of the claims named by paper or by id; all of them if nothing is named.

    `progress` is called with each result as it arrives.
    """
    results = []
    for each in claims(*selection):
        results.append(each.run())
        if progress:
            progress(results[-1])
    return results
