"""The formulas that the paper prints, typed as they stand, slips included.

Outside (21) itself, k1 to k4 have the meanings that (13) to (18) give them, so that one slip is not
counted twice.
"""

from sympy import Matrix, Symbol, sqrt, symbols

from sgene.papers.abdurrahman.model import (
    I1,
    I2,
    I3,
    M1,
    M2,
    S1,
    S2,
    S3,
    Lambda1,
    Lambda2,
    Lambda3,
    Lambda4,
    R,
    alpha1,
    alpha2,
    delta,
    gamma1,
    gamma2,
    gamma3,
    k1,
    k2,
    k3,
    k4,
    mu1,
    mu2,
    rho1,
    rho2,
    rho3,
)

# (1) to (9)
equations = {
    S1: Lambda1 + rho1 * R - alpha1 * S1 * M2 - mu1 * S1,
    I1: alpha1 * S1 * M2 - gamma1 * I1 - (mu1 + delta) * I1,
    S2: Lambda2 + rho2 * R - alpha1 * S2 * M2 - mu1 * S2,
    I2: alpha1 * S2 * M2 - gamma2 * I2 - (mu1 + delta) * I2,
    S3: Lambda3 + rho3 * R - alpha1 * S3 * M2 - mu1 * S3,
    I3: alpha1 * S3 * M2 - gamma3 * I3 - (mu1 + delta) * I3,
    R: gamma1 * I1 + gamma2 * I2 + gamma3 * I3 - (rho1 + rho2 + rho3 + mu1) * R,
    M1: Lambda4 - alpha2 * M1 * (I1 + I2 + I3) - mu2 * M1,
    M2: alpha2 * M1 * (I1 + I2 + I3) - mu2 * M2,
}

# Table 1
listed = (
    "S1 S2 S3 I1 I2 I3 R M1 M2 Lambda1 Lambda2 Lambda3 Lambda4 "
    "gamma1 gamma2 gamma3 rho1 rho2 rho3 delta mu1 mu2"
)

# (21). Our copy is broken in the middle of k3, which we therefore leave out.
abbreviations = {k1: gamma1 + mu1 + delta, k2: gamma2 + mu2 + delta, k4: rho1 + rho2 + rho3 + mu1}

# (33)
disease_free = Matrix([Lambda1 / mu1, Lambda2 / mu1, Lambda3 / mu1, 0, 0, 0, 0, Lambda4 / mu2, 0])

# (35) and (36)
V = Matrix.diag(k1, k2, k3, mu2)
K = Matrix(
    [
        [0, 0, 0, S1 * alpha1 / mu2],
        [0, 0, 0, S2 * alpha1 / mu2],
        [0, 0, 0, S3 * alpha1 / mu2],
        [M1 * alpha2 / k1, M1 * alpha2 / k2, M1 * alpha2 / k3, 0],
    ]
)

#: The reproduction number of (41) to (43).
R0 = sqrt(alpha1 * alpha2 * Lambda3 * Lambda4 / (k3 * mu1 * mu2**2))

# (44), as the entries of each row that are not zero. Our copy jumbles the columns, and has lost the
# minus signs that are written here as `_lost`.
_lost, _bitten, _bites = -1, alpha2 * M1, alpha2 * (I1 + I2 + I3)
jacobian_rows = {
    S1: [-alpha1 * M2 - mu1, -alpha1 * S1, rho1],
    I1: [-k1, alpha1 * M2, alpha1 * S1],
    S2: [-(alpha1 * M2 + mu1), -alpha1 * S2, rho2],
    I2: [-k2, alpha1 * M2, alpha1 * S2],
    S3: [-(alpha1 * M2 + mu1), rho3, -alpha1 * S3],
    I3: [_lost * k3, alpha1 * M2, alpha1 * S3],
    R: [_lost * k4, gamma1, gamma3, gamma2],
    M1: [_lost * _bitten, _lost * _bitten, _lost * _bitten, _lost * _bites - mu2],
    M2: [_bitten, _bitten, _bitten, _bites, _lost * mu2],
}

#: The variable of the characteristic polynomials.
eigenvalue = Symbol("lambda")

# (47), with the sign turned inside each square
plain_factors = (eigenvalue + mu1) ** 2 * (eigenvalue + mu2) ** 2

# (54) to (56)
a, b, c, d, e = symbols("a b c d e")
_cycle = alpha1 * alpha2 * Lambda3 * Lambda4 / (mu1 * mu2)
coefficients = {
    a: k1 + k2,
    b: k1 * k2,
    c: k3 * k4 * mu2,
    d: k3 * mu2 - k3 * k4 + k4 * mu2 - _cycle,
    e: k3 * k4 * mu2 - _cycle * k4,
}
quadratic = eigenvalue**2 + a * eigenvalue + b
cubic = eigenvalue**3 + c * eigenvalue**2 + d * eigenvalue + e
quintic = (
    eigenvalue**5
    + (a + c) * eigenvalue**4
    + (b + a * c + d) * eigenvalue**3
    + (b * c + a * d + e) * eigenvalue**2
    + (b * d + a * e) * eigenvalue
    + b * e
)
