"""Everything that ``sgene analyse`` reports about one scenario."""

from dataclasses import dataclass
from typing import Any

from sgene.dynamics.equilibrium import Equilibria, equilibria
from sgene.dynamics.errors import SolveError
from sgene.dynamics.reproduction import NoReproductionNumber, reproduction_number
from sgene.dynamics.scenario import Scenario
from sgene.dynamics.sensitivity import sensitivity_indices


@dataclass(frozen=True)
class Analysis:
    """R0, its sensitivity indices and the equilibria. `notes` says why anything is missing."""

    scenario: Scenario
    R0: float | None
    sensitivity: dict[str, float]
    equilibria: Equilibria
    notes: tuple[str, ...]

    def as_json(self) -> dict[str, Any]:
        """What ``sgene analyse --json`` prints."""
        return {
            "parameters": self.scenario.values,
            "R0": self.R0,
            "sensitivity": self.sensitivity,
            "complete": self.equilibria.complete,
            "equilibria": [
                {
                    "state": point.state,
                    "stable": point.stable,
                    "eigenvalues": [[z.real, z.imag] for z in point.eigenvalues.tolist()],
                }
                for point in self.equilibria
            ],
            "notes": list(self.notes),
        }


def analyse(scenario: Scenario) -> Analysis:
    """R0 with its sensitivity indices, and all equilibria with their stability."""
    R0, indices, notes = None, {}, list(scenario.notes)
    if scenario.model.infected:
        try:
            R0 = reproduction_number(scenario)
        except NoReproductionNumber as reason:
            notes.append(str(reason))
    if R0 is not None:
        try:
            indices = sensitivity_indices(scenario)
        except SolveError as reason:
            notes.append(str(reason))
    return Analysis(scenario, R0, indices, equilibria(scenario), tuple(notes))
