"""What the paper prints, typed as it stands. The checks hold it against `derived`.

Slow rates carry no tilde here, and `root` stands for the paper's √Δ.
"""

import sympy

from sgene.dynamics import symbols
from sgene.papers.feng.model import (
    R1,
    R2,
    K,
    N,
    a,
    alpha1,
    alpha2,
    b,
    c,
    delta,
    gamma1,
    gamma2,
    m1,
    m2,
    phi1,
    phi2,
    theta1,
    theta2,
    w,
    xi1,
    xi2,
    y1,
    y2,
    z,
)  # fmt: skip

root, alpha, C, S = symbols("root alpha C S")

# (2.9) and (3.3)
P1, P2 = (1 - w / 2) ** 2, w * (1 - w / 2)
births = 1 - w**2 / 4
births_on_w = -(w**2) / 2 * (1 - w / 2)

_B = b * (1 - N / K)
fractions = {  # (2.7), with each ε put back into its rate
    y1: a * theta1 * c * z * (1 - y1 - w)
    - gamma1 * y1
    - y1 * ((m1 - m2) * w + alpha1 * (1 - y1) - alpha2 * y2 + (P1 + P2) * _B),
    y2: a * theta2 * c * z * (w - y2)
    - gamma2 * y2
    - y2 * ((m1 - m2) * w - alpha1 * y1 + alpha2 * (1 - y2) + (P1 + P2) * _B),
    z: a * (1 - z) * (phi1 * y1 + phi2 * y2) - delta * z,
    w: ((1 - w) * P2 - w * P1) * _B
    + (m1 - m2) * w * (1 - w)
    + alpha1 * w * y1
    - alpha2 * (1 - w) * y2,
    N: N * ((P1 + P2) * _B - m1 * (1 - w) - m2 * w - alpha1 * y1 - alpha2 * y2),
}
fast = {  # (2.10)
    y1: a * theta1 * c * z * (1 - y1 - w) - gamma1 * y1,
    y2: a * theta2 * c * z * (1 - y2 - w) - gamma2 * y2,
    z: a * (1 - z) * (phi1 * y1 + phi2 * y2) - delta * z,
}

# (2.11) and (2.13)
infected = {y1: xi1 * z / (1 + xi1 * z) * (1 - w), y2: xi2 * z / (1 + xi2 * z) * w}
k0 = xi1 * xi2 + R1 * xi2 * (1 - w) + R2 * xi1 * w
k1 = xi1 + xi2 + R1 * (1 - xi2) * (1 - w) + R2 * (1 - xi1) * w
k2 = 1 - R1 * (1 - w) - R2 * w

# (3.7)
alpha_hat1, alpha_hat2 = alpha1 + m1, alpha2 + m2
L1, L2 = (
    (-(k1 - m / hat * 2 / xi * k0) + root) / (-(k1 - 2 / xi * k0) + root)
    for m, hat, xi in ((m1, alpha_hat1, xi1), (m2, alpha_hat2, xi2))
)

# (3.9) and (3.10)
M1 = alpha1 * xi1 / (2 * alpha_hat1 * R1 * (1 + xi1) * (xi1 - xi2))
M2 = alpha2 * xi2 / (2 * alpha_hat2 * R2 * (1 + xi2) * (xi1 - xi2))
C11 = (-1 + xi2 + 2 * xi2 / xi1) * R1 - (1 + xi1) * R2
C12 = xi1 - xi2 - (1 + xi1) * R2
C21 = (-1 + xi1 + 2 * xi1 / xi2) * R2 - (1 + xi2) * R1
C22 = xi1 - xi2 + (1 + xi2) * R1
C0 = (R1 * (1 + xi2) - R2 * (1 + xi1)) ** 2
C1 = (
    -((1 + xi2) ** 2) * R1**2
    + (1 + xi2) * (xi2 - xi1 + R2 * (1 + xi1)) * R1
    - R2 * (1 + xi1) * (xi1 - xi2)
)
C2 = C22**2
discriminant = C0 * w**2 + 2 * C1 * w + C2
closed_L1 = 1 - M1 * (C11 + (C12 + root) / (1 - w))
closed_L2 = 1 - M2 * (C21 + (C22 - root) / w)


def slow_growth(h1: sympy.Expr, h2: sympy.Expr) -> sympy.Matrix:
    """w'/w and N'/N in (3.11)."""
    return sympy.Matrix([-w * (1 - w / 2) * _B / 2 + h1, (1 - w**2 / 4) * _B - h2])


# (3.15) and (5.3)
E1 = xi1 * (R1 - 1) / ((1 + xi1) * R1)
E2 = xi2 * (R1 - 1) / ((1 + xi1) * R1 + xi1 - xi2)
sigma1, sigma2 = m1 + E1 * alpha1, m2 + E2 * alpha2

# (3.19)
_bend = (C1**2 - C0 * C2) / C22**3
sigma3 = (
    -alpha_hat1 * (1 - M1 * C11 + C1 / C22)
    + alpha_hat2 * (1 - M2 * C21 + C1 / C22 + _bend / 2)
    - b / 2
)
sigma4 = _bend * (alpha_hat1 * M1 + alpha_hat2 * M2 * (1 + 3 * C1 / C22**2)) + b / 2


def H(h1: sympy.Expr, h2: sympy.Expr) -> sympy.Expr:
    """Equation (3.25)."""
    return -(1 + w / 2) * h1 + w * h2


# (4.1): the partial derivatives of Q.
Q_gradient = ((2 + w) / w, -1 / N)


def Q_rate(H1: sympy.Expr, H2: sympy.Expr) -> sympy.Expr:
    """Equation (4.2)."""
    return b / (2 * K) * w * (2 + w) * (1 - w / 2) * (H2 - H1)


# (5.4) to (5.6), for α₁ = α₂ = α, with the cost C = m₂ - m₁ and the strength S = ξ₁ - ξ₂.
A = (1 + xi1) * R1
fitness_at_equal_rates = m1 - m2 + alpha * (xi1 - xi2) * (R1 - 1) * (1 + A) / (A * (A + xi1 - xi2))
fitness_slope = -xi2 * (R1 - 1) * alpha2 / (A + xi1 - xi2) ** 2
B = alpha * (R1 - 1) * (1 + A) / A
fitness_by_strength = -C + B * S / (A + S)
critical_strength = C * A / (B - C)
greatest_cost = B * xi1 / (A + xi1)
