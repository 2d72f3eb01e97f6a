"""The checks of `treatment-stability.md`, in the order of the proof on that page."""

from collections.abc import Iterator
from functools import cache

import sympy

from sgene.dynamics import equilibria, symbols
from sgene.dynamics.algebra import factored
from sgene.ledger import (
    Comparison,
    Finding,
    Findings,
    claim,
    close,
    confirms,
    fact,
    identity,
    positive,
    shows,
)
from sgene.papers.nakakawa import model as n
from sgene.papers.nakakawa.model import (
    I1,
    I2,
    S1,
    Nh,
    R,
    alpha,
    delta,
    eta,
    lambda_h,
    lambda_m,
    mu1,
)
from sgene.papers.nakakawa.model import treatment as model
from sgene.papers.nakakawa.treatment import derived
from sgene.papers.nakakawa.treatment.printed import q1, q2, q3, written_out

from .cited import proved_in
from .treatment_forms import same

x, _s, _t, _u = symbols("x s t u")
# For the cards: A and F by name, and parts that are taken only when a sign is proved.
_A, _F = sympy.symbols("A F")
_Re, _Im = sympy.Function("Re"), sympy.Function("Im")

F = (x + mu1) * (x + q1 + lambda_h + lambda_h * eta / (x + q3)) + alpha * lambda_h
K = alpha * lambda_h * S1 / Nh
z = (x + lambda_m) / delta
# The relative change of each infectious class, for a relative change of 1 in λₕ.
RESPONSE = {
    I1: q1 * (x + mu1) / F,
    R: q1 * (x + mu1) / F * q3 / (x + q3),
    I2: q2 / (x + q2 + lambda_h),
}
_WEIGHT = {I1: I1, R: n.epsilon * R, I2: I2}
A = sum(_WEIGHT[each] * RESPONSE[each] for each in RESPONSE) / sum(_WEIGHT.values())


def _loop() -> Iterator[Finding]:
    """The Jacobian is J₀ + BC: the classes at fixed forces, and the forces' response to them."""
    forces, states = sympy.Matrix([lambda_h, lambda_m]), model.state_symbols
    rates, total = derived.rates(), model.definitions[Nh]
    meanings = sympy.Matrix([model.definitions[each] for each in forces])
    # Relative changes of the forces, which do not depend on the chances θ and φ.
    C = meanings.xreplace({Nh: total}).applyfunc(sympy.log).jacobian(states).applyfunc(factored)
    B = rates.jacobian(forces) * sympy.diag(*forces)
    open_loop = x * sympy.eye(len(states)) - rates.jacobian(states)
    loop = C * open_loop.LUsolve(B).applyfunc(factored)
    ours = sympy.Matrix([[K / _F, 1 / (1 + z)], [_A + K / _F, 0]])
    ratios = {I1: lambda_h * S1 / q1, I2: lambda_h * n.S2 / q2, n.Im: lambda_m * n.Sm / delta}
    at_rest = ratios | {R: eta * ratios[I1] / q3}
    balances = [rates[states.index(each)] for each in at_rest]
    yield shows(
        "the ratios between classes at an equilibrium",
        same(sympy.zeros(4, 1), sympy.Matrix(balances).xreplace(at_rest)),
    )

    def in_full(difference: sympy.Basic) -> sympy.Basic:
        return written_out(
            difference.xreplace({_A: A, _F: F}).xreplace({Nh: total}).xreplace(at_rest)
        )

    yield shows("how each force responds to each", identity(ours, loop, under=in_full))
    others = (x + n.mu2) * (x + delta) * (x + q3) * (x + q2 + lambda_h)
    yield shows(
        "the eigenvalues at fixed forces",
        same(delta * others * F * (1 + z), open_loop.det("laplace")),
    )


def _parts(expression: sympy.Expr) -> tuple[sympy.Expr, sympy.Expr]:
    """The real and the imaginary part of a rational function at x = s + it."""
    (a, b), (c, d) = (
        sympy.expand(side.subs(x, _s + sympy.I * _t)).as_real_imag()
        for side in sympy.fraction(factored(expression))
    )
    return (a * c + b * d) / (c**2 + d**2), (b * c - a * d) / (c**2 + d**2)


def _in_the_quadrant(*expressions: sympy.Expr) -> Comparison:
    """Whether each is positive for Im x > 0, both with Re x > 0 and on the imaginary axis."""

    @cache
    def inside(expression: sympy.Expr) -> sympy.Expr:
        expression = expression.xreplace({_F: F}).replace(_Re, lambda each: _parts(each)[0])
        return written_out(expression.replace(_Im, lambda each: _parts(each)[1]))

    off_axis = positive(*expressions, under=inside)
    on_axis = positive(*expressions, under=lambda each: inside(each).subs(_s, 0))
    return fact(off_axis.holds and on_axis.holds, computed=off_axis.computed)


def _no_complex_root() -> Iterator[Finding]:
    A1, AR, A2 = (RESPONSE[state].xreplace({F: _F}) for state in (I1, R, I2))
    yield shows("for Re x ≥ 0 and Im x > 0, Im F", _in_the_quadrant(_Im(F)))
    yield shows(
        "Re 1/A₁, Re 1/A₂ and |A₁/A_R| exceed 1",
        _in_the_quadrant(
            _Re(1 / A1) - 1, _Re(1 / A2) - 1, _Re(A1 / AR) ** 2 + _Im(A1 / AR) ** 2 - 1
        ),
    )
    yield shows(
        "Im F(1 − A₁) and Im F(1 − A_R)", _in_the_quadrant(_Im(_F - _F * A1), _Im(_F - _F * AR))
    )
    yield shows(
        "z and 1 − A₂ lie in the first quadrant",
        _in_the_quadrant(_Re(z), _Im(z), _Re(1 - A2), _Im(1 - A2)),
    )


def _elasticity(quantity: sympy.Expr, cause: sympy.Symbol) -> sympy.Expr:
    return cause * quantity.diff(cause) / quantity


def _real_roots() -> Iterator[Finding]:
    factors = [_F - K, _F, z, 1 - RESPONSE[I2]]
    factors += [_F - F * RESPONSE[state] for state in (I1, R)]

    def value(factor: sympy.Expr) -> sympy.Expr:
        return written_out(factored(factor.xreplace({_F: F, Nh: S1 + _u})))

    yield shows("for x > 0 each factor in Ψ is positive", positive(*factors, under=value))
    slopes = [sympy.Derivative(each, x) for each in factors]
    yield shows("and rises", positive(*slopes, under=lambda slope: value(slope.expr).diff(x)))

    state, forces = derived.steady_state(), derived.forces()
    elasticities = [
        _elasticity(forces[lambda_m], lambda_h),
        _elasticity(forces[lambda_h], lambda_m),
        _elasticity(state[Nh], lambda_h),
        *(_elasticity(force, Nh) for force in forces.values()),
    ]
    at_rest = {each: state[each] for each in (S1, I1, I2, R, Nh)} | {x: sympy.S.Zero}
    ours = sympy.Matrix([A, 1 / (1 + z), -K / F, -1, -1]).xreplace(at_rest)
    yield shows(
        "at x = 0 the responses are those of the steady state, so Ψ(0) = −F(1 + z) λₕG′/G",
        same(ours, sympy.Matrix(elasticities)),
    )


@cache
def _proof() -> list[Finding]:
    """Both claims below rest on it."""
    return [*_loop(), *_no_complex_root(), *_real_roots()]


@claim("nakakawa:no-hopf", "proposition", "new", "symbolic", title="The gain decides stability")
def gain_decides() -> Findings:
    """Which endemic equilibria of the model with treatment are stable? Can one lose its stability
    to an oscillation?

    For all parameter values, an endemic equilibrium is locally stable where the gain G falls, and
    a saddle with one unstable direction where G rises. The model has no Hopf point.
    """
    yield from _proof()
    points = sorted(equilibria(model.at("three")).endemic, key=lambda point: point["lambda_h"])
    directions = [point.exact.unstable_directions() for point in points if point.exact]
    yield shows("an example: unstable directions at the preset three", close([0, 1, 0], directions))


@claim(
    "nakakawa:endemic-stable",
    "proposition",
    "reproduced",
    "symbolic",
    title="A stable endemic state",
)
def single_state_is_stable() -> Findings:
    """Sections 5.2.4 and 6.1: the single endemic equilibrium that exists for R_T > 1 is stable.
    The thesis finds this numerically.

    True for all values at which there is a single one, since the gain must fall through 1 there.
    Only at a triple root of the cubic does the linearisation decide nothing.
    """
    yield shows("the gain starts at R_T and ends below 1", proved_in("nakakawa:count-bounds"))
    yield confirms("where the gain falls, the equilibrium is stable", proved_in("nakakawa:no-hopf"))
    (point,) = equilibria(model.at()).endemic
    directions = point.exact.unstable_directions() if point.exact else None
    yield confirms("unstable directions at Table 5.1", fact(directions == 0, computed=directions))
