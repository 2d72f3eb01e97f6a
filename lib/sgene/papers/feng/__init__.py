"""Feng, Yi and Zhu: fast epidemics and the slow evolution of the sickle-cell gene."""
