"""The paper's parameter sets, and our witnesses."""

from sgene.dynamics import Preset

_EPIDEMIC: dict = {
    "a": 2, "c": 10, "delta": 0.05, "gamma1": 0.14, "gamma2": 0.28, "theta1": 0.1, "theta2": 0.01,
    "phi1": 0.1, "phi2": 0.1,
}  # fmt: skip
_DEMOGRAPHIC: dict = {"K": 10000, "b": 4e-5, "m1": 4e-5, "m2": 4e-5, "alpha1": 8e-5, "alpha2": 1e-4}

FULL = {
    "eq6.1": Preset(
        "Equation (6.1), for Figure 4; the starts of y1 and w are ours",
        {"(6.1)": _EPIDEMIC | _DEMOGRAPHIC},
        start={"y1": 0.1, "y2": 0.2, "z": 0.5, "w": 0.5, "N": 10000},
    ),
    "fig5": Preset(
        "Figure 5a: births and deaths 2000 times as fast as in (6.1)",
        {"Figure 5a": {"b": 0.08, "m1": 0.08, "m2": 0.08, "alpha1": 0.16, "alpha2": 0.2}},
    ),
}

FAST = {
    "eq6.1": Preset(
        "The epidemic values of (6.1), in a population that is half AS",
        {"(6.1)": _EPIDEMIC, "our choice": {"w": 0.5}},
        start={"y1": 0.1, "y2": 0.2, "z": 0.5},
    ),
}

_SLOW_NAMES = ("xi1", "xi2", "R1", "R2", "b", "m1", "m2", "alpha1", "alpha2")


def _ours(description: str, *values: float) -> Preset:
    return Preset(description, {"our choice": dict(zip(_SLOW_NAMES, values, strict=True))})


SLOW = {
    "eq6.2": Preset(
        "Equation (6.1) in slow time, with epsilon = 1e-5: region III",
        {"(6.1), rescaled": {
            "xi1": "100/7", "xi2": "5/7", "R1": "400/7", "R2": "20/7", "b": 4, "m1": 4, "m2": 4,
            "alpha1": 8, "alpha2": 10, "K": 10000,
        }},
        start={"w": 0.5, "N": 10000},
    ),
    "eq6.3": Preset(
        "Equation (6.3), for Figure 6, with death rates that give its sigma1 and sigma2",
        {
            "(6.3)": {"xi1": 4, "xi2": 3, "R1": 1.2, "R2": 9, "b": 3.4},
            "our choice": {"m1": 0.3, "m2": 0.608, "alpha1": 3, "alpha2": 1},
        },
    ),
    "three-on-axis": _ours(
        "Three equilibria on the w-axis, against Proposition 3.3",
        30, 0.5, 1.01, 1.1, 10, 0.2, 0.5, 40, 2,
    ),
    "doomed-V": _ours(
        "Region V without an interior equilibrium: the gene invades and the population dies out",
        30, 10, 1.05, 20, 12, 0.1, 0.8, 54, 19,
    ),
    "bistable-II": _ours(
        "Region II with two equilibria on the w-axis", 4, 3, 1.2, 9, 0.5, 0.3, 0.608, 3, 1
    ),
}  # fmt: skip
