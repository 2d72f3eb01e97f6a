"""An explorer's description as JavaScript, with each formula turned into a function.

Generated code reads its symbols from numbered slots, so a model's names never become code.
"""

import json
from collections.abc import Iterable, Mapping
from dataclasses import fields
from typing import Any

import sympy
from sympy.printing.jscode import JavascriptCodePrinter

from sgene.dynamics import Model
from sgene.explorers.parts import Explorer, Layer, Readout
from sgene.explorers.sources import ITERATE, MOVE, TIME, Family, Formula, Span, Steady


class Code(str):
    """JavaScript, as opposed to text that is to be quoted."""


def literal(value: Any) -> str:
    """Nested data as JavaScript that is safe inside a ``script`` element."""
    if isinstance(value, Code):
        return value
    if isinstance(value, Mapping):
        return "{" + ",".join(f"{literal(k)}:{literal(x)}" for k, x in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ",".join(map(literal, value)) + "]"
    return json.dumps(value).replace("<", r"\u003c")


class Translator(JavascriptCodePrinter):
    """Writes one explorer. The states take the first slots, where the solver expects them."""

    def __init__(self, explorer: Explorer) -> None:
        super().__init__({"order": "none", "strict": True})
        self.explorer, self.model = explorer, explorer.scenario.model
        known = [*self.model.state_symbols, *self.model.parameter_symbols]
        self.slots = {symbol: i for i, symbol in enumerate(known)}
        self._shared: dict[sympy.Symbol, str] = {}

    def slot(self, symbol: sympy.Symbol) -> int:
        return self.slots.setdefault(symbol, len(self.slots))

    def _print_Symbol(self, symbol: sympy.Symbol) -> str:
        return self._shared.get(symbol) or f"v[{self.slot(symbol)}]"

    _print_Dummy = _print_Symbol

    def _print_Pow(self, power: sympy.Expr) -> str:
        if power.exp.is_Integer and 0 < abs(power.exp) < 4:  # many times quicker than Math.pow
            product = "*".join([f"({self._print(power.base)})"] * abs(power.exp))
            return f"({product})" if power.exp > 0 else f"(1/({product}))"
        return str(super()._print_Pow(power))

    def _print_Heaviside(self, step: sympy.Expr) -> str:
        return f"((1+Math.sign({self._print(step.args[0])}))/2)"

    def function(self, formulas: Iterable[Formula]) -> Code:
        """A function from the slots to the formulas' values, which it writes into `out`."""
        written = [self.model.write_out(sympy.sympify(x, strict=True)) for x in formulas]
        names = sympy.numbered_symbols(cls=sympy.Dummy)
        shared, results = sympy.cse(written, names, order="none")
        self._shared = {symbol: f"c{i}" for i, (symbol, _) in enumerate(shared)}
        lines = [f"const {self._shared[symbol]}={self._print(x)};" for symbol, x in shared]
        lines += [f"out[{i}]={self._print(x)};" for i, x in enumerate(results)]
        return Code(f"(v,out=[])=>{{{''.join(lines)}return out}}\n")

    def description(self, start: Mapping[str, float]) -> dict[str, Any]:
        """All that ``static/controls.js`` needs to run the explorer."""
        explorer, model = self.explorer, self.model
        description = {
            "named": [[name, self.slot(x)] for name, x in explorer.symbols.items()],
            "states": len(model.states),
            "order": self.function([sum(model.infected), *model.state_symbols]),
            "time": self.slot(TIME),
            "iterate": self.slot(ITERATE),
            "move": self.slot(MOVE),
            "regrowing": _regrowing(model),
            "rates": self.function(model.rhs),
            "jacobian": self.function(model.jacobian),
            "region": self.function([*model.state_symbols, *model.region]),
            "linked": self._field(explorer.linked),
            "sliders": [_plain(x, "name", "low", "high", "step") for x in explorer.sliders],
            "start": start,
            "presets": list(explorer.buttons.values()),
            "sources": [self._source(source) for source in explorer.sources],
            "panels": [
                {
                    "x": _plain(panel.x, "low", "high", "log", "root"),
                    "y": _plain(panel.y, "low", "high", "log", "root", "names"),
                    "click": [symbol.name for symbol in panel.click],
                    "layers": [
                        self._part(layer, layer.formulas) | _plain(layer, "style", "fit")
                        for layer in panel.layers
                    ],
                }
                for panel in explorer.panels
            ],
            "readouts": [
                self._part(x, [x.formula]) | {"slot": self.slot(x.symbol)} | _plain(x, "negligible")
                for x in explorer.readouts
            ],
            "remarks": [self.function(remark.margins) for remark in explorer.remarks],
        }
        return description | {"slots": len(self.slots)}

    def _part(self, part: Layer | Readout, formulas: Iterable[Formula]) -> dict[str, Any]:
        source = self.explorer.sources.index(part.source)
        return {"source": source, "only": part.only, "formulas": self.function(formulas)}

    def _source(self, source: Any) -> dict[str, Any]:
        given = {field.name: self._field(getattr(source, field.name)) for field in fields(source)}
        return {"type": type(source).__name__, **given}

    def _field(self, value: Any) -> Any:
        match value:
            case sympy.Symbol():
                return self.slot(value)
            case Span():
                ends = self.function([value.low, value.high])
                return {"ends": ends} | _plain(value, "count", "spacing")
            case Family():
                return {
                    "state": self._field(value.state),
                    "root": self._field(value.root),
                    "residual": self.function([value.residual]),
                    "below": self.function([value.below]),
                }
            case Steady():
                return self._source(value)
            case Mapping():
                slots = [self.slot(symbol) for symbol in value]
                return {"slots": slots, "formulas": self.function(value.values())}
            case list() | tuple():
                return [self._field(item) for item in value]
        return value


def _regrowing(model: Model) -> list[bool]:
    """For each state, whether nothing feeds it but itself and the infected, so that it may dip."""
    rates = zip(model.state_symbols, model.rhs, strict=True)
    return [rate.xreplace(dict.fromkeys([x, *model.infected], 0)) == 0 for x, rate in rates]


def _plain(part: Any, *names: str) -> dict[str, Any]:
    return {name: getattr(part, name) for name in names}
