"""The Ross-Macdonald model of section 2.1. The thesis gives it no values, so these are ours."""

from sgene.dynamics import Domain, Model, Preset, Quantity, symbols

x, y, a, b, M, N, r, mu = symbols("x y a b M N r mu")

_NEW_INFECTIONS = {x: a * b * M / N * y * (1 - x), y: a * x * (1 - y)}

ross_macdonald = Model(
    "ross-macdonald",
    title="Ross and Macdonald: infected people and mosquitoes",
    states=[
        Quantity(x, "infected share of people", domain=Domain.PROBABILITY),
        Quantity(y, "infected share of mosquitoes", domain=Domain.PROBABILITY),
    ],
    parameters=[
        Quantity(a, "biting rate of a mosquito", "per day"),
        Quantity(b, "chance that a bite infects a person", domain=Domain.PROBABILITY),
        Quantity(M, "number of mosquitoes", "mosquitoes"),
        Quantity(N, "number of people", "people", Domain.POSITIVE),
        Quantity(r, "recovery rate", "per day", Domain.POSITIVE),
        Quantity(mu, "mosquito death rate", "per day", Domain.POSITIVE),
    ],
    equations={x: _NEW_INFECTIONS[x] - r * x, y: _NEW_INFECTIONS[y] - mu * y},
    infected=(x, y),
    new_infections=_NEW_INFECTIONS,
    presets={
        "village": Preset(
            "A village in which each case leads to three more",
            {"our choice": {"a": 0.3, "b": 0.2, "M": 1000, "N": 1000, "r": 0.05, "mu": 0.12}},
            start={"x": 0.01, "y": 0},
        )
    },
)
