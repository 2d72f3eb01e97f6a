"""The model, its tables, its region and its reproduction number."""

import sympy

from sgene.dynamics import (
    next_generation,
    reproduction_number,
    symbols,
)
from sgene.ledger import (
    Findings,
    claim,
    confirms,
    contradicts,
    digits,
    fact,
    factor,
    identity,
    positive,
    shows,
)
from sgene.papers.gweryina import derived, printed
from sgene.papers.gweryina import model as g
from sgene.papers.gweryina.model import one_genotype as model


@claim("gweryina:fig1", "figure", "illustrated", "symbolic", title="Figure 1")
def flow_diagram() -> Findings:
    """A flow diagram gives rise to equations (3) and (4).

    The flows that we draw add up to the printed equations.
    """
    equations = [
        g.Delta_h - (g.mu1 + g.lambda_h) * g.S + g.gamma * g.I + g.kappa * g.R,
        g.lambda_h * g.S - (g.mu1 + g.delta1 + g.gamma + g.eta) * g.I,
        g.eta * g.I - (g.mu1 + g.kappa) * g.R,
        g.Delta_m - (g.mu2 + g.lambda_m) * g.Sm,
        g.lambda_m * g.Sm - (g.mu2 + g.delta2) * g.Im,
    ]
    balances = sympy.Matrix(list(model.equations.values()))
    yield confirms("the five balances of (3) and (4)", identity(sympy.Matrix(equations), balances))
    forces = (
        sympy.Matrix([(1 - g.p) * g.theta * g.a * g.Im, g.a * g.phi * (g.I + g.epsilon * g.R)])
        / g.Nh
    )
    defined = sympy.Matrix([model.definitions[force] for force in (g.lambda_h, g.lambda_m)])
    yield confirms("the forces of infection (1) and (2)", identity(forces, defined))


@claim("gweryina:eq2", "formula", "corrected", "symbolic", title="The force of infection (2)")
def force_on_mosquitoes() -> Findings:
    """Mosquitoes are infected at the rate λₘ = aφᵢ Σᵢ(Iᵢ + εRᵢ)/Nₕ.

    The factor φᵢ belongs inside the sum, as Table 1 defines it. For one genotype alone, as in all
    the paper's analysis, nothing changes. We use the mended sum wherever genotypes live together.
    """
    (phi_i,) = symbols("phi_i")
    mended = g.mixed.definitions[g.lambda_m]
    sources = [g.of_genotype(g.I + g.epsilon * g.R, i) for i in g.GENOTYPES]
    outside = g.a * phi_i * sum(sources) / g.Nh
    inside = sum(g.of_genotype(g.phi * (g.I + g.epsilon * g.R), i) for i in g.GENOTYPES)
    repair = factor(phi_i * sum(sources), inside)
    yield contradicts("λₘ, with three genotypes", identity(outside, mended, repair=repair))
    for i, name in g.GENOTYPES.items():
        absent = {g.of_genotype(x, j): 0 for x in (g.I, g.R) for j in g.GENOTYPES if j != i}
        alone = outside.subs(phi_i, g.of_genotype(g.phi, i)).subs(absent)
        yield confirms(f"with {name} alone", identity(alone, mended.subs(absent)))


@claim("gweryina:table1", "table", "illustrated", "symbolic", title="Table 1")
def symbol_table() -> Findings:
    """The table lists the model's variables and parameters.

    It lists just the symbols that the equations use. The rate γ, called partial immunity, acts as
    recovery straight back to the susceptible class.
    """
    listed = (
        "S I R Sm Im Delta_h Delta_m gamma eta kappa mu1 mu2 delta1 delta2 a theta phi epsilon p"
    )
    used = {symbol.name for symbol in model.rhs.free_symbols}
    same = fact(set(listed.split()) == used, printed=len(listed.split()), computed=len(used))
    yield confirms("states and parameters in the equations", same)
    effect = sympy.Matrix([model.equations[x].diff(g.gamma) for x in (g.S, g.I, g.R)])
    yield shows(
        "γ moves people from I to S, not to R", identity(sympy.Matrix([g.I, -g.I, 0]).T, effect.T)
    )


@claim("gweryina:table2", "table", "reproduced", "numeric", title="Table 2")
def parameter_table() -> Findings:
    """These values serve the simulations, with θ and φ falling and γ rising from AA to SS.

    The values keep those orders. With the changes that the caption of Figure 2 lists, they give its
    ℛ. The human death rate means a life of weeks, not years.
    """
    by_genotype = {
        "theta": [0.05, 0.006, 0.0007], "phi": [0.05, 0.009, 0.0009],
        "gamma": [0.033, 0.066, 0.132],
        "Delta_h": [0.2] * 3, "eta": [0.2] * 3, "kappa": [1 / 730] * 3,
    }  # fmt: skip
    typed = {f"{name}{i}": row[i - 1] for name, row in by_genotype.items() for i in g.GENOTYPES}
    typed |= {"a": 0.2, "epsilon": 5e-5, "mu1": 0.02, "mu2": 1 / 15, "delta1": 0.005}
    typed |= {"delta2": 0.0005, "Delta_m": 500}
    scenario = g.mixed.at()
    same = all(scenario[name] == value for name, value in typed.items())
    yield confirms(
        "our presets hold the table's values", fact(same, computed=f"{len(typed)} values")
    )
    for name, letter in (("theta", "θ"), ("phi", "φ")):
        AA, AS, SS = values = [scenario[f"{name}{i}"] for i in g.GENOTYPES]
        yield confirms(f"{letter} falls from AA to SS", fact(AA > AS > SS, computed=values))
    AA, AS, SS = values = [scenario[f"gamma{i}"] for i in g.GENOTYPES]
    yield confirms("γ rises from AA to SS", fact(AA < AS < SS, computed=values))
    yield confirms("ℛ of Figure 2", digits("0.8712536993", reproduction_number(model.at("fig2"))))


@claim("gweryina:eq6", "formula", "reproduced", "symbolic", title="The invariant region (6)")
def invariant_region() -> Findings:
    """Solutions stay non-negative, with at most Δₕ/μ₁ humans and Δₘ/μ₂ mosquitoes.

    True. With three genotypes together, the human bound holds for each genotype's own total.
    """
    inflows = [rate.subs(x, 0) for x, rate in model.equations.items()]
    yield confirms("each state grows where it is zero", positive(*inflows))
    humans = derived.rate_along_solutions(g.S + g.I + g.R).subs(g.S, g.Nh - g.I - g.R).expand()
    mosquitoes = derived.rate_along_solutions(g.Sm + g.Im).expand()
    yield confirms("rate of the human total, (5)", identity(printed.human_total_rate, humans))
    yield confirms(
        "rate of the mosquito total, (5)", identity(printed.mosquito_total_rate, mosquitoes)
    )
    on_edge = [
        humans.subs(g.Nh, g.Delta_h / g.mu1),
        mosquitoes.subs(g.Sm, g.Delta_m / g.mu2 - g.Im).expand(),
    ]
    yield confirms(
        "neither total rises at its bound",
        positive(*(-x for x in on_edge)),
    )


@claim("gweryina:eq16", "formula", "reproduced", "symbolic", title="The reproduction number (16)")
def reproduction_formula() -> Findings:
    """Formula (16) is the spectral radius of the next-generation matrix.

    True for one genotype living alone with the mosquitoes, as the paper intends it.
    """
    yield confirms("ℛ² of (16)", identity(printed.R_squared, next_generation(model).R0 ** 2))
    yield confirms("the matrix V", identity(printed.V, next_generation(model).V))


@claim("gweryina:eq16-F", "formula", "corrected", "symbolic", title="The matrix F below (16)")
def new_infections() -> Findings:
    """Recovered humans infect mosquitoes at the rate aε Sₘ/Nₕ.

    The entry is aφε Sₘ/Nₕ. Formula (16) already has the missing φ.
    """
    F, repair = next_generation(model).F, factor(1, g.phi, at=(2, 1))
    yield contradicts("the matrix F", identity(printed.F, F, repair=repair))
