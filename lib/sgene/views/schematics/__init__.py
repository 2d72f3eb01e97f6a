"""The primer's drawings of the biology. None is to scale."""

from sgene.views.schematics.blood import blood_vessel
from sgene.views.schematics.generations import generation_tree, inheritance_square
from sgene.views.schematics.parasite import life_cycle

__all__ = ["blood_vessel", "generation_tree", "inheritance_square", "life_cycle"]
