"""How many endemic states the model with treatment has, over deaths from malaria and treatment."""

from itertools import pairwise

import numpy as np
import sympy
from scipy.optimize import root

import sgene
from sgene.dynamics.algebra.compiled import Array
from sgene.papers.nakakawa.model import lambda_h
from sgene.papers.nakakawa.model import treatment as model
from sgene.papers.nakakawa.treatment.printed import written_out

from .treatment_forms import cubic

#: The ranges of the two maps, by the preset that fixes the other parameters.
BOXES = {
    "table5.1": {"alpha": (2e-5, 2e-3), "eta": (1e-5, 0.4)},
    "three": {"alpha": (5e-5, 5e-3), "eta": (0.1, 0.4)},
}
#: a₃, a₂, a₁ and a₀ of the cubic whose positive roots are the endemic forces of infection.
COEFFICIENTS = written_out(sympy.ImmutableMatrix(sympy.Poly(cubic, lambda_h).all_coeffs()))


def monic(scenario: sgene.Scenario, alpha: Array | float, eta: Array | float) -> Array:
    """a₂/a₃, a₁/a₃ and a₀/a₃, for whole arrays of α and η."""
    values = scenario.values | {"alpha": alpha, "eta": eta}
    first, *rest = model.compile(COEFFICIENTS)(scenario.start_vector, list(values.values()))
    return np.array(rest) / first


def discriminant_terms(b: Array, c: Array, d: Array) -> Array:
    """The five terms of the discriminant of x³ + bx² + cx + d."""
    return np.array([18 * b * c * d, -4 * b**3 * d, b**2 * c**2, -4 * c**3, -27 * d**2])


def endemic_count(scenario: sgene.Scenario, alpha: Array, eta: Array) -> Array:
    """The number of endemic states, for whole arrays of α and η, from the signs in the cubic."""
    b, c, d = monic(scenario, alpha, eta)
    sign_changes = sum(left * right < 0 for left, right in pairwise([1, b, c, d]))
    # Descartes' rule is exact if all roots are real. A lone real root has the sign of -d.
    return np.where(discriminant_terms(b, c, d).sum(axis=0) > 0, sign_changes, d < 0)


def borders(scenario: sgene.Scenario, alpha: Array, eta: Array) -> tuple[Array, Array]:
    """Two arrays over α and η: one changes sign on the threshold, and the other on the folds."""
    b, c, d = monic(scenario, alpha, eta)
    # A double root is (9d - bc)/(2(b² - 3c)). Where it is negative, no endemic states meet.
    negative = (9 * d - b * c) * (b**2 - 3 * c) < 0
    return d, np.ma.masked_where(negative, discriminant_terms(b, c, d).sum(axis=0))


def special_points() -> tuple[Array, Array]:
    """α and η where Table 5.1's threshold turns backward, and at the other map's cusp."""
    table, three = model.at(), model.at("three")

    def double_root_at_zero(logarithms: Array) -> Array:
        return monic(table, *np.exp(logarithms))[1:]

    def triple_root(logarithms: Array) -> Array:
        b, c, d = monic(three, *np.exp(logarithms))
        return np.array([3 * c / b**2 - 1, 27 * d / b**3 - 1])

    turn = root(double_root_at_zero, np.log([1e-4, 1e-4]), tol=1e-11)
    cusp = root(triple_root, np.log([1.4e-4, 0.115]), tol=1e-11)
    if not (turn.success and cusp.success):
        raise sgene.SolveError("The special points of the cubic were not found.")
    return np.exp(turn.x), np.exp(cusp.x)
