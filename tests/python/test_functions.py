"""Python functions as methods."""
import functools
import importlib
import os
import signal
import time
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from harmonic import GAMMA, OMEGA, QUICK, commutator, rho

import pluginspectra as ps

factor = 1.0


def scaled(omega: Any) -> Any:
    return factor * rho(omega)


def test_a_changed_global_never_gets_the_stored_numbers(
    monkeypatch: pytest.MonkeyPatch,
) -> None:
    [before] = ps.compare(scaled, out="store", **QUICK)
    monkeypatch.setitem(globals(), "factor", 1.01)
    [after] = ps.compare(scaled, out="store", **QUICK)

    assert before["l1"] == pytest.approx(0, abs=1e-6)
    assert after["l1"] == pytest.approx(0.01, abs=1e-6)


def test_each_kind_of_function_and_of_answer() -> None:
    seen = []
    t = np.arange(0, 160, 0.02)

    def whole_case(omega: Any, **case: float) -> Any:
        seen.append(case)
        return {"rho": rho(omega), "error": np.full_like(omega, 1e-6)}

    def gappy(omega: Any) -> Any:
        masked: Any = np.ma.masked_array
        return masked(rho(omega), mask=omega > 14.005)

    def unable(omega: Any) -> Any:
        raise ps.Declined("it is too cold.")

    methods: list[Any] = [
        whole_case, gappy, unable, functools.partial(rho, gamma=0.22),
        lambda w: importlib.import_module("pandas").Series(rho(w)),
        lambda w: ps.Correlator("commutator", t, commutator(t)),
    ]
    with pytest.warns(ps.Finding):
        results = ps.compare(methods, omega=OMEGA, seed=7, **QUICK)

    rows = {row["method"]: row for row in results}
    assert seen == [
        dict(lam=0, temperature=1, gamma=GAMMA, omega0_squared=1, seed=7)
    ]
    assert results.spectrum("whole_case").error[0] == 1e-6
    assert np.isnan(results.spectrum("gappy").rho).sum() == 100
    assert rows["unable"]["reason"] == "it is too cold."
    assert rows["rho"]["l1"] > 0.01
    assert rows["lambda"]["l1"] < 1e-6 and rows["lambda-2"]["l1"] < 1e-3


def test_the_seconds_are_the_functions_own(
    monkeypatch: pytest.MonkeyPatch,
) -> None:
    monkeypatch.setattr(time, "perf_counter", lambda: 0.0)
    assert ps.compare(rho, omega=OMEGA, **QUICK)[0]["seconds"] == 0


def test_an_exception_arrives_with_its_traceback() -> None:
    def broken(omega: Any) -> Any:
        raise KeyError("mine")

    with pytest.raises(KeyError, match="mine") as raised:
        ps.spectrum(broken)

    assert raised.traceback[-1].name == "broken"


def test_a_function_is_never_mistaken_for_a_method_of_its_name() -> None:
    with pytest.raises(ps.InputError, match="'FRG' has the name of another"):
        ps.spectrum(type("FRG", (), {"__call__": lambda self, w: w})())


def test_parameters_that_the_case_cannot_fill_are_named() -> None:
    with pytest.raises(ps.InputError, match="argument: 'T'.* temperature"):
        ps.compare(lambda omega, T: omega)
    with pytest.raises(ps.Finding, match="T of 'lambda' keeps its default"):
        ps.compare(lambda omega, T=1: omega)


def descendants(parent: int) -> list[int]:
    lists = Path(f"/proc/{parent}/task").glob("*/children")
    children = [int(pid) for file in lists for pid in file.read_text().split()]
    return children + [pid for child in children for pid in descendants(child)]


def is_alive(pid: int) -> bool:
    try:
        return "zombie" not in Path(f"/proc/{pid}/status").read_text()
    except OSError:
        return False


def test_ctrl_c_stops_the_tool_and_its_workers() -> None:
    started = []

    def interrupted(omega: Any) -> Any:
        started.extend(descendants(os.getpid()))
        signal.raise_signal(signal.SIGINT)

    earlier = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        ps.spectrum(interrupted)
    signal.signal(signal.SIGINT, earlier)

    deadline = time.monotonic() + 60
    while any(map(is_alive, started)) and time.monotonic() < deadline:
        time.sleep(0.01)
    assert len(started) >= 3, "the tool, a worker and the relay"
    assert not any(map(is_alive, started))
