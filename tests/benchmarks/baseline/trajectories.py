"""Classical and Gaussian-state trajectories in Numba and SciPy.

A leapfrog step with centred damping, FFT-synthesized coloured noise, and
averaged periodograms of overlapping, windowed segments. The settings just
reach an l1 error of 0.01 at lambda = 4, T = 1, gamma = 0.06.
"""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
from numba import njit
from numpy.lib.stride_tricks import sliding_window_view
from scipy import fft, optimize, signal

RUN_STEPS = 1 << 19
THERMALIZATION = 10  # in units of 1/gamma


class Sampling(NamedTuple):
    step: float
    every: int  # steps per sample
    segment: int  # samples
    runs: int
    rng: np.random.Generator  # goes on from call to call


def _generator(seed: int) -> np.random.Generator:
    return np.random.Generator(np.random.SFC64(seed))


CLASSICAL = Sampling(0.055, 1, 6144, 84, _generator(1))
STATIC = Sampling(0.04, 4, 5120, 175, _generator(2))
ADIABATIC = Sampling(0.04, 4, 5120, 150, _generator(3))


@njit(fastmath=True)
def _quartic(noise: np.ndarray, h: float, mass2: float, lam: float,
             gamma: float) -> np.ndarray:
    """Replaces the force in noise with the position."""
    kick = h / (1 + gamma * h / 2)
    keep = (1 - gamma * h / 2) / (1 + gamma * h / 2)
    cubic = lam / 6
    x = p = 0.0
    for i in range(noise.size):
        p = keep * p + kick * (noise[i] - x * (mass2 + cubic * x * x))
        x += h * p
        noise[i] = x
    return noise


@njit(fastmath=True)
def _width(c: float, gamma: float) -> float:
    """F(C), for weak damping."""
    w = math.sqrt(c - gamma * gamma / 4)
    angle = math.atan((w * w - gamma * gamma / 4) / (gamma * w))
    return (0.5 + angle / math.pi) / (2 * w)


@njit(fastmath=True)
def _adiabatic(noise: np.ndarray, h: float, c0: float, lam: float,
               gamma: float) -> np.ndarray:
    """Like _quartic, with the widths. P and xp are half a step behind."""
    kick = h / (1 + gamma * h / 2)
    keep = (1 - gamma * h / 2) / (1 + gamma * h / 2)
    kick_pp = h / (1 + gamma * h)
    keep_pp = (1 - gamma * h) / (1 + gamma * h)
    xx = _width(c0, gamma)
    subtracted = (c0 - gamma * gamma / 2) * xx
    x = p = xp = pp = old_delta = 0.0
    old_c = c0
    for i in range(noise.size):
        c = 1 + lam / 2 * (x * x + xx)
        f = _width(c, gamma)
        delta = ((c - gamma * gamma / 2) * f - subtracted
                 - gamma / (2 * math.pi) * math.log(c / c0))
        pp = keep_pp * pp + kick_pp * (
            gamma * (delta + old_delta) - (c + old_c) * xp)
        p = keep * p + kick * (noise[i] - x * (c - lam / 3 * x * x))
        xp = keep * xp + kick * (pp + c * (f - xx) - delta)
        x += h * p
        xx += 2 * h * xp
        old_c, old_delta = c, delta
        noise[i] = x
    return noise


def _gap(lam: float, temperature: float) -> float:
    """C0 from the Hartree gap equation."""
    def excess(c: float) -> float:
        w = math.sqrt(c)
        return c - 1 - lam / (4 * w * math.tanh(w / (2 * temperature)))
    return optimize.brentq(excess, 1, 2 + lam * (1 + temperature))


def _power(runs: Iterator[np.ndarray], sampling: Sampling, gamma: float,
           window: np.ndarray, stride: int, omega: np.ndarray) -> np.ndarray:
    """The two-sided power spectrum of X."""
    # Freeing one large block makes glibc keep its heap. Otherwise page
    # faults on the temporaries would treble the time.
    np.empty(30 << 20, np.uint8)

    total, count = np.zeros(window.size // 2 + 1), 0
    for x in runs:
        samples = x[int(THERMALIZATION / gamma / sampling.step)::
                    sampling.every]
        segments = sliding_window_view(samples, window.size)[::stride]
        z = fft.rfft(segments * window, overwrite_x=True).view(float)
        squares = np.einsum("ij,ij->j", z, z)
        total += squares[::2] + squares[1::2]
        count += len(segments)
    dt = sampling.every * sampling.step
    bins = 2 * np.pi * fft.rfftfreq(window.size, dt)
    return np.interp(omega, bins, total * dt / (count * window @ window))


def _gsa(advance: Callable[[np.ndarray], np.ndarray], sampling: Sampling,
         temperature: float, gamma: float, omega: np.ndarray) -> np.ndarray:
    # The noise stops at the Nyquist frequency of the samples.
    h, band = sampling.step, RUN_STEPS // (2 * sampling.every)
    w = 2 * np.pi * fft.rfftfreq(RUN_STEPS, h)[1:band]
    amplitude = np.sqrt(gamma * w / np.expm1(w / temperature) * RUN_STEPS / h)
    modes = np.zeros(RUN_STEPS // 2 + 1, complex)

    def run() -> np.ndarray:
        normal = sampling.rng.standard_normal(2 * w.size).view(complex)
        modes[1:band] = amplitude * normal
        return advance(fft.irfft(modes))

    window = signal.get_window(("kaiser", 9), sampling.segment)
    power = _power((run() for _ in range(sampling.runs)), sampling, gamma,
                   window, 2 * sampling.segment // 5, omega)
    return power * np.expm1(omega / temperature) / (2 * np.pi)


def solve_classical(lam: float, temperature: float, gamma: float,
                    omega: np.ndarray) -> np.ndarray:
    h = CLASSICAL.step
    noise = np.empty(RUN_STEPS)

    def run() -> np.ndarray:
        CLASSICAL.rng.standard_normal(out=noise)
        np.multiply(noise, math.sqrt(2 * gamma * temperature / h), out=noise)
        return _quartic(noise, h, 1.0, lam, gamma)

    window = signal.get_window("hann", CLASSICAL.segment)
    power = _power((run() for _ in range(CLASSICAL.runs)), CLASSICAL, gamma,
                   window, CLASSICAL.segment // 2, omega)
    return omega * power / (2 * np.pi * temperature)


def solve_gsa_static(lam: float, temperature: float, gamma: float,
                     omega: np.ndarray) -> np.ndarray:
    mass2 = 1 + lam / 2 * _width(_gap(lam, temperature), gamma)
    return _gsa(lambda noise: _quartic(noise, STATIC.step, mass2, lam, gamma),
                STATIC, temperature, gamma, omega)


def solve_gsa_adiabatic(lam: float, temperature: float, gamma: float,
                        omega: np.ndarray) -> np.ndarray:
    h, c0 = ADIABATIC.step, _gap(lam, temperature)
    return _gsa(lambda noise: _adiabatic(noise, h, c0, lam, gamma),
                ADIABATIC, temperature, gamma, omega)
