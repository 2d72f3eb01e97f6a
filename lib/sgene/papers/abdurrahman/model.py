"""The model of Abdurrahman et al., equations (1) to (9). It gives no values, so we borrow them."""

from sgene.dynamics import Domain, Flow, Model, Preset, Quantity, symbols

GENOTYPES = ("AA", "AS", "SS")

S = S1, S2, S3 = symbols("S1 S2 S3")
I = I1, I2, I3 = symbols("I1 I2 I3")
R, M1, M2 = symbols("R M1 M2")
Lambda = Lambda1, Lambda2, Lambda3 = symbols("Lambda1 Lambda2 Lambda3")
rho = rho1, rho2, rho3 = symbols("rho1 rho2 rho3")
gamma = gamma1, gamma2, gamma3 = symbols("gamma1 gamma2 gamma3")
Lambda4, alpha1, alpha2, mu1, mu2, delta = symbols("Lambda4 alpha1 alpha2 mu1 mu2 delta")
k = k1, k2, k3 = symbols("k1 k2 k3")
(k4,) = symbols("k4")


def for_each_genotype(names: tuple, meaning: str, unit: str) -> list[Quantity]:
    """A quantity for AA, AS and SS."""
    return [
        Quantity(symbol, f"{meaning}, {genotype}", unit)
        for symbol, genotype in zip(names, GENOTYPES, strict=True)
    ]


_STATES = [
    *for_each_genotype(S, "susceptible humans", "people"),
    *for_each_genotype(I, "infected humans", "people"),
    Quantity(R, "recovered humans", "people"),
    Quantity(M1, "uninfected mosquitoes", "mosquitoes"),
    Quantity(M2, "infected mosquitoes", "mosquitoes"),
]
_PARAMETERS = [
    *for_each_genotype(Lambda, "births", "people per day"),
    Quantity(Lambda4, "mosquito births", "mosquitoes per day"),
    *for_each_genotype(rho, "rate of return to the susceptible", "per day"),
    *for_each_genotype(gamma, "recovery rate", "per day"),
    Quantity(alpha1, "infection rate", "per mosquito per day"),
    Quantity(alpha2, "contact rate", "per person per day"),
    Quantity(mu1, "human death rate", "per day", Domain.POSITIVE),
    Quantity(mu2, "mosquito death rate", "per day", Domain.POSITIVE),
    Quantity(delta, "death rate from malaria", "per day"),
]

_FLOWS = [
    flow
    for i in range(3)
    for flow in (
        Flow(None, S[i], Lambda[i]),
        Flow(S[i], I[i], alpha1 * M2 * S[i], infection=True),
        Flow(I[i], R, gamma[i] * I[i]),
        Flow(R, S[i], rho[i] * R),
        Flow(S[i], None, mu1 * S[i]),
        Flow(I[i], None, (mu1 + delta) * I[i]),
    )
] + [
    Flow(R, None, mu1 * R),
    Flow(None, M1, Lambda4),
    Flow(M1, M2, alpha2 * sum(I) * M1, infection=True),
    Flow(M1, None, mu2 * M1),
    Flow(M2, None, mu2 * M2),
]

_PRESETS = {
    "borrowed": Preset(
        "Values from the thesis and Gweryina et al.: malaria persists with the printed R0 below 1",
        {
            "thesis, Table 5.1": {"Lambda4": 500, "mu1": 0.00004, "mu2": "1/15", "delta": 0.0005},
            "Gweryina et al., Table 2": {"gamma1": 0.033, "gamma2": 0.066, "gamma3": 0.132},
            "thesis's 0.4 births a day, split by us at a gene frequency of 0.1": {
                "Lambda1": 0.324, "Lambda2": 0.072, "Lambda3": 0.004,
            },
            "thesis's 1/730, split by us in three": {
                "rho1": "1/2190", "rho2": "1/2190", "rho3": "1/2190",
            },
            "thesis's aθ and aφ (Tables 4.2 and 5.1), over 10,000 people": {
                "alpha1": "0.833/10000", "alpha2": "0.09/10000",
            },
        },
        start={"S1": 8090, "S2": 1800, "S3": 100, "I1": 10, "M1": 7500},
    ),
    "backward": Preset(
        "SS recover slowly: two endemic equilibria although the true R0 is 0.8",
        {"our choice": {
            "Lambda1": 0.81, "Lambda2": 0.18, "Lambda3": 0.01, "rho1": 0.002, "rho2": 0.002,
            "rho3": 0.002, "gamma1": 0.05, "gamma2": 0.1, "gamma3": 0.005, "alpha1": 1.15968e-5,
            "alpha2": 1e-6,
        }},
        start={"S1": 10250, "S2": 4500, "S3": 250, "I1": 10000, "M1": 7500},
    ),
}  # fmt: skip

model = Model(
    "abdurrahman",
    title="Abdurrahman et al.: three genotypes that share one recovered class",
    states=_STATES,
    parameters=_PARAMETERS,
    definitions={**{k[i]: gamma[i] + mu1 + delta for i in range(3)}, k4: sum(rho) + mu1},
    flows=_FLOWS,
    infected=(*I, M2),
    presets=_PRESETS,
)

MODELS = (model,)
