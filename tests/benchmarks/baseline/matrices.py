"""NumPy and SciPy opponents for the exact, kramers and heom methods.

All inner loops run in LAPACK or SuperLU. The sizes are fixed, and just
large enough at lambda = 4, T = 1, gamma = 0.06 for an l1 error of 1e-6
(exact), 1e-4 (kramers) and 1e-3 (heom). The size for exact follows the
case, and also serves at lambda = 1/32, T = 32.
"""

import itertools

import numpy as np
from numpy import ndarray
from scipy import linalg, sparse
from scipy.sparse.linalg import splu


def eigenstates(lam: float, energy: float,
                size: int) -> tuple[ndarray, ndarray]:
    """Levels and <a|x|b>, in the oscillator basis that suits the energy."""
    reach = 6 * (np.sqrt(1 + 2 * lam * energy / 3) - 1) / lam
    mass = np.sqrt(2 * energy / reach)
    square, quartic = (1 - mass**2) / (4 * mass), lam / (96 * mass**2)
    levels, states = np.empty(size), np.zeros((size, size))
    for parity in (0, 1):
        k = np.arange(parity, size, 2, dtype=float)
        two = np.sqrt((k + 1) * (k + 2))
        bands = [mass * (k + 0.5) + square * (2 * k + 1)
                 + quartic * (6 * k * k + 6 * k + 3),
                 two * (square + quartic * (4 * k + 6)),
                 quartic * two * np.sqrt((k + 3) * (k + 4))]
        levels[parity::2], states[parity::2, parity::2] = linalg.eig_banded(
            bands, lower=True)
    ladder = np.sqrt(np.arange(1, size) / (2 * mass))
    position = sparse.diags([ladder, ladder], [-1, 1])
    return levels, states.T @ (position @ states)


def solve_exact(lam: float, temperature: float, gamma: float,
                omega: ndarray) -> ndarray:
    size = int(10 + 15.7 * temperature / (1 + lam * temperature)**0.25)
    levels, x = eigenstates(lam, 17 * temperature, size)
    population = np.exp((levels[0] - levels) / temperature)
    population /= population.sum()
    gap = levels - levels[:, None]
    weight = 2 * (population[:, None] - population) * gap * x**2
    kept = (gap > 0) & (weight > 1e-7 / size)
    w = omega[:, None]
    shape = 1 / ((w**2 - gap[kept]**2)**2 + (gamma * w)**2)
    return gamma * omega / np.pi * (shape @ weight[kept])


def solve_kramers(lam: float, temperature: float, gamma: float,
                  omega: ndarray, polynomials: int = 18,
                  orders: int = 28) -> ndarray:
    """The matrix continued fraction, for all frequencies at once."""
    x = np.linspace(-1, 1, 400) * (3000 * temperature / lam)**0.25
    root = np.exp(-(x**2 / 2 + lam * x**4 / 24) / (2 * temperature))
    phi = [0 * x, root / linalg.norm(root)]
    b = [0.0]
    for _ in range(polynomials - 1):
        raised = x * phi[-1] - b[-1] * phi[-2]
        b.append(linalg.norm(raised))
        phi.append(raised / b[-1])
    basis = np.array(phi[1:])
    force = (basis * (x + lam * x**3 / 6)) @ basis.T
    derivative = np.triu(force, 1) / np.sqrt(temperature)

    s = -1j * omega[:, None, None]
    half = polynomials // 2
    unit = np.eye(half)
    memory = np.zeros((len(omega), half, half), complex)
    for n in range(orders - 1, 0, -1):
        d = derivative[1 - n % 2::2, n % 2::2].astype(complex)
        solved = np.linalg.solve((n * gamma + s) * unit + memory, d[None])
        memory = n * d.T @ solved
    response = np.linalg.inv(memory + s * unit)[:, 0, 0].real
    return omega * b[1]**2 * response / (np.pi * temperature)


def pade_poles(count: int) -> tuple[ndarray, ndarray]:
    """xi and eta of the [N-1/N] approximant of coth."""
    def roots(size: int, first: int) -> ndarray:
        b = first + 2.0 * np.arange(size)
        beside = np.diag(1 / np.sqrt(b[1:] * b[:-1]), 1)
        return -2 / linalg.eigvalsh(beside + beside.T)[:size // 2]

    xi, zeta = roots(2 * count, 3), roots(2 * count - 1, 5)
    eta = [np.prod((zeta**2 - xi[j]**2) / (np.delete(xi, j)**2 - xi[j]**2))
           for j in range(count)]
    return xi, count * (count + 1.5) * np.array(eta)


def hierarchy(temperature: float, gamma: float, poles: int,
              depth: int) -> tuple[ndarray, ndarray, ndarray]:
    """Each member's tier and rate, and the couplings between members."""
    xi, eta = pade_poles(poles)
    members = [n for n in itertools.product(range(depth + 1), repeat=poles)
               if sum(n) <= depth]
    links = np.zeros((len(members), len(members)))
    for (i, n), k in itertools.product(enumerate(members), range(poles)):
        if n[k]:
            j = members.index(n[:k] + (n[k] - 1,) + n[k + 1:])
            links[i, j] = np.sqrt(2 * gamma * n[k] * eta[k] / xi[k])
    tuples = np.array(members)
    return tuples.sum(axis=1), tuples @ xi * temperature, links + links.T


def solve_heom(lam: float, temperature: float, gamma: float, omega: ndarray,
               levels: int = 7, poles: int = 1, depth: int = 1,
               band: int = 5, shifts: int = 4, solves: int = 4) -> ndarray:
    """Sparse LU at each shift, and one rational Krylov model."""
    energy, x = eigenstates(lam, 3.0 * levels, 2 * levels + 20)
    energy, x = energy[:levels], x[:levels, :levels]
    p = 1j * (energy[:, None] - energy) * x
    a, b = np.divmod(np.arange(levels**2), levels)
    unit = sparse.identity(levels)

    def commutator(m: ndarray, sign: int = -1) -> sparse.csr_matrix:
        return (sparse.kron(m, unit) + sign * sparse.kron(unit, m.T)).tocsr()

    kick = commutator(x)
    local = (-1j * commutator(np.diag(energy)) - gamma * kick
             @ (0.5j * commutator(p, 1) + temperature * kick))
    tier, rate, links = hierarchy(temperature, gamma, poles, depth)
    each = sparse.identity(len(tier))
    full = (sparse.kron(each, local) - sparse.diags(np.repeat(rate, len(a)))
            - 1j * sparse.kron(links, commutator(p + gamma * x))).tocsr()
    parity = (tier[:, None] + a + b) % 2
    even, odd = (np.flatnonzero((parity == k) & (abs(a - b) <= band))
                 for k in (0, 1))

    # The steady state: the equation for its first element is redundant.
    closed = full[even][:, even]
    state = np.ones(len(even), complex)
    state[1:] = splu(closed[1:, 1:].tocsc()).solve(
        -closed[1:, 0].toarray().ravel())
    state /= state[np.isin(even, np.flatnonzero(a == b))].sum()
    source = 1j * sparse.kron(each, kick).tocsr()[odd][:, even] @ state
    probe = np.pad(x.ravel(), (0, full.shape[0] - len(a)))[odd]

    generator = full[odd][:, odd].tocsc()
    identity = sparse.identity(len(odd), format="csc")
    vectors = [source]
    for shift in np.geomspace(0.7, 7, shifts) * (0.1 - 1j):
        factors = splu(shift * identity - generator)
        vector = source
        for _ in range(solves):
            vector = factors.solve(vector)
            vectors.append(vector / linalg.norm(vector))
    basis = linalg.qr(np.array(vectors).T, mode="economic")[0]
    rates, modes = linalg.eig(basis.conj().T @ (generator @ basis))
    residues = (probe @ basis @ modes
                * linalg.solve(modes, basis.conj().T @ source))
    return (1 / (-1j * omega[:, None] - rates) @ residues).imag / np.pi
