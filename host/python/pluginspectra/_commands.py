"""The commands of the tool, as functions."""
from __future__ import annotations

import os
import re
from typing import Any, Literal, Union, overload

import numpy as np
from numpy.typing import ArrayLike

from ._bridge import Method, Methods
from ._curves import Correlator, Spectrum, read_columns, table
from ._errors import Declined, InputError, warn
from ._results import Results, Score
from ._session import session

Place = Union[str, "os.PathLike[str]"]
OtherQuantity = Literal[
    "rho-over-omega", "commutator", "statistical", "kubo", "euclidean",
    "matsubara",
]

# It names a file, and must come back unchanged as that file's label.
_NAME = re.compile(r"(?!\.\.?$)(?=.{1,60}$)[^\s/\\]+( [^\s/\\]+)*")


@overload
def spectrum(
    method: Method,
    omega: ArrayLike | None = None,
    *,
    quantity: Literal["rho"] = "rho",
    **options: Any,
) -> Spectrum: ...


@overload
def spectrum(
    method: Method,
    omega: ArrayLike | None = None,
    *,
    quantity: OtherQuantity,
    **options: Any,
) -> Correlator: ...


def spectrum(
    method: Method,
    omega: ArrayLike | None = None,
    *,
    quantity: str = "rho",
    **options: Any,
) -> Spectrum | Correlator:
    """One method's spectrum, or another quantity that follows from it.

    method: a SPEC such as "heom" or "frg:regulator=drude", or a function.
    omega: any frequencies. By default the grid suits the case.
    options: the case, as lam, temperature, gamma and omega0_squared, and any
        other flag of the command, such as seed, noise or omega_step.

    Raises Declined if the method cannot reach the case.
    """
    if quantity != "rho":
        options["quantity"] = quantity
    with session(method=method, omega=omega, **options) as tool:
        _, reply = tool.call(["spectrum"])
    if error := reply.error():
        raise error
    if not reply.output:
        raise Declined("\n".join(reply.said("warning")))

    for message in reply.said("warning"):
        warn(message)
    columns = read_columns(reply.output)
    if quantity == "rho":
        return Spectrum(*columns)
    return Correlator(quantity, *columns)


def score(
    omega: ArrayLike,
    rho: ArrayLike,
    error: ArrayLike | None = None,
    *,
    benchmark: Method | None = None,
    methods: Methods | None = None,
    name: str = "mine",
    out: Place | None = None,
    check: bool = True,
    **options: Any,
) -> Score:
    """Scores your arrays on their own frequencies: score(...)["l1"].

    omega, rho: frequencies and Im G/pi, with NaN for a missing point. With
        quantity="commutator", "statistical" or "kubo", times and a correlator.
    error: the standard error, for all points or for each.
    methods: others to rank beside it, in the `results` of what is returned.
    options: the case, as lam, temperature, gamma and omega0_squared, and any
        other flag of the command, such as quantity, scale or audit.

    The rest is as for compare(). Raises Declined if there is no score.
    """
    if "benchmarks" in options or isinstance(benchmark, (list, tuple)):
        raise InputError("score takes one benchmark. Call it once for each.")
    if not (_NAME.fullmatch(name) and name.isprintable()):
        raise InputError(
            f"the name {name!r} must be 1 to 60 characters, "
            "with no slash, and only single spaces between them."
        )
    columns = {"omega": omega, "rho": rho}
    if error is not None:
        same = np.ndim(error) == 0
        columns["error"] = np.full(np.shape(rho), error) if same else error
    options["columns"] = range(1, len(columns) + 1)

    with session(benchmark=benchmark, methods=methods, **options) as tool:
        file = tool.file(name, table(**columns))
        results = tool.study(["score", file], out, check)

    # The tool sets a file that is named like a method apart by its path.
    rows = {each["method"]: each for each in results}
    row = Score(rows.get(f"./{name}") or rows[name])
    if row["status"] != "ok":
        raise Declined(f"{name} has no score: {row['reason']}")
    row.results = results
    return row


def compare(
    methods: Methods | None = None,
    *,
    benchmark: Methods | None = None,
    omega: ArrayLike | None = None,
    out: Place | None = None,
    check: bool = True,
    **options: Any,
) -> Results:
    """Runs methods on every case, and ranks them by the benchmark.

    methods: SPECs such as "frg:regulator=drude", and functions such as
        `def mine(omega, lam, temperature, gamma, omega0_squared)` that return
        rho. {"name": function} gives a function another name.
    omega: the frequencies to score on. By default the grid suits each case.
    out: a folder that keeps the report, and stores finished jobs for reuse.
    check: whether a failed job raises Failed, or only warns.
    options: lam, temperature, gamma and omega0_squared, each a number or a
        list, and any other flag of the command, such as seed, audit, plugins
        or scan={"tolerance": [0.1, 0.01]}. verbose=True shows the progress.
    """
    options.update(methods=methods, benchmark=benchmark, omega=omega)
    with session(**options) as tool:
        return tool.study(["compare"], out, check)


def run(
    study: Place,
    *,
    functions: Methods = (),
    out: Place | None = None,
    check: bool = True,
    **options: Any,
) -> Results:
    """Runs a TOML study, or a built-in one such as "leaderboard".

    functions: installed as methods for this call, so that the study can name
        them, and "*" includes them.

    The rest is as for compare(), and wins over the file.
    """
    path = os.fspath(study)
    word = os.path.abspath(path) if path.startswith("-") else path
    with session(**options) as tool:
        if len(set(tool.bridge.specs(functions))) > len(tool.bridge):
            raise InputError("functions takes no SPEC. Put it in the study.")
        return tool.study(["run", word], out, check)
