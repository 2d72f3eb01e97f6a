"""A reader's own values, laid over a scenario."""

from collections.abc import Mapping
from pathlib import Path

import yaml

from sgene.dynamics import InputError, Scenario
from sgene.dynamics.quantities import Number


def own_values(
    scenario: Scenario, params_file: Path | str = "", changes: Mapping[str, Number] | None = None
) -> Scenario:
    """`scenario` with the values in the YAML file `params_file`, if any, and then `changes`."""
    if params_file:
        try:
            values = yaml.load(Path(params_file).read_bytes(), yaml.BaseLoader)
        except (OSError, yaml.YAMLError) as error:
            raise InputError(f"Cannot read {params_file}: {error}") from None
        if not isinstance(values, dict):
            raise InputError(f"{params_file} must hold lines such as 'mu1: 0.002'.")
        scenario = scenario.but(**values)
    return scenario.but(**(changes or {}))
