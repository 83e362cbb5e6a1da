"""Measures the time and memory of whole commands, on Linux.

Usage: python3 tests/benchmarks/whole_tool.py [PART...]
"""
import csv
import math
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from building import TOOL, build, warm_runs


def resident_megabytes(process: str) -> float:
    """Of a process and its descendants. Shared pages count in each."""
    try:
        pages = int(Path(f"/proc/{process}/statm").read_text().split()[1])
        children = [
            child
            for listing in Path(f"/proc/{process}/task").glob("*/children")
            for child in listing.read_text().split()
        ]
    except OSError:
        return 0
    own = pages * os.sysconf("SC_PAGE_SIZE") / 2**20
    return own + sum(map(resident_megabytes, children))


def measure(
    command: str, fresh: bool = True, exit_code: int = 0
) -> tuple[float, float]:
    """Wall seconds and peak megabytes."""
    if fresh:
        shutil.rmtree("results", ignore_errors=True)
    start, peak = time.perf_counter(), 0.0
    with tempfile.TemporaryFile("w+") as log:
        process = subprocess.Popen(
            [str(TOOL), *command.split()], stdout=log, stderr=log)
        while process.poll() is None:
            peak = max(peak, resident_megabytes(str(process.pid)))
            time.sleep(0.02)
        if process.returncode != exit_code:
            log.seek(0)
            sys.exit(f"{command} failed:\n{log.read()[-2000:]}")
    return time.perf_counter() - start, peak


def show(name: str, command: str, runs: int = 1, fresh: bool = True) -> float:
    results = [measure(command, fresh) for _ in range(runs)]
    seconds = statistics.median(result[0] for result in results)
    megabytes = max(result[1] for result in results)
    print(f"{name:52} {seconds:7.2f} s {megabytes:6.0f} MB", flush=True)
    return seconds


def sweep(methods: str, cases: int, benchmark: str = "exact") -> str:
    Path("sweep.toml").write_text(
        f"methods = {methods.split()}\nbenchmark = '{benchmark}'\n"
        f"cases.temperature = {{ from = 0.5, to = 2, count = {cases} }}\n")
    return "run sweep.toml"


def commands() -> None:
    show("list", "list", runs=5)
    show("compare", "compare", runs=3)
    for study in ("paper", "regulators", "benchmarks", "leaderboard"):
        show(f"run {study}", f"run {study}")


def heom() -> None:
    cases = [(4, t) for t in (0.5, 1, 2, 4, 32)] + [(1 / 32, 32)]
    for lam, temperature in cases:
        options = f"--lambda {lam} --temperature {temperature}"
        show(f"heom {options}", f"spectrum --method heom {options}")


def defaults() -> None:
    """The CPU time of a default job, once it is compiled."""
    for spec in ("classical", "wightman", "centroid", "two-loop", "2pi"):
        times = (
            statistics.median(r["cpu"] for r in warm_runs(spec, 4, t, 1, 5))
            for t in (0.5, 32))
        print(f"{spec:10}", *(f"{1000 * t:7.1f} ms" for t in times))


def pool() -> None:
    """What is not spent inside a method bounds what the pool adds."""
    one = show("spectrum of one cheap job", "spectrum --method exact", runs=5)
    print(f"  a run costs at most {one:.2f} s")
    extra = []
    for cases in (200, 2200):
        seconds, _ = measure(sweep("exact", cases) + " --jobs 1")
        with open("results/scores.csv", encoding="utf-8") as scores:
            rows = csv.DictReader(scores)
            extra.append(seconds - sum(float(r["seconds"]) for r in rows))
    each = 1000 * (extra[1] - extra[0]) / 2000
    print(f"  a job costs {each:.1f} ms, with storing and reporting it")


def opening_seconds() -> float:
    """From starting the browser until it has drawn the page."""
    command = [
        "chromium", "--headless", "--disable-gpu", "--no-first-run",
        "--disable-background-networking", "--disable-component-update",
        "--host-resolver-rules=MAP * ~NOTFOUND", "--user-data-dir=browser",
        *(["--no-sandbox"] if os.geteuid() == 0 else []),
        "--screenshot", Path("results/report.html").resolve().as_uri(),
    ]
    start = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True)
    return time.perf_counter() - start


def large() -> None:
    for jobs in (1000, 10000):
        command = sweep("exact exact:tolerance=1e-4", jobs // 2)
        show(f"{jobs} cheap jobs", command)
        show("  the same again", command, fresh=False)
        show("  the report alone", "report results", fresh=False)
        if shutil.which("chromium"):
            print(f"  the page in a new Chromium: {opening_seconds():.1f} s")


def cores() -> None:
    command = sweep("classical gsa frg", 100)
    # Without the affinity, the host and the compiler would use a second core.
    available = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {min(available)})
    one = show("400 jobs on one core", f"{command} --jobs 1")
    os.sched_setaffinity(0, available)
    two = show("400 jobs on two", f"{command} --jobs 2")
    print(f"  speed-up {one / two:.2f}")
    for method in ("classical", "gsa", "gsa:approximation=adiabatic"):
        spec = method + ("," if ":" in method else ":") + "tolerance=0.003"
        one, two = (
            statistics.mean(r["wall"] for r in warm_runs(spec, 4, 1, n, 8))
            for n in (1, 2))
        print(f"{spec}: {one:.2f} s, {two:.2f} s, speed-up {one / two:.2f}")


def scaling() -> None:
    for method in ("exact", "kramers", "heom", "classical", "gsa", "frg"):
        for points in (7500, 75000):
            command = f"spectrum --method {method} --omega-step {15 / points}"
            show(f"{method} on {points} frequencies", command)
    for method in ("classical", "gsa"):
        for tolerance in (0.01, 0.001):
            spec = f"{method}:tolerance={tolerance}"
            show(spec, f"spectrum --method {spec}")


def optimize() -> None:
    Path("soft").mkdir()
    Path("soft/plugin.json").write_text(
        '{"bath": "k*w/(1+(w/k)^2)^n", '
        '"options": [{"name": "n", "type": "number", "default": 2}]}')
    command = (
        "optimize --plugins soft --method frg:regulator=soft "
        "--vary alpha-prime 0.03 0.5 --vary n 1 4 "
        "--cases benchmarks --benchmark heom")
    for name, flags, fresh in [
        ("two options, six cases, against heom", "", True),
        ("  the same again", "", False),
        ("  only the optimum", " --quick", True),
    ]:
        show(name, command + flags, fresh=fresh)


def million_rows() -> None:
    with open("rows.dat", "w", encoding="utf-8") as rows:
        for omega in (15e-6 * (i + 1) for i in range(10**6)):
            rho = 0.06 * omega / math.pi / (
                (omega**2 - 2) ** 2 + (0.06 * omega) ** 2)
            rows.write(f"{omega:.18e} {rho:.18e}\n")
    # An unknown benchmark stops the command once the file is read.
    seconds, _ = measure("score rows.dat --benchmark none", exit_code=2)
    print(f"start, and read a million rows: {seconds:.2f} s")
    show("score a million rows, with the report", "score rows.dat")


if __name__ == "__main__":
    parts = [
        commands, heom, defaults, pool, large, cores, scaling, optimize,
        million_rows]
    known = {part.__name__: part for part in parts}
    if not set(sys.argv[1:]) <= set(known):
        sys.exit(f"The parts are: {' '.join(known)}")
    build()
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        for name in sys.argv[1:] or known:
            known[name]()
