"""The paper's formulas that only this part of the book needs, typed as they stand.

Slow rates carry no tilde, `root` stands for √Δ, and a name such as `dH1` for a derivative in w.
The paper's abbreviations stay symbols, so that a repair can name them.
"""

import sympy

from sgene.dynamics import symbols
from sgene.papers.feng import printed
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
from sgene.papers.feng.printed import C, alpha

hat1, hat2, M1, M2, C11, C12, C21, C22 = symbols("alphahat1 alphahat2 M1 M2 C11 C12 C21 C22")
C0, C1, C2, Delta, root = symbols(r"C0 C1 C2 Delta \sqrt{\Delta}")
h1, h2, q1, q2, H1, H2, sigma, sigma3, sigma4 = symbols("h1 h2 q1 q2 H1 H2 sigma sigma3 sigma4")
dh2, dq1, dq2, dH1, dH2, dH = symbols("hprime_2 qprime_1 qprime_2 Hprime_1 Hprime_2 Hprime")
d0, d1, D1, D2, beta0, beta1, beta2 = symbols("d0 d1 D1 D2 beta0 beta1 beta2")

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

# (3.3)
births = 1 - w**2 / 4
births_on_w = -(w**2) / 2 * (1 - w / 2)

# (3.7)
L1, L2 = (
    (-(k1 - m / hat * 2 / xi * k0) + root) / (-(k1 - 2 / xi * k0) + root)
    for m, hat, xi in ((m1, hat1, xi1), (m2, hat2, xi2))
)

# (3.9) and (3.10). Each constant is written in those that follow it.
closed_L1 = 1 - M1 * (C11 + (C12 + root) / (1 - w))
closed_L2 = 1 - M2 * (C21 + (C22 - root) / w)
CONSTANTS = {
    Delta: C0 * w**2 + 2 * C1 * w + C2,
    M1: alpha1 * xi1 / (2 * hat1 * R1 * (1 + xi1) * (xi1 - xi2)),
    M2: alpha2 * xi2 / (2 * hat2 * R2 * (1 + xi2) * (xi1 - xi2)),
    C0: (R1 * (1 + xi2) - R2 * (1 + xi1)) ** 2,
    C1: -((1 + xi2) ** 2) * R1**2
    + (1 + xi2) * (xi2 - xi1 + R2 * (1 + xi1)) * R1
    - R2 * (1 + xi1) * (xi1 - xi2),
    C2: C22**2,
    C11: (-1 + xi2 + 2 * xi2 / xi1) * R1 - (1 + xi1) * R2,
    C12: xi1 - xi2 - (1 + xi1) * R2,
    C21: (-1 + xi1 + 2 * xi1 / xi2) * R2 - (1 + xi2) * R1,
    C22: xi1 - xi2 + (1 + xi2) * R1,
    hat1: alpha1 + m1,
    hat2: alpha2 + m2,
}

# (3.11), as w'/w and N'/N, and (3.12)
slow_growth = sympy.Matrix(
    [-b * w * (1 - w / 2) * (1 - N / K) / 2 + h1, b * (1 - w**2 / 4) * (1 - N / K) - h2]
)
#: h₁ and h₂ in the printed closed forms of L₁ and L₂.
closed_h = {
    h1: (1 - w) * (hat1 * closed_L1 - hat2 * closed_L2),
    h2: hat1 * closed_L1 * (1 - w) + hat2 * closed_L2 * w,
}

# (3.13) and (3.16)
by_isoclines = sympy.Matrix([w * q1 * (N - H1), -N * q2 * (N - H2)])
ISOCLINES = {
    H1: K - h1 / q1,
    H2: K - h2 / q2,
    q1: b / (2 * K) * w * (1 - w / 2),
    q2: b / K * (1 - w**2 / 4),
}
jacobian = sympy.Matrix(
    [
        [(q1 + w * dq1) * (N - H1) - w * q1 * dH1, w * q1],
        [-N * dq2 * (N - H2) + N * q2 * dH2, -q2 * (N - H2) - q2 * N],
    ]
)

# The matrices of section 3.1, in the true σ₁ and σ₂, and (3.24)
sigma1, sigma2 = symbols("sigma1 sigma2")
at_origin = sympy.diag(sigma1 - sigma2, b - sigma1)
gene_free = K / b * (b - sigma1)
on_N_axis = sympy.Matrix([[sigma1 - sigma2, 0], [-K / b * (b - sigma1), sigma1 - b]])
on_w_axis = sympy.Matrix([[w * sigma, w * q1], [0, -q2 * H2]])

# (3.17) and (3.19)
#: The printed σ(w), which is w'/w on the w-axis.
axis_rate = h1 - b / 2 * w * (1 - w / 2)
first_derivative = (
    -hat1 * (1 - M1 * C11 + C1 / C22)
    + hat2 * (1 - M2 * C21 + C1 / C22 + (C1**2 - C0 * C2) / (2 * C22**3))
    - b / 2
)
second_derivative = (C1**2 - C0 * C2) / C22**3 * (
    hat1 * M1 + hat2 * M2 * (1 + 3 * C1 / C22**2)
) + b / 2

# (3.20), (3.21) and (3.23)
h10 = hat1 * M1 * w + hat2 * M2 * (1 - w)
h11 = (
    b / 4 * w**3
    - (hat1 - hat2 + hat1 * M1 * C11 + hat2 * M2 * C21 + b / 2) * w**2
    + (hat1 - hat2 - hat1 * M1 * C12 + hat2 * M2 * (C21 - C22)) * w
    + hat2 * M2 * C22
)
bend_of_root = (C1**2 - C0 * C2) / (Delta * root)
axis_series = sigma3 * w + sigma4 * w**2

# (3.25) to (3.29)
H = -(1 + w / 2) * h1 + w * h2
h20 = (hat1 * M1 - hat2) * w**2 - (2 * hat1 * M1 - hat2 * M2) * w - 2 * hat2 * M2
h21 = -hat1 * w * (2 - w) * ((1 - M1 * C11) * (1 - w) - M1 * C11) + hat2 * (w**2 - w + 2) * (
    (1 - M2 * C21) * w + M2 * C12
)
#: The part of (3.27) that bends.
remainder = (d0 * w + d1) / (w**2 - D1 * w - D2)
inflections = (
    d0 * w**3 + 3 * d1 * w**2 - 3 * (d1 * D1 - d0 * D2) * w + d1 * D1**2 - d0 * D1 * D2 + d1 * D2
)
H_at_ends = sympy.Matrix([-(sigma1 - sigma2), hat2 * L2])
H2_at_ends = sympy.Matrix([K / b * (b - sigma1), K * (1 - 4 * hat2 * L2 / (3 * b))])

# (3.30) and (3.31)
inside = sympy.Matrix([[-w * q1 * dH1, w * q1], [q2 * H2 * dH2, -q2 * H2]])
determinant = w * q1 * q2 * H2 * dH
trace = -w * q1 * dH1 - q2 * H2

# (3.32) and (3.33), without their remainders
localised = sympy.Matrix(
    [sigma3 * w**2 + sigma4 * w**3 + b / (2 * K) * w**2 * N, -dh2 * w * N - b / K * N**2]
)
unfolding = sympy.Matrix([w * (beta1 + beta2 * w + w**2), N * (beta0 + N)])

# (4.1), as the partial derivatives of Q, and (4.2)
Q_gradient = {w: (2 + w) / w, N: -1 / N}
Q_rate = b / (2 * K) * w * (2 + w) * (1 - w / 2) * (H2 - H1)

# (5.4) and (5.6), with the derivative between them
_A = (1 + xi1) * R1
fitness_at_equal_rates = (
    m1 - m2 + alpha * (xi1 - xi2) * (R1 - 1) * (1 + _A) / (_A * (_A + xi1 - xi2))
)
fitness_slope = -xi2 * (R1 - 1) * alpha2 / (_A + xi1 - xi2) ** 2
critical_strength = C * printed.A / (printed.B - C)
greatest_cost = printed.B * xi1 / (printed.A + xi1)
