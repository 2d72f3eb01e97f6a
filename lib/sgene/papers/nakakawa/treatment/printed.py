"""The formulas of chapter 5, typed as they stand in our copy. Nothing here is derived."""

import sympy

from sgene.dynamics import symbols

S1, S2, I1, I2, R, Sm, Im, Nh = symbols("S1 S2 I1 I2 R Sm Im Nh")
Lambda1, Lambda2, Lambda_m = symbols("Lambda1 Lambda2 Lambda_m")
a, theta, phi, epsilon, lambda_h, lambda_m = symbols("a theta phi epsilon lambda_h lambda_m")
alpha, gamma1, gamma2, eta, k = symbols("alpha gamma1 gamma2 eta k")
mu1, mu2, nu, delta = symbols("mu1 mu2 nu delta")

# The thesis's abbreviations, which `written_out` removes. Nh_star is the total without malaria.
q1, q2, q3, y, Nh_star, R_T1, R_T2 = symbols("q1 q2 q3 y N_h^* R_T1 R_T2")
_weighted_births = Lambda1 * mu2 + Lambda2 * mu1
_prefactor = a**2 * theta * phi * Lambda_m * mu2**2 * mu1**2 / (delta**2 * _weighted_births**2)
_MEANINGS = {
    R_T1: _prefactor * (q3 + epsilon * eta) * Lambda1 / (mu1 * q1 * q3),
    R_T2: _prefactor * Lambda2 / (mu2 * q2),
    Nh_star: _weighted_births / (mu1 * mu2),
    y: mu1 * eta + (alpha + mu1) * q3,
    q1: alpha + mu1 + eta + gamma1,
    q2: mu2 + gamma2,
    q3: k + mu1,
    mu2: mu1 + nu,
}


def written_out(expression: sympy.Basic) -> sympy.Basic:
    """A formula with each of the thesis's abbreviations replaced by its meaning."""
    for name, meaning in _MEANINGS.items():
        expression = expression.xreplace({name: meaning})
    return expression


#: The number of people without malaria.
N_free = written_out(Nh_star)
#: The reproduction number with treatment, as section 5.2.2 prints it.
R_T = written_out(R_T1 + R_T2)

# (5.1) to (5.9)
equations = sympy.Matrix([
    Lambda1 - lambda_h * S1 + gamma1 * I1 + k * R - mu1 * S1,
    Lambda2 - lambda_h * S2 + gamma2 * I2 - mu2 * S2,
    lambda_h * S1 - (alpha + gamma1 + mu1 + eta) * I1,
    lambda_h * S2 - (gamma2 + mu2) * I2,
    eta * I1 - (mu1 + k) * R,
    Lambda_m - lambda_m * Sm - delta * Sm,
    lambda_m * Sm - delta * Im,
])  # fmt: skip
human_rate = Lambda1 + Lambda2 - mu1 * Nh - nu * (S2 + I2) - alpha * I1
mosquito_rate = Lambda_m - delta * (Sm + Im)

# Sections 5.2.1 and 5.2.2
disease_free = sympy.Matrix([Lambda1 / mu1, Lambda2 / mu2, 0, 0, 0, Lambda_m / delta, 0])
_to_AA, _to_AS = a * theta * Lambda1 / (mu1 * Nh_star), a * theta * Lambda2 / (mu2 * Nh_star)
_to_mosquito = a * phi * Lambda_m / (delta * Nh_star)
F = sympy.Matrix([
    [0, 0, 0, _to_AA],
    [0, 0, 0, _to_AS],
    [0, 0, 0, 0],
    [_to_mosquito, _to_mosquito, epsilon * _to_mosquito, 0],
])  # fmt: skip
V = sympy.Matrix([[q1, 0, 0, 0], [0, q2, 0, 0], [-eta, 0, q3, 0], [0, 0, 0, delta]])

# (5.12)
_from_AS = a * phi * Lambda2 / (delta * Nh_star)
jacobian = sympy.Matrix([
    [-mu1, 0, gamma1, 0, k, 0, -_to_AA],
    [0, -mu2, 0, gamma2, 0, 0, -_to_AS],
    [0, 0, -q1, 0, 0, 0, _to_AA],
    [0, 0, 0, -q2, 0, 0, _to_AS],
    [0, 0, eta, 0, -q3, 0, 0],
    [0, 0, -_to_mosquito, -_from_AS, -epsilon * _to_mosquito, -delta, 0],
    [0, 0, _to_mosquito, _from_AS, epsilon * _to_mosquito, 0, -delta],
])  # fmt: skip

# (5.13)
c4 = delta * mu1 * mu2 * Nh_star**2
_through_R = a**2 * theta * phi * epsilon * eta * Lambda1 * Lambda_m / q3
c3 = c4 * (q1 + q2 * q3 + delta)
c2 = (
    delta * c4 * (q1 * (1 - R_T1) + q2 * (1 - R_T2))
    + c4 * (q3 * delta + q1 * q2 + q1 * q3 + q2 * q3)
    + _through_R
)
_losses = q1 * q3 * (1 - R_T1) + q2 * q3 * (1 - R_T2) + q1 * q2 * (1 - R_T1 - R_T2) + q1 * q2 * q3
c1 = delta * c4 * _losses + _through_R * mu2 * q2
c0 = delta * c4 * q2 * q3 * (1 - R_T1 - R_T2)

# (5.15) to (5.17); Nh stands for the total at equilibrium.
_D = lambda_h * y + mu1 * q1 * q3
steady_state = {
    S1: Lambda1 * q1 * q3 / _D,
    S2: Lambda2 * q2 / (mu2 * (lambda_h + q2)),
    I1: Lambda1 * q3 * lambda_h / _D,
    I2: Lambda2 * lambda_h / (mu2 * (lambda_h + q2)),
    R: Lambda1 * lambda_h * eta / _D,
    Sm: Lambda_m / (lambda_m + delta),
    Im: Lambda_m * lambda_m / (delta * (lambda_m + delta)),
}
_reservoir = Lambda1 * (q3 + epsilon * eta) / _D + Lambda2 / (mu2 * (lambda_h + q2))
forces = {
    lambda_h: a * theta * Lambda_m * lambda_m / (Nh * delta * (lambda_m + delta)),
    lambda_m: a * phi * lambda_h / Nh * _reservoir,
}
total = Lambda1 * (q1 * q3 + lambda_h * q1 + eta * lambda_h) / _D + Lambda2 / mu2

# (5.18)
_AA = (epsilon * eta + q3) * Lambda1
b0 = delta * Nh * (mu2 * (delta * Nh * y + a * phi * _AA) + a * phi * y * Lambda2)
b1 = a * phi * delta * Nh * (q2 * mu2 * _AA + mu1 * q1 * q3 * Lambda2)
b1 += delta**2 * Nh**2 * mu2 * (q1 * q3 * mu1 * (1 - R_T1) + q2 * y * (1 - R_T2))
b2 = delta**2 * mu1 * Nh**2 * q1 * q2 * q3 * mu2 * (1 - R_T1 - R_T2)

# (5.19). Our copy has an undefined λ in a2, where we read φ, and a bracket too many there.
a3 = (
    delta
    * ((eta + q3) * mu2 * Lambda1 + y * Lambda2)
    * (
        (eta * (delta + a * epsilon * phi) + (delta + a * phi) * q3) * mu2 * Lambda1
        + (delta + a * phi) * y * Lambda2
    )
)
_by_eta, _by_q3 = 2 * delta + a * epsilon * phi, 2 * delta + a * phi
_mixed = mu1 * eta * (4 * delta + a * phi * (2 + epsilon))
_mixed += (2 * alpha * delta + a * alpha * phi + 4 * delta * mu1 + 3 * a * phi * mu1) * q3
_bracket2 = (eta * _by_eta + _by_q3 * q3) * mu2**2 * Lambda1**2 + _mixed * mu2 * Lambda1 * Lambda2
_bracket2 += 2 * (delta + a * phi) * mu1 * y * Lambda2**2
_gains = a**2 * theta * phi * ((epsilon * eta + q3) * mu2 * Lambda1 + y * Lambda2) * Lambda_m
a2 = a3 + delta * q1 * q3 * _bracket2 - mu1 * mu2 * _gains
_scale = delta**2 * q1**2 * q3**2 * _weighted_births**2
_bracket1 = _weighted_births * q2 * (eta * _by_eta + q3 * (a * phi + 2 * delta * mu2 * Lambda1))
a1 = _scale * (1 - (R_T1 * (1 + y * q2 * mu1) + 2 * y * q2 * R_T2 / (q1 * q3)) / (q1 * q3))
a1 += delta * q1 * q3 * (2 * y * Lambda2 + _bracket1 + a * phi * mu1 * q1 * q3 * Lambda2)
a0 = _scale * q2**2 * (1 - R_T1 - R_T2)

# (5.20) and (5.21), for any cubic
A3, A2, A1, A0 = ANY_CUBIC = symbols("a3 a2 a1 a0")
discriminant = (
    18 * A3 * A2 * A1 * A0 - 4 * A2**3 * A0 + A2**2 * A1**2 - 4 * A3 * A1**3 - 27 * A3 * A0**2
)
_shift = 2 * A2**3 - 9 * A3 * A2 * A1 + 27 * A3**2 * A0
root = sympy.cbrt((sympy.sqrt(_shift**2 - 4 * (A2**2 - 3 * A3 * A1) ** 3) - _shift) / 2) / (3 * A3)

# Section 5.3: R_T in the captions, by the preset that reaches it, and two recovery rates.
CAPTIONS = {"fig5.4": "0.30", "fig5.5": "3.14", "fig5.8": "3.13"}
RATE_FOR_DAYS = {3: "0.333", 14: "0.014"}
