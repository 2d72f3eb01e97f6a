"""Which terms of a model are new infections, when only its infected states are known.

A new infection is a gain of an infected state that the infected cause, and that is not a move from
another infected state. What one infected state makes of another by itself, such as virus that is
shed, counts as a move too. The equations do not settle this choice, so it is always shown.
"""

from collections.abc import Sequence
from dataclasses import replace
from itertools import product

import sympy

from sgene.dynamics import Flow, Model
from sgene.dynamics.model.model import variant
from sgene.errors import InputError
from sgene.files.names import spelled_out

_MOST_TERMS = 1000  # of one product; a larger one is left whole
_LONGEST_SHOWN = 300


def with_infected(model: Model, names: Sequence[str]) -> Model:
    """`model` with these states as the infected ones, and a note of its new infections."""
    infected = [*dict.fromkeys(model.state(spelled_out(name)).symbol for name in names)]
    terms = _Terms(model)
    gains = _new_terms(model, infected, terms)
    flows = []
    for flow in model.flows:
        if flow.source is None:
            new = not set(terms.of(flow.rate)).isdisjoint(gains.get(flow.target, ()))
        else:
            new = _infects(flow, model, infected)
            if new:
                gains[flow.target].append(flow.rate)
        flows.append(replace(flow, infection=new))
    rates = {state: sympy.Add(*found) for state, found in gains.items() if found}
    if not rates:
        raise InputError(
            f"No new infection was found that enters {' or '.join(map(str, infected))}. List "
            "every infected state, latent ones included, or mark new infections in a model file."
        )
    notes = [
        f"New infections of {state}, as inferred: {_shortened(str(rate))}"
        for state, rate in rates.items()
    ]
    return variant(
        model, flows=flows, infected=infected, new_infections=rates, notes=[*model.notes, *notes]
    )


def _shortened(text: str) -> str:
    return text if len(text) <= _LONGEST_SHOWN else f"{text[:_LONGEST_SHOWN]} ..."


def _infects(flow: Flow, model: Model, infected: Sequence[sympy.Symbol]) -> bool:
    """Whether a flow takes the uninfected into an infected state, at a rate the infected raise."""
    if flow.source in infected or flow.target not in infected:
        return False
    return _caused(model.write_out(flow.rate), infected)


def _caused(rate: sympy.Expr, infected: Sequence[sympy.Symbol]) -> bool:
    """Whether the infected occur in a rate, other than in what it is divided by."""
    return bool(sympy.fraction(rate)[0].has(*infected))


def _new_terms(
    model: Model, infected: Sequence[sympy.Symbol], terms: "_Terms"
) -> dict[sympy.Symbol, list[sympy.Expr]]:
    """The new infections among terms that do not say where their individuals come from."""
    if model.flows:
        unplaced: dict[sympy.Symbol, list[sympy.Expr]] = {x: [] for x in infected}
        for flow in model.flows:
            if flow.source is None and flow.target in infected:
                unplaced[flow.target] += terms.of(flow.rate)
            elif flow.target is None and flow.source in infected:
                unplaced[flow.source] += terms.of(-flow.rate)
    else:
        unplaced = {x: terms.of(model.equations[x]) for x in infected}
    lost = {x: {terms.shape(y) for y in unplaced[x] if terms.is_loss(y)} for x in infected}
    new = {}
    for state in infected:
        others = [x for x in infected if x != state]
        moves = set(others).union(*(lost[x] for x in others))
        gains = [(y, terms.shape(y)) for y in unplaced[state] if not terms.is_loss(y)]
        new[state] = [y for y, shape in gains if shape not in moves and _caused(shape, infected)]
    return new


class _Terms:
    """Splits rates into gains and losses, as a modeller would read them."""

    def __init__(self, model: Model) -> None:
        self.model, self.states = model, model.state_symbols

    def varies(self, part: sympy.Expr) -> bool:
        return bool(self.model.write_out(part).has(*self.states))

    def shape(self, term: sympy.Expr) -> sympy.Expr:
        """The factor of a term that depends on the states."""
        return self.model.write_out(term).as_independent(*self.states, as_Add=False)[1]

    def is_loss(self, term: sympy.Expr) -> bool:
        return bool(term.as_coeff_Mul()[0] < 0)

    def of(self, rate: sympy.Expr) -> list[sympy.Expr]:
        """The terms that sum to `rate`."""
        if not self.varies(rate):
            return [rate]
        if rate in self.model.definitions:
            terms = self.of(self.model.definitions[rate])
            return terms if len(terms) > 1 or self.is_loss(terms[0]) else [rate]
        if rate.is_Add:
            return [term for part in rate.args for term in self.of(part)]
        if not rate.is_Mul:
            return [rate]
        alone = sum(map(self.varies, rate.args)) == 1
        factors = [self.of(x) if alone else self._within_product(x) for x in rate.args]
        if sympy.prod(map(len, factors)) > _MOST_TERMS:
            return [rate]
        return [sympy.Mul(*chosen) for chosen in product(*factors)]

    def _within_product(self, factor: sympy.Expr) -> list[sympy.Expr]:
        """β S − γ is split. A force of infection is not, nor are the susceptible in N − I − R."""
        terms = self.of(factor)
        losses = [term for term in terms if self.is_loss(term)]
        from_a_constant = not all(self.varies(term) for term in terms if term not in losses)
        head_count = all(term.as_coeff_Mul()[1] in self.states for term in losses)
        remainder = all(map(self.varies, losses)) and (from_a_constant or head_count)
        return [factor] if not losses or remainder else terms
