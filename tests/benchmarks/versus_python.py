"""Times each method against its NumPy, SciPy and Numba baseline.

Usage: /usr/bin/python3 tests/benchmarks/versus_python.py [NAME...]

Both sides run on one core, after a warm-up, and are checked against the
reference spectra. The exit code is 1 if either misses its accuracy.
"""
import os
import statistics
import sys
import time
from typing import Any, Callable, NamedTuple

from building import ROOT, build, warm_runs

# OpenBLAS reads these as it loads: one thread, and its own choice of kernel.
os.environ["OPENBLAS_NUM_THREADS"] = os.environ["NUMBA_NUM_THREADS"] = "1"
os.environ.pop("OPENBLAS_CORETYPE", None)
os.environ.pop("OPENBLAS_L2_SIZE", None)

import numpy as np  # noqa: E402

from baseline import frg, matrices, trajectories  # noqa: E402


class Race(NamedTuple):
    spec: str
    baseline: Callable[[float, float, float, np.ndarray], np.ndarray]
    column: str
    accuracy: float
    goal: float
    lam: float = 4
    temperature: float = 1


RACES = {
    "classical": Race(
        "classical", trajectories.solve_classical, "kramers", 0.01, 10),
    "gsa-static": Race(
        "gsa", trajectories.solve_gsa_static, "gsa_static", 0.01, 10),
    "gsa-adiabatic": Race(
        "gsa:approximation=adiabatic", trajectories.solve_gsa_adiabatic,
        "gsa_adiabatic", 0.01, 10),
    "frg": Race("frg", frg.solve_frg, "frg_hb_cs_0.25", 1e-4, 5),
    "kramers": Race("kramers", matrices.solve_kramers, "kramers", 1e-4, 10),
    "heom": Race("heom", matrices.solve_heom, "heom", 1e-3, 1),
    "exact": Race("exact", matrices.solve_exact, "exact", 1e-6, 1),
    "exact-hot": Race(
        "exact", matrices.solve_exact, "exact", 1e-6, 1, 1 / 32, 32),
}

# With default options, the methods above find their sizes and prove them.
# The baselines are told sizes that just suffice, and so are these.
TUNED = {
    "frg": ("frg:tolerance=1.5e-3", 3),
    "kramers": (
        "kramers:polynomials=18,orders=28,check=false,tolerance=0.01", 10),
    "heom": ("heom:levels=7,poles=1,depth=1,band=5,check=false", 3),
    "exact": ("exact:tolerance=1e-6", 1),
    "exact-hot": ("exact:states=432,check=false,tolerance=1e-5", 1),
}
RACES |= {
    f"{name}-tuned": RACES[name]._replace(spec=spec, goal=goal)
    for name, (spec, goal) in TUNED.items()
}
RUNS = 5


def run(name: str, race: Race) -> bool:
    file = f"tests/reference/lambda{race.lam:g}_T{race.temperature:g}.csv"
    table: Any = np.genfromtxt(
        ROOT / file, delimiter=",", names=True, deletechars="")
    omega, reference = table["omega"], table[race.column]

    def share(values: np.ndarray) -> float:
        weight = np.trapz(omega * reference, omega)
        return float(np.trapz(omega * np.abs(values), omega) / weight)

    allowed = race.accuracy
    if f"{race.column}_error" in (table.dtype.names or ()):
        noise = np.sqrt(2 / np.pi) * share(table[f"{race.column}_error"])
        allowed = float(np.hypot(allowed, noise))

    theirs: list[dict[str, Any]] = []
    for _ in range(RUNS + 1):
        start = time.process_time()
        rho = race.baseline(race.lam, race.temperature, 0.06, omega)
        theirs.append({"cpu": time.process_time() - start, "rho": rho})
    ours = warm_runs(race.spec, race.lam, race.temperature, 1, 4 * RUNS)

    # The opponent's best run, against our typical one.
    seconds = (
        min(r["cpu"] for r in theirs[1:]),
        statistics.median(r["cpu"] for r in ours))
    errors = [
        statistics.mean(share(np.array(r["rho"]) - reference) for r in side)
        for side in (theirs[1:], ours)]
    ratio = seconds[0] / seconds[1]
    accurate = max(errors) <= allowed
    print(
        f"{name:17} {allowed:8.2g} {errors[0]:9.2g} {errors[1]:9.2g}"
        f" {seconds[0]:9.3g} {seconds[1]:9.3g} {ratio:6.1f}"
        f" {race.goal or '':>5}"
        f"{'' if ratio >= race.goal else '  too slow'}"
        f"{'' if accurate else '  inaccurate'}", flush=True)
    return accurate


if __name__ == "__main__":
    if not set(sys.argv[1:]) <= set(RACES):
        sys.exit(f"The names are: {' '.join(RACES)}")
    build()
    print(
        "method             allowed  l1 there   l1 here"
        "  Python s    here s  ratio  goal")
    verdicts = [run(name, RACES[name]) for name in sys.argv[1:] or RACES]
    sys.exit(0 if all(verdicts) else 1)
