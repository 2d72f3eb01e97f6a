"""Our own short formulas for chapter 5, as its pages state them, in the thesis's abbreviations."""

from typing import Any

import sympy

from sgene import ledger
from sgene.dynamics.algebra import factored
from sgene.ledger import Comparison, Repair, identity
from sgene.papers.nakakawa.model import (
    Lambda1,
    Lambda2,
    Lambda_m,
    a,
    alpha,
    delta,
    epsilon,
    eta,
    gamma1,
    gamma2,
    k,
    lambda_h,
    mu1,
    mu2,
    nu,
    phi,
    theta,
)
from sgene.papers.nakakawa.treatment.printed import R_T1, R_T2, Nh_star, q1, q2, q3, written_out, y

D = y * lambda_h + mu1 * q1 * q3
M = mu2 * Lambda1 * (q1 * q3 + (q3 + eta) * lambda_h) + Lambda2 * D
P = mu2 * Lambda1 * (q3 + epsilon * eta) * (lambda_h + q2) + Lambda2 * D

losses = delta * M * (a * phi * lambda_h * P + delta * M * (lambda_h + q2))
#: Its positive roots in lambda_h are the endemic equilibria.
cubic = losses - a**2 * theta * phi * Lambda_m * mu2 * D * P

_s1, _u1 = Lambda1 / (mu1 * Nh_star), R_T1 / (R_T1 + R_T2)
_infectious_days = _s1 * (q3 + epsilon * eta) / (q1 * q3) + (1 - _s1) / q2

#: The bifurcation is backward where thinning exceeds saturation.
thinning = 2 * alpha * _s1 / (mu1 * q1)
saturation = _u1 * y / (mu1 * q1 * q3) + (1 - _u1) / q2 + a * phi / delta * _infectious_days


def abbreviated(expression: sympy.Expr) -> sympy.Expr:
    """A formula of the model, factored, with q₁, q₂, q₃ and μ₂ in the place of the sums."""
    sums = {gamma1: q1 - alpha - mu1 - eta, gamma2: q2 - mu2, k: q3 - mu1, nu: mu2 - mu1}
    return factored(expression.xreplace(sums))


def same(left: Any, right: Any, *repairs: Repair) -> Comparison:
    """`identity`, for formulas that use the thesis's abbreviations."""
    return identity(left, right, repair=repairs, under=written_out)


def positive(*expressions: sympy.Expr) -> Comparison:
    """`ledger.positive`, for formulas that use the thesis's abbreviations."""
    return ledger.positive(*expressions, under=written_out)
