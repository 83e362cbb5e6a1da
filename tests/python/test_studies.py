"""compare() and run(): rows, files and failures."""
import csv
import importlib
import pickle
import tempfile
from pathlib import Path

import numpy as np
import pytest
from harmonic import OMEGA, QUICK, rho
from numpy.testing import assert_allclose, assert_array_equal

import pluginspectra as ps


def test_rows_are_those_of_the_csv_with_numbers_as_numbers() -> None:
    rows = ps.compare(
        "frg", temperature=np.array([0.5, 1]), out="kept", audit="none",
        scan={"regulator": ["hb-cs", "cs-damping"]},
    )

    frame = importlib.import_module("pandas").DataFrame(rows)
    with open("kept/scores.csv", encoding="utf-8") as file:
        written = list(csv.DictReader(file))
    assert list(frame.columns) == list(written[0])
    assert list(frame["l1"]) == [float(row["l1"]) for row in written]
    assert list(frame["temperature"]) == [0.5, 0.5, 1, 1]
    assert list(frame["rank"][2:]) == [1, 2]
    assert frame["audit_l1"].dtype == float and frame["audit_l1"].isna().all()
    assert rows.report == Path("kept/report.html").absolute()
    with pytest.raises(ps.InputError, match="Choose one"):
        rows.spectrum("exact")

    page = rows._repr_html_() or ""
    assert "<img" in page and "l1 from exact" in page and "0.5786" in page
    assert "Findings and failures" in page and "<script" not in page
    assert "l1 from exact" in repr(rows)


def test_without_out_the_result_is_whole_and_no_file_stays(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    omega = np.geomspace(0.01, 15, 2000)
    rows = ps.compare(rho, omega=omega[::-1], omega0_squared=[1, 2], **QUICK)

    copy = pickle.loads(pickle.dumps(rows))
    found = copy.spectrum("frg", omega0_squared=2)
    assert_array_equal(found.omega, omega)
    assert_allclose(found.rho, rho(omega, omega0_squared=2), rtol=1e-6)
    assert [row["l1"] < 1e-6 for row in copy] == [True, True]
    assert not list(tmp_path.glob("pluginspectra-*"))


def test_a_study_can_name_a_function_and_a_gate_raises() -> None:
    Path("study.toml").write_text('methods = ["wide"]')

    with pytest.raises(ps.Failed, match="FAIL --max") as failure:
        ps.run(
            Path("study.toml"), functions={"wide": lambda w: rho(w, 0.22)},
            max={"l1": 0.01}, **QUICK,
        )

    [row] = failure.value.results or []
    assert row["method"] == "wide" and row["l1"] > 0.01


def test_a_failed_job_can_be_a_row_and_a_warning() -> None:
    with pytest.warns(ps.Finding, match="failed: .*NaN"):
        [row] = ps.compare(
            lambda w: w * np.nan, omega=OMEGA, check=False, **QUICK
        )

    assert row["status"] == "failed" and np.isnan(row["l1"])
