"""Our own short formulas, as the pages state them. The checks hold them against the model."""

from sgene.papers.nakakawa.model import (
    Lambda1,
    Lambda2,
    Lambda_m,
    a,
    alpha,
    delta,
    epsilon,
    eta,
    lambda_h,
    mu1,
    phi,
    theta,
)
from sgene.papers.nakakawa.treatment.printed import R_T, R_T1, N_free, mu2, q1, q2, q3, y

_D = y * lambda_h + mu1 * q1 * q3
_M = mu2 * Lambda1 * (q1 * q3 + (q3 + eta) * lambda_h) + Lambda2 * _D
_P = mu2 * Lambda1 * (q3 + epsilon * eta) * (lambda_h + q2) + Lambda2 * _D

losses = delta * _M * (a * phi * lambda_h * _P + delta * _M * (lambda_h + q2))
#: Its positive roots in lambda_h are the endemic equilibria.
cubic = losses - a**2 * theta * phi * Lambda_m * mu2 * _D * _P

_s1, _u1 = Lambda1 / (mu1 * N_free), R_T1 / R_T
_infectious_days = _s1 * (q3 + epsilon * eta) / (q1 * q3) + (1 - _s1) / q2

#: The bifurcation is backward where thinning exceeds saturation.
thinning = 2 * alpha * _s1 / (mu1 * q1)
saturation = _u1 * y / (mu1 * q1 * q3) + (1 - _u1) / q2 + a * phi / delta * _infectious_days
