"""Closed forms at lambda = 0, and a case that is quick and has no finding."""
from typing import Any

import numpy as np

GAMMA = 0.2
CASE: dict[str, Any] = {"lam": 0, "gamma": GAMMA}
QUICK: dict[str, Any] = {**CASE, "benchmark": "frg"}
OMEGA = np.arange(1, 1501) * 0.01


def rho(omega: Any, gamma: float = GAMMA, omega0_squared: float = 1) -> Any:
    detuning = omega**2 - omega0_squared
    return gamma * omega / np.pi / (detuning**2 + (gamma * omega) ** 2)


def commutator(t: Any, gamma: float = GAMMA) -> Any:
    frequency = np.sqrt(1 - gamma**2 / 4)
    return np.exp(-gamma * t / 2) * np.sin(frequency * t) / frequency
