"""The thesis's model with treatment."""

from sgene.dynamics import Model

MODELS: tuple[Model, ...] = ()
