"""The model of Adeyemi and Oluyo, equations (1) and (2). It gives no values, so we borrow them."""

from sgene.dynamics import Domain, Flow, Model, Preset, Quantity, symbols

S1, S2, I1, I2, R1, R2, m = symbols("S1 S2 I1 I2 R1 R2 m")
N, w, P1, P2, b_N, lambda_m = symbols("N w P1 P2 b_N lambda_m")
a, c, b, K, mu, nu, delta = symbols("a c b K mu nu delta")
theta1, theta2, phi1, phi2, gamma1, gamma2 = symbols("theta1 theta2 phi1 phi2 gamma1 gamma2")
alpha1, alpha2, sigma1, sigma2 = symbols("alpha1 alpha2 sigma1 sigma2")
kappa1, kappa2 = symbols("kappa1 kappa2")


def _pair(
    name: str, meaning: str, unit: str = "", domain: Domain = Domain.NONNEGATIVE
) -> list[Quantity]:
    return [
        Quantity(symbol, f"{meaning}, {genotype}", unit, domain)
        for symbol, genotype in zip(symbols(f"{name}1 {name}2"), ("AA", "AS"), strict=True)
    ]


_STATES = [
    *_pair("S", "susceptible humans", "people"),
    *_pair("I", "infected humans", "people"),
    *_pair("R", "recovered humans", "people"),
    Quantity(m, "share of mosquitoes infected", domain=Domain.PROBABILITY),
]
_PARAMETERS = [
    Quantity(a, "biting rate", "per day"),
    Quantity(c, "mosquitoes per human"),
    Quantity(b, "greatest birth rate", "per day", Domain.POSITIVE),
    Quantity(K, "population at which births stop", "people", Domain.POSITIVE),
    *_pair("theta", "chance that a bite infects a human", domain=Domain.PROBABILITY),
    *_pair("phi", "chance that a bite infects a mosquito", domain=Domain.PROBABILITY),
    Quantity(mu, "human death rate", "per day", Domain.POSITIVE),
    Quantity(nu, "extra death rate of AS", "per day"),
    *_pair("gamma", "rate of recovery without treatment", "per day"),
    *_pair("alpha", "death rate from malaria", "per day"),
    *_pair("sigma", "treatment rate", "per day"),
    *_pair("kappa", "rate of losing immunity", "per day"),
    Quantity(delta, "mosquito death rate", "per day", Domain.POSITIVE),
]

_FLOWS = [
    flow
    for S, I, R, P, death, theta, gamma, alpha, sigma, kappa in (
        (S1, I1, R1, P1, mu, theta1, gamma1, alpha1, sigma1, kappa1),
        (S2, I2, R2, P2, mu + nu, theta2, gamma2, alpha2, sigma2, kappa2),
    )
    for flow in (
        Flow(None, S, P * b_N * N),
        Flow(S, I, a * theta * c * m * S, infection=True),
        Flow(I, R, (gamma + sigma) * I),
        Flow(R, S, kappa * R),
        Flow(S, None, death * S),
        Flow(I, None, (death + alpha) * I),
        Flow(R, None, death * R),
    )
] + [Flow(None, m, lambda_m * (1 - m), infection=True), Flow(m, None, delta * m)]

_PRESETS = {
    "borrowed": Preset(
        "Values from Nakakawa's thesis and Feng et al., with treatment; the start values are ours",
        {
            "thesis, Table 5.1": {
                "a": 0.2, "theta1": 0.833, "theta2": 0.833, "phi1": 0.09, "phi2": 0.09,
                "mu": 0.00004, "nu": 0.00002, "gamma1": 0.033, "gamma2": 0.066, "alpha1": 0.0005,
                "sigma1": 0.2, "sigma2": 0.2, "delta": "1/15",
            },
            "thesis, section 5.1": {"alpha2": 0},
            "thesis, section 5.3": {"b": "0.05/365"},
            "our choice within the thesis's 0 to 2 years": {"kappa1": "1/365", "kappa2": "1/365"},
            "Feng et al., (6.1)": {"c": 10, "K": 10000},
        },
        start={"S1": 3500, "S2": 1400, "I1": 70, "I2": 30, "m": 0.01},
    ),
    "untreated": Preset(
        "The same without treatment, where the gene persists",
        {"our choice": {"sigma1": 0, "sigma2": 0}},
    ),
    "unit": Preset(
        "The same in units of the starting population, so that N = 1 as in the paper's proof",
        {"our choice": {"K": 2}},
        start={"S1": 0.5, "S2": 0.2, "I1": 0.1, "I2": 0.05, "R1": 0.1, "R2": 0.05, "m": 0.2},
    ),
}  # fmt: skip

model = Model(
    "adeyemi",
    title="Adeyemi and Oluyo: two genotypes with Mendelian births, treatment and immunity",
    states=_STATES,
    parameters=_PARAMETERS,
    definitions={
        N: S1 + I1 + R1 + S2 + I2 + R2,
        w: (S2 + I2 + R2) / N,
        P1: (1 - w / 2) ** 2,
        P2: w * (1 - w / 2),
        b_N: b * (1 - N / K),
        lambda_m: a * (phi1 * I1 + phi2 * I2) / N,
    },
    flows=_FLOWS,
    infected=(I1, I2, m),
    region=[K - N],
    presets=_PRESETS,
)

MODELS = (model,)
