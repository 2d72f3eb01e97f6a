"""A model, written once in SymPy, and a scenario, which is a model with numbers in it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np
import sympy

from sgene.dynamics.algebra.calculus import jacobian
from sgene.dynamics.algebra.compiled import Array, NumericFunction
from sgene.dynamics.algebra.trees import replaced
from sgene.dynamics.algebra.typeset import latex
from sgene.dynamics.model.quantities import TIME, Flow, Number, Preset, Quantity, rational
from sgene.errors import InputError, SolveError, unknown_name


class Model:
    """A system of differential equations, with its parameters and presets.

    Args:
        name: what the command line calls it.
        states: the variables, in order.
        parameters: the constants, in order.
        presets: named parameter sets. The first is the default and gives the start values.
        flows: the model as flows between states.
        equations: instead of flows, each state's rate of change.
        definitions: abbreviations that the rates may use; each may use those before it.
        infected: the states that carry infection, where a reproduction number is wanted.
        new_infections: with `equations`, the rate of new infections into each infected state.
        region: expressions that are non-negative in the model's region, beyond the domains of
            its states.
        title: one line on what it models.
        time_unit: the unit of time, for axis labels.
        notes: remarks on how the model was read, to go with each result.

    Rates may depend on `TIME`. In a notebook a model displays as its equations. ``model["mu1"]``
    is one of its symbols.
    """

    def __init__(
        self,
        name: str,
        *,
        states: Sequence[Quantity],
        parameters: Sequence[Quantity],
        presets: Mapping[str, Preset],
        flows: Sequence[Flow] = (),
        equations: Mapping[sympy.Symbol, sympy.Expr] | None = None,
        definitions: Mapping[sympy.Symbol, sympy.Expr] | None = None,
        infected: Sequence[sympy.Symbol] = (),
        new_infections: Mapping[sympy.Symbol, sympy.Expr] | None = None,
        region: Sequence[sympy.Expr] = (),
        title: str = "",
        time_unit: str = "days",
        notes: Sequence[str] = (),
    ) -> None:
        if bool(flows) == bool(equations):
            raise InputError(f"Give model {name!r} either flows or equations.")
        self.name, self.title, self.time_unit = name, title, time_unit
        self.states = {state.name: state for state in states}
        self.parameters = {parameter.name: parameter for parameter in parameters}
        self.state_symbols = tuple(state.symbol for state in states)
        self.parameter_symbols = tuple(parameter.symbol for parameter in parameters)
        self.presets = dict(presets)
        self.flows = tuple(flows)
        self.definitions = _as_expressions(definitions or {})
        self.equations = _as_expressions(equations or _balances(self.state_symbols, flows))
        self.infected = tuple(infected)
        infections = [Flow(None, flow.target, flow.rate) for flow in flows if flow.infection]
        self.new_infections = _as_expressions(new_infections or _balances(infected, infections))
        self.region, self.notes = tuple(region), tuple(notes)
        self._compiled: dict[Any, NumericFunction] = {}
        self._check_symbols()

    def _check_symbols(self) -> None:
        names = [symbol.name for symbol in self._all_symbols]
        if repeated := sorted({name for name in names if names.count(name) > 1}):
            raise InputError(f"{repeated[0]!r} names two things in {self.name}; rename one.")
        ends = [end for flow in self.flows for end in (flow.source, flow.target) if end is not None]
        for symbol in (*self.equations, *self.infected, *self.new_infections, *ends):
            if symbol not in self.state_symbols:
                raise unknown_name("state", str(symbol), self.states)
        if missing := [state for state in self.state_symbols if state not in self.equations]:
            raise InputError(f"State {missing[0]} of {self.name} has no equation; add one.")
        known = {*self.state_symbols, *self.parameter_symbols, TIME}
        rates = [*self.equations.values(), *self.new_infections.values(), *self.region]
        for defined, expression in (*self.definitions.items(), (None, sympy.Tuple(*rates))):
            if stray := sorted(map(str, expression.free_symbols - known)):
                raise unknown_name("symbol", stray[0], sorted(map(str, known)))
            known.add(defined)

    @property
    def _all_symbols(self) -> tuple[sympy.Symbol, ...]:
        return (*self.state_symbols, *self.parameter_symbols, *self.definitions)

    def __getitem__(self, name: str) -> sympy.Symbol:
        by_name = {symbol.name: symbol for symbol in self._all_symbols}
        if name not in by_name:
            raise unknown_name("symbol", name, by_name)
        return by_name[name]

    def formula(self, what: str | sympy.Expr) -> sympy.Expr:
        """The symbol with a name, or for ``incidence`` the rate of all new infections.

        An expression stands for itself.
        """
        if not isinstance(what, str):
            return what
        if what != "incidence" or any(symbol.name == what for symbol in self._all_symbols):
            return self[what]
        if not self.infected:
            raise InputError(
                f"{self.name} marks no new infections, so it has no incidence. Mark them, or "
                "define the rate that you mean and show that."
            )
        return sympy.Add(*self.new_infections.values())

    def parameter(self, name: str) -> Quantity:
        """The parameter called `name`, or an `InputError` that suggests the nearest."""
        if name not in self.parameters:
            raise unknown_name("parameter", name, self.parameters)
        return self.parameters[name]

    def state(self, name: str) -> Quantity:
        """The state called `name`, or an `InputError` that suggests the nearest."""
        if name not in self.states:
            raise unknown_name("state", name, self.states)
        return self.states[name]

    def write_out(self, expression: sympy.Expr) -> sympy.Expr:
        """`expression` with every definition replaced, leaving only states and parameters."""
        return replaced(expression, self._meanings) if self.definitions else expression

    @cached_property
    def _meanings(self) -> dict[sympy.Symbol, sympy.Expr]:
        meanings: dict[sympy.Symbol, sympy.Expr] = {}
        for symbol, meaning in self.definitions.items():
            meanings[symbol] = meaning.xreplace(meanings)
        return meanings

    @cached_property
    def rhs(self) -> sympy.ImmutableMatrix:
        """The right-hand side as a column, with the definitions written out."""
        return self.write_out(
            sympy.ImmutableMatrix([self.equations[state] for state in self.state_symbols])
        )

    @cached_property
    def jacobian(self) -> sympy.ImmutableMatrix:
        """The derivative of the right-hand side with respect to the states."""
        return jacobian(self.rhs, self.state_symbols)

    @cached_property
    def forced(self) -> bool:
        """Whether any rate depends on time."""
        return TIME in self.rhs.free_symbols

    @cached_property
    def bounds(self) -> tuple[Array, Array]:
        """The least and the greatest value of each state in the model's region."""
        low, high = np.array([state.domain.bounds for state in self.states.values()], float).T
        return np.where([x in self.region for x in self.state_symbols], 0.0, low), high

    def compile(self, expressions: sympy.Basic, *extra: Sequence[sympy.Symbol]) -> NumericFunction:
        """A cached function ``f(states, parameters, *extra)`` for an expression or a matrix.

        Time is 0, unless it is among the `extra` symbols.
        """
        if isinstance(expressions, sympy.MatrixBase):
            expressions = expressions.as_immutable()
        key = (expressions, *map(tuple, extra))
        if key not in self._compiled:
            self._compiled[key] = NumericFunction(
                self.write_out(sympy.sympify(expressions, strict=True)),
                (self.state_symbols, self.parameter_symbols, *extra),
                absent={TIME: 0},
            )
        return self._compiled[key]

    @cached_property
    def numeric_rhs(self) -> NumericFunction:
        """The compiled right-hand side, without the cost of looking a matrix up in the cache."""
        return self.compile(self.rhs)

    @cached_property
    def numeric_jacobian(self) -> NumericFunction:
        """The compiled Jacobian, likewise."""
        return self.compile(self.jacobian)

    @cached_property
    def numeric_region(self) -> NumericFunction:
        """The compiled expressions of `region`, likewise."""
        return self.compile(sympy.ImmutableMatrix(len(self.region), 1, self.region))

    def at(self, preset: str | None = None, /, **changes: Number) -> "Scenario":
        """The model with a preset's values (the default's, if none is named) and any changes."""
        values: dict[str, Fraction] = {}
        sources: dict[str, str] = {}
        start: dict[str, Any] = dict.fromkeys(self.states, 0)
        for layer in self._lineage(next(iter(self.presets)) if preset is None else preset):
            for source, group in layer.values.items():
                for name, value in group.items():
                    # A preset records what a paper prints, so it may break a parameter's rule.
                    values[name] = rational(value, self.parameter(name).title)
                    sources[name] = source
            start |= {self.state(name).name: x for name, x in (layer.start or {}).items()}
        if missing := [name for name in self.parameters if name not in values]:
            raise InputError(f"No value is given for {', '.join(missing)}; add one to the preset.")
        exact = {name: values[name] for name in self.parameters}
        formulas = {name: x for name, x in start.items() if getattr(x, "free_symbols", None)}
        numbers = {k: self.states[k].checked(x) for k, x in start.items() if k not in formulas}
        return Scenario(self, exact, sources, numbers, formulas).but(**changes)

    def _lineage(self, name: str) -> list[Preset]:
        if name not in self.presets:
            raise unknown_name(f"preset of {self.name}", name, self.presets)
        preset, default = self.presets[name], next(iter(self.presets))
        return [preset] if name == default else [*self._lineage(preset.base or default), preset]

    def as_json(self) -> dict[str, Any]:
        """The entry that ``sgene models --json`` prints."""
        presets = {
            name: {
                "description": preset.description,
                "parameters": self.at(name).values,
                "sources": dict(self.at(name).sources),
                "start": {state: float(value) for state, value in self.at(name).start.items()},
            }
            for name, preset in self.presets.items()
        }
        names = {"states": list(self.states), "parameters": list(self.parameters)}
        return {"name": self.name, "title": self.title, **names, "presets": presets}

    def __repr__(self) -> str:
        return f"<Model {self.name}: {' '.join(self.states)}>"

    def _repr_latex_(self) -> str:
        lines = [
            rf"\frac{{d{latex(state)}}}{{dt}} &= {self._latex_rate(state)}"
            for state in self.state_symbols
        ]
        lines += [f"{latex(k)} &= {latex(v)}" for k, v in self.definitions.items()]
        return r"$$\begin{aligned}" + r" \\[3pt] ".join(lines) + r"\end{aligned}$$"

    def _latex_rate(self, state: sympy.Symbol) -> str:
        """Gains first and losses last, as one writes a balance by hand."""
        if not self.flows:
            return latex(self.equations[state])
        gains = [latex(flow.rate) for flow in self.flows if flow.target == state]
        losses = sympy.Add(*(flow.rate / state for flow in self.flows if flow.source == state))
        if losses == 0:
            return " + ".join(gains) or "0"
        per_head = latex(losses)
        if losses.is_Add or per_head.startswith("-"):
            per_head = rf"\left({per_head}\right)"
        return rf"{' + '.join(gains)} - {per_head}\, {latex(state)}"


@dataclass(frozen=True)
class Scenario:
    """A model with a value for every parameter and a start for every state.

    Make one with `Model.at`. Values are kept as exact fractions; ``scenario["mu1"]`` is a float.
    A state in `start_formulas` takes its start value from the parameters, and follows them.
    """

    model: Model
    exact: Mapping[str, Fraction]
    sources: Mapping[str, str] = field(repr=False)
    start: Mapping[str, Fraction] = field(repr=False)
    start_formulas: Mapping[str, sympy.Expr] = field(default_factory=dict, repr=False)
    # Costly results that several analyses of one scenario share. A copy begins without them.
    solved: dict[Any, Any] = field(default_factory=dict, init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        if self.start_formulas:
            start = {**self.start, **{k: self._start_of(k) for k in self.start_formulas}}
            object.__setattr__(self, "start", {name: start[name] for name in self.model.states})

    def _start_of(self, name: str) -> Fraction:
        formula = self.start_formulas[name]
        value = self.substitute(formula).xreplace({TIME: 0})
        try:
            return rational(value if value.is_Rational else float(value), name)
        except (TypeError, InputError):
            raise InputError(
                f"The start of {name} is {str(formula)[:60]}, which gives no finite number here. "
                "It may use only parameters; check their values."
            ) from None

    def check_start(self) -> None:
        """Refuse a start that a formula has put outside its state's domain.

        This waits until the start is used, since values may be changed in several steps.
        """
        for name, formula in self.start_formulas.items():
            state = self.model.states[name]
            if not state.domain.admits(self.start[name]):
                raise InputError(
                    f"{state.title} must be {state.domain.value}, but starts at "
                    f"{str(formula)[:60]} = {float(self.start[name]):g}. "
                    "Change those parameters, or give its start."
                )

    def __getitem__(self, name: str) -> float:
        return float(self.exact[self.model.parameter(name).name])

    def but(self, /, **changes: Number) -> "Scenario":
        """A copy with some parameters changed. Each new value is checked against its domain."""
        checked = {name: self.model.parameter(name).checked(x) for name, x in changes.items()}
        sources = {**self.sources, **dict.fromkeys(checked, "changed")}
        return replace(self, exact={**self.exact, **checked}, sources=sources)

    def starting(self, /, **start: Number) -> "Scenario":
        """A copy with some start values changed."""
        checked = {name: self.model.state(name).checked(x) for name, x in start.items()}
        formulas = {name: x for name, x in self.start_formulas.items() if name not in checked}
        return replace(self, start={**self.start, **checked}, start_formulas=formulas)

    @property
    def values(self) -> dict[str, float]:
        """Every parameter's value, by name."""
        return {name: float(value) for name, value in self.exact.items()}

    @property
    def notes(self) -> list[str]:
        """The model's notes, and one for each preset value outside its parameter's domain."""
        return list(self.model.notes) + [
            f"{parameter.title} should be {parameter.domain.value}, but is {self[name]:g} "
            f"in {self.sources[name]}; it is used as printed."
            for name, parameter in self.model.parameters.items()
            if not parameter.domain.admits(self.exact[name])
        ]

    @cached_property
    def vector(self) -> Array:
        """The parameter values in the model's order."""
        return np.array(list(self.values.values()))

    @property
    def start_vector(self) -> Array:
        """The start values in the model's order."""
        return np.array([float(value) for value in self.start.values()])

    def substitute(self, expression: sympy.Basic) -> sympy.Basic:
        """`expression` with definitions written out and parameters replaced by exact rationals."""
        exact = {
            self.model.parameters[name].symbol: sympy.Rational(value.numerator, value.denominator)
            for name, value in self.exact.items()
        }
        return replaced(self.model.write_out(expression), exact)

    def evaluate(
        self, expression: sympy.Basic, state: Mapping[str, Any] | None = None, time: Any = 0.0
    ) -> Any:
        """An expression or matrix in the model's symbols, in floating point.

        `state` gives the states that it needs, as numbers or as arrays. A result that is not
        finite raises `SolveError`.
        """
        state = state or {}
        point = [state.get(name, np.nan) for name in self.model.states]
        result = self.model.compile(expression, [TIME])(point, self.vector, [time])
        if not np.isfinite(result).all():
            raise SolveError(
                f"{str(expression)[:60]} is undefined here: look for a division by zero, "
                "or a state that was not given."
            )
        return result.item() if result.ndim == 0 else result

    def rhs(self, point: Array) -> Array:
        """The rates of change at a state vector."""
        return self.model.numeric_rhs(point, self.vector)

    def jacobian(self, point: Array) -> Array:
        """The Jacobian matrix at a state vector."""
        matrix = self.model.numeric_jacobian(point, self.vector)
        return matrix.reshape(len(point), len(point))


def variant(model: Model, **changes: Any) -> Model:
    """A copy of `model` in which some of the constructor's arguments are changed."""
    kept = ("presets", "flows", "definitions", "infected", "new_infections", "region")
    arguments = {key: getattr(model, key) for key in (*kept, "title", "time_unit", "notes")}
    arguments["states"] = list(model.states.values())
    arguments["parameters"] = list(model.parameters.values())
    if not changes.get("flows", model.flows):
        arguments["equations"] = model.equations
    return Model(model.name, **arguments | changes)


def _as_expressions(mapping: Mapping[sympy.Symbol, Any]) -> dict[sympy.Symbol, sympy.Expr]:
    # Strict, because SymPy would otherwise run text as code.
    return {symbol: sympy.sympify(value, strict=True) for symbol, value in mapping.items()}


def _balances(
    states: Iterable[sympy.Symbol], flows: Sequence[Flow]
) -> dict[sympy.Symbol, sympy.Expr]:
    return {
        state: sympy.Add(
            *(flow.rate for flow in flows if flow.target == state),
            *(-flow.rate for flow in flows if flow.source == state),
        )
        for state in states
    }
