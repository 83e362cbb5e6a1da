"""The FRG flow with the hb-cs regulator, as a tuned Python script has it.

One fixed grid, SciPy's cosine and sine transforms, Numba for the rest, and
the classical Runge-Kutta step. The settings are just fine enough for an l1
error of 1e-4 at lambda = 4, T = 1, gamma = 0.06.
"""
import numpy as np
from numba import njit
from numpy import ndarray
from scipy.fft import dct, dst, rfft
from scipy.interpolate import CubicSpline
from scipy.special import dawsn

ALPHA_PRIME = 0.25
CUTOFF = 11.0
BAND = 24.0
POINTS = 512
STEPS = 24


@njit(cache=True, fastmath=True)
def propagators(
    k: float, mass2: float, gamma: float, omega: ndarray, dawson: ndarray,
    sigma: ndarray, weights: ndarray, coth: ndarray,
) -> tuple[ndarray, ndarray, float, float, float]:
    """Im G and Im B, with and without coth, and <GB>, <GGB> and <GGG>."""
    even = np.empty((2, omega.size))
    odd = np.empty((2, omega.size))
    gb = ggb = ggg = 0.0
    for n in range(omega.size):
        x = omega[n] / k
        gauss = np.exp(-x * x) if x < 7 else 0.0
        bath = complex(-x * dawson[n] / np.sqrt(np.pi), x * gauss / 2)
        rate = bath * (1 + 2 * x * x) + x * x / np.sqrt(np.pi)
        d = (complex(omega[n] ** 2 - mass2, gamma * omega[n]) + sigma[n]
             + k * k * (bath - ALPHA_PRIME))
        g = -d.conjugate() * (1 / (d.real ** 2 + d.imag ** 2))
        b = g * g * k * (rate - 2 * ALPHA_PRIME)
        odd[0, n], odd[1, n] = g.imag, b.imag
        even[0, n], even[1, n] = coth[n] * g.imag, coth[n] * b.imag
        gb += weights[n] * (g * b).imag
        ggb += weights[n] * (g * g * b).imag
        ggg += weights[n] * (g * g * g).imag
    return even, odd, gb, ggb, ggg


@njit(cache=True, fastmath=True)
def flow_rates(
    state: ndarray, dt: float, f: ndarray, rho: ndarray, gb: float, ggb: float,
) -> ndarray:
    """The k-derivative of the rows W, U, Sigma and (m^2, v, mu)."""
    w, u, v, mu = state[0], state[1], state[3, 1], state[3, 2]
    lam = -6 * (v + dt * (w.sum() + (8 * w[1] - w[2]) / 72))
    rate = np.zeros_like(state)
    for t in range(w.size):
        rate[0, t] = lam * lam / 2 * (f[1, t] * rho[0, t]
                                      + f[0, t] * rho[1, t])
        rate[1, t] = lam * lam * (f[0, t] * f[1, t]
                                  - rho[0, t] * rho[1, t] / 4)
        rate[2, t] = 2 * f[1, t] * w[t] + rho[1, t] * u[t]
    rate[3, 0] = (lam / 6 - 2 * v) * f[1, 0]
    rate[3, 1] = -mu * f[1, 0] / 12
    rate[3, 2] = 45 * lam ** 3 * ggb - 15 * mu * lam * gb
    return rate


def solve_frg(
    lam: float, temperature: float, gamma: float, omega: ndarray,
) -> ndarray:
    """The spectral function from the improved start, down to k = 0."""
    spacing, dt = BAND / POINTS, np.pi / BAND
    grid = (np.arange(POINTS) + 0.5) * spacing
    coth = 1 / np.tanh(grid / (2 * temperature))
    weights = coth * spacing / np.pi

    def end_correction(sigma: ndarray) -> float:
        return dt * (8 * sigma[1] - sigma[2]) / 72

    def loops(k: float, state: ndarray) -> tuple:
        k = max(k, 1e-3)
        sigma = (dct(state[2], 3) * (dt / 2) + end_correction(state[2])
                 + dst(np.roll(state[2], -1), 3) * (0.5j * dt))
        even, odd, gb, ggb, ggg = propagators(
            k, state[3, 0], gamma, grid, dawsn(grid / k), sigma, weights, coth)
        f = dct(even, 2) * (spacing / (2 * np.pi))
        rho = np.zeros_like(f)
        rho[:, 1:] = dst(odd, 2)[:, :-1] * (spacing / np.pi)
        return f, rho, gb, ggb, ggg

    def rates(s: float, state: ndarray) -> ndarray:
        f, rho, gb, ggb, _ = loops(np.sinh(s), state)
        return np.cosh(s) * flow_rates(state, dt, f, rho, gb, ggb)

    state = np.zeros((4, POINTS))
    state[3, :2] = 1, -lam / 6
    for _ in range(4):
        (f, _), (rho, _), _, _, ggg = loops(CUTOFF, state)
        state[3, 0] = 1 + lam / 2 * (f[0] + gamma / (2 * np.pi * BAND ** 2))
    state[0] = lam * lam / 2 * f * rho
    state[1] = lam * lam / 2 * (f * f - rho * rho / 4)
    state[2] = lam * lam / 2 * (f * f - rho * rho / 12) * rho
    state[3, 2] = 15 * lam ** 3 * ggg

    scales, h = np.linspace(np.arcsinh(CUTOFF), 0, STEPS + 1, retstep=True)
    for s in scales[:-1]:
        a = rates(s, state)
        b = rates(s + h / 2, state + h / 2 * a)
        c = rates(s + h / 2, state + h / 2 * b)
        d = rates(s + h, state + h * c)
        state += h / 6 * (a + 2 * (b + c) + d)

    table = rfft(state[2], 4 * POINTS).conj() * dt + end_correction(state[2])
    sigma = CubicSpline(np.arange(table.size) * spacing / 2, table)(omega)
    inverse = omega ** 2 + 1j * gamma * omega - state[3, 0] + sigma
    return (-1 / inverse).imag / np.pi
