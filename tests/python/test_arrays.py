"""spectrum() and score(): arrays in, and arrays out."""
from typing import Any

import numpy as np
import pytest
from harmonic import CASE, GAMMA, OMEGA, QUICK, commutator, rho
from numpy.testing import assert_allclose, assert_array_equal

import pluginspectra as ps


@pytest.mark.parametrize("omega", [[2.5, 0, 0.9, -1 / 3, 2.5, 40], [1]])
def test_a_spectrum_is_on_the_frequencies_given(omega: list[float]) -> None:
    found = ps.spectrum("frg", omega, **CASE)

    assert_array_equal(found.omega, omega)
    assert_allclose(found.rho, rho(np.array(omega)), rtol=1e-6)
    assert np.isnan(found.error).all()


def test_a_declined_spectrum_raises() -> None:
    with pytest.raises(ps.Declined, match="frg.* declined: "):
        ps.spectrum("frg:regulator.alpha-prime=-1")


def test_matsubara_data_have_the_noise_asked_for() -> None:
    found = ps.spectrum(
        "frg", quantity="matsubara", points=200, noise=0.01, seed=5, **CASE
    )

    nu = 2 * np.pi * np.arange(200)
    true = 1 / (nu**2 + GAMMA * nu + 1)
    assert found.error is not None
    assert_allclose(found.argument, nu)
    assert_allclose(found.error, 0.01 * true, rtol=1e-3)
    assert np.std((found.value - true) / found.error) == pytest.approx(1, 0.25)


def test_a_score_is_the_row_of_the_arrays_and_findings_warn() -> None:
    with pytest.warns(ps.Finding, match="sum rule") as findings:
        row = ps.score(
            np.append(0, OMEGA), np.append(0, 1.25 * rho(OMEGA)), error=1e-7,
            name="frg", methods=["frg"], **QUICK,
        )

    assert row["l1"] == pytest.approx(0.25, abs=1e-5)
    assert row["findings"] == "sum rule"
    assert {finding.filename for finding in findings} == {__file__}
    assert row.results.spectrum("./frg").error[0] == 1e-7
    assert any(note.startswith("frg: left out") for note in row.results.notes)


def test_a_correlator_is_scored_and_its_name_stays_text() -> None:
    t = np.arange(0, 160, 0.02)
    name = "=<img src=x onerror=f()>"
    row = ps.score(t, commutator(t), quantity="commutator", name=name, **QUICK)

    page = row._repr_html_() or ""
    assert row["l1"] < 1e-3
    assert row["method"] == name
    assert "&lt;img src=x" in page and "<img src=x" not in page


@pytest.mark.parametrize("arguments, cause", [
    ({"rho": [1, 2]}, "omega has 1500, rho has 2"),
    ({"rho": np.ones((1500, 2))}, "shape"),
    ({"rho": ["a"] * 1500}, "must hold numbers"),
    ({"name": "../mine"}, "no slash"),
    ({"temperature": []}, "temperature is empty"),
    ({"dry_run": True}, "for the command line"),
    ({"temprature": 1}, "Did you mean '--temperature'"),
    ({"error": -1}, "^mine:1: the standard error is negative"),
])
def test_bad_input_is_refused(arguments: dict[str, Any], cause: str) -> None:
    with pytest.raises(ps.InputError, match=cause):
        ps.score(**{"omega": OMEGA, "rho": rho(OMEGA), **arguments})
