"""The checks of `treatment-map.md`."""

import numpy as np

from sgene.dynamics import bifurcation_map, equilibria
from sgene.ledger import Findings, Thorough, claim, close, fact, quotes, shows
from sgene.papers.nakakawa.model import treatment as model
from sgene.papers.nakakawa.treatment import derived

from .state_counts import BOXES, discriminant_terms, endemic_count, monic, special_points

# For each map, values of α and η inside each region, by its number of endemic states.
_INSIDE = {
    "table5.1": {0: (5e-5, 2e-5), 1: (5e-4, 0.2), 2: (5e-4, 2e-5)},
    "three": {0: (2e-4, 0.35), 1: (2e-4, 0.2), 2: (2e-3, 0.35), 3: (5e-4, 0.2)},
}
_PRECISION = 1e-6  # that of a special point of a map, relative


def _by_continuation() -> Findings:
    turn, cusp = special_points()
    for preset, kind, point in (("table5.1", "turns-backward", turn), ("three", "cusp", cusp)):
        found = bifurcation_map(model.at(preset), BOXES[preset])
        (special,) = found.of_type(kind)
        yield shows(f"{preset}: its {kind} point", close(point, special.values, rtol=_PRECISION))
        types = sorted({curve.type for curve in found.curves})
        yield shows(f"{preset}: its curves", fact(types == ["branch", "fold"], computed=types))
        for curve in found.curves:
            if curve.type == "fold":
                terms = discriminant_terms(*monic(found.scenario, *curve.values.T))
                # Every term vanishes where a fold meets the threshold, so we use a typical size.
                residual = terms.sum(axis=0) / np.abs(terms).sum(axis=0).clip(np.median(abs(terms)))
            else:
                residual = curve[derived.R_T()] - 1
            yield shows(
                f"{preset}: our formulas put the {curve.type} curve in the same place",
                fact(np.abs(residual).max() < _PRECISION, computed=f"within {_PRECISION:g}"),
            )


@claim("nakakawa:map", "figure", "new", "numeric", title="A map of the endemic states")
def state_map() -> Findings:
    """For which rates of treatment and of death from malaria are there none, one, two or three
    endemic states?

    With the rest of Table 5.1 there are none, one or two. Two need little treatment, and an α
    above 0.000103, where the threshold turns backward. With the rest of our preset three, a wedge
    of three states opens from a cusp at α = 0.000143, η = 0.116.
    """
    for preset, inside in _INSIDE.items():
        found = [equilibria(model.at(preset, alpha=x, eta=y)) for x, y in inside.values()]
        exact = [len(each.endemic) for each in found if each.complete]
        yield shows(f"{preset}: exact counts at a point of each region", close(list(inside), exact))
        shaded = endemic_count(model.at(preset), *np.transpose(list(inside.values())))
        yield shows(f"{preset}: the map's shading there", close(exact, shaded))
    turn, cusp = special_points()
    yield quotes(turn[0], *cusp)
    yield Thorough("continuation gives the cubic's curves and special points", _by_continuation)
