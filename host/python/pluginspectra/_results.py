"""What a study leaves in its output folder, as Python objects."""
from __future__ import annotations

import csv
import json
import math
import shlex
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from ._curves import Spectrum, read_spectrum
from ._errors import Declined, Error, InputError
from ._inline import excerpt

Row = dict[str, Any]

_TEXT_COLUMNS = {
    "method", "benchmark", "status", "second_peak_shape", "spectrum",
    "reason", "findings",
}

# The tool writes these so that a spreadsheet sees no formula.
_GUARDED = ("'=", "'+", "'-", "'@")


class Results(list[Row]):
    """The rows of scores.csv, which pandas.DataFrame takes.

    A missing number is NaN. In a notebook it shows the ranking and the figure.
    `notes` are the choices made in reading arrays, and `report` is the path of
    the whole report if `out` was given.
    """

    def __init__(self, rows: Iterable[Row] = ()) -> None:
        super().__init__(rows)
        self.notes: list[str] = []
        self.report: Path | None = None
        self._text = ""
        self._html: str | None = None
        self._jobs: list[Row] = []
        self._spectra: dict[str, Spectrum | Path] = {}

    def __repr__(self) -> str:
        return self._text or super().__repr__()

    def _repr_html_(self) -> str | None:
        return self._html

    def spectrum(self, method: str, **case: float) -> Spectrum:
        """The spectrum of a method, a benchmark or the audit.

        Of several cases, choose one with lam, temperature, gamma or
        omega0_squared.
        """
        job = self._job(method, case)
        if job["spectrum"] is None:
            kind = Declined if job["status"] == "declined" else Error
            raise kind(f"{method} has no spectrum: {job['reason']}")
        source = self._spectra[job["spectrum"]]
        return _load(source) if isinstance(source, Path) else source

    def _job(self, method: str, case: dict[str, float]) -> Row:
        jobs = [job for job in self._jobs if job["method"] == method]
        if not jobs:
            known = ", ".join({job["method"]: 0 for job in self._jobs})
            raise InputError(f"there is no method '{method}', only {known}.")

        chosen = [job for job in jobs if case.items() <= job["case"].items()]
        if len(chosen) != 1:
            raise InputError(
                f"{len(chosen)} of the {len(jobs)} cases of '{method}' match "
                f"{case}. Choose one, such as {jobs[0]['case']}."
            )
        return chosen[0]


class Score(Row):
    """One row of scores.csv. `results` is the ranking that it stands in."""

    results: Results

    def _repr_html_(self) -> str | None:
        return self.results._repr_html_()


def read_results(
    folder: Path, arguments: list[str], text: str, lasting: bool
) -> Results:
    """Of a folder that does not last, the spectra too are read at once."""
    with (folder / "scores.csv").open(encoding="utf-8", newline="") as file:
        results = Results(_typed(row) for row in csv.DictReader(file))
    page = folder / "report.html"
    results._html = excerpt(page.read_text("utf-8"))
    results._text = text.rstrip()

    # A run replaces the record first, so it vouches for what was read before.
    record = json.loads((folder / "results.json").read_text("utf-8"))
    if shlex.split(record["command"])[1:] != arguments:
        raise Error(
            f"another run has replaced the report in {folder}. "
            "Give each run that goes on at the same time its own out."
        )

    results.notes = record["study"].get("notes") or []
    results.report = page if lasting else None
    results._jobs = _jobs(record)
    for name in {job["spectrum"] for job in results._jobs} - {None}:
        path = folder / name
        results._spectra[name] = path if lasting else _load(path)
    return results


def _load(path: Path) -> Spectrum:
    return read_spectrum(path.read_text("utf-8"))


def _jobs(record: dict[str, Any]) -> list[Row]:
    """Each method in each case once, with the case as keyword arguments."""
    cases = [entry["oscillator"] for entry in record["study"]["cases"]]
    names = {"lambda": "lam", "omega0Squared": "omega0_squared"}
    jobs = {}
    for job in record["jobs"] + (record.get("auditJobs") or []):
        case = cases[job["case"]]
        jobs[job["case"], job["method"]] = {
            **job,
            "case": {names.get(key, key): case[key] for key in case},
        }
    return list(jobs.values())


def _typed(row: dict[str, str]) -> Row:
    return {column: _cell(column, text) for column, text in row.items()}


def _cell(column: str, text: str) -> str | float:
    if column in _TEXT_COLUMNS:
        return text[1:] if text.startswith(_GUARDED) else text
    if not text:
        return math.nan
    return int(text) if column == "rank" else float(text)
