"""The Hartree approximation, as a PluginSpectra method.

The host writes one JSON request to standard input, and reads one JSON
answer from standard output. Change compute() to make it your own.
"""
from __future__ import annotations

import contextlib
import json
import math
import sys
from typing import Any


def variance(mass_squared: float, temperature: float, quantum: bool) -> float:
    """<x^2> of a harmonic oscillator."""
    if not quantum:
        return temperature / mass_squared
    mass = math.sqrt(mass_squared)
    tanh = math.tanh(mass / (2 * temperature)) if temperature > 0 else 1.0
    return 1 / (2 * mass * tanh)


def solve_gap(case: dict[str, float], quantum: bool) -> float:
    """The root of m^2 = omega0^2 + (lambda/2) <x^2>, by bisection."""
    low, high = 1e-100, 1e100
    for _ in range(100):
        middle = math.sqrt(low * high)
        spread = variance(middle, case["temperature"], quantum)
        if middle > case["omega0_squared"] + case["lambda"] / 2 * spread:
            high = middle
        else:
            low = middle
    return high


def compute(request: dict[str, Any]) -> dict[str, Any]:
    """rho = Im G / pi, at each frequency of request["omega"]."""
    case = request["case"]
    quantum = request["options"]["statistics"] == "quantum"
    if not quantum and case["temperature"] == 0 >= case["omega0_squared"]:
        return {"declined": "without fluctuations there is no positive mass."}

    mass_squared, gamma = solve_gap(case, quantum), case["gamma"]
    rho = [
        gamma * w / math.pi / ((w * w - mass_squared) ** 2 + (gamma * w) ** 2)
        for w in request["omega"]
    ]
    return {"rho": rho, "diagnostics": {"mass-squared": mass_squared}}


def plain(value: Any) -> Any:
    """Lets the answer hold NumPy's arrays and numbers."""
    if not hasattr(value, "tolist"):
        raise TypeError(f"the answer cannot hold a {type(value).__name__}.")
    return value.tolist()


if __name__ == "__main__":
    # Standard output carries the answer, so print() goes to standard error.
    with contextlib.redirect_stdout(sys.stderr):
        answer = compute(json.load(sys.stdin))
    json.dump(answer, sys.stdout, default=plain)
