"""A Python function as a method: how it is called, and what it may return."""
from __future__ import annotations

import functools
import inspect
import time
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from ._curves import Array, Correlator, Spectrum, mask, real_numbers
from ._errors import Declined, InputError, warn

Function = Callable[..., Any]
Answer = dict[str, Any]

_KEYWORDS = ("lam", "temperature", "gamma", "omega0_squared", "seed")

# A printed multiple of the step can differ from the product in its last bit.
_ROUNDING = 1e-14

# What a physicist may call a parameter of the case, in lower case.
_LOOK_ALIKES = {
    "t": "temperature", "temp": "temperature", "beta": "temperature",
    "lambda_": "lam", "lambd": "lam", "lamb": "lam", "lmbda": "lam",
    "λ": "lam", "coupling": "lam", "γ": "gamma", "damping": "gamma",
    "omega0": "omega0_squared", "omega_0": "omega0_squared",
    "w0": "omega0_squared",
}


class FunctionMethod:
    """Answers the requests of the protocol for external methods."""

    def __init__(self, name: str, function: Function) -> None:
        self.name = name
        self._function = function
        self._keywords = _wanted_keywords(name, function)

    def answer(self, request: dict[str, Any]) -> Answer:
        given = {**request["case"], "seed": request["seed"]}
        given["lam"] = given.pop("lambda")
        keywords = {key: given[key] for key in self._keywords}
        omega = np.array(request["omega"])
        try:
            start = time.perf_counter()
            result = self._function(omega.copy(), **keywords)
            seconds = time.perf_counter() - start
            answer = self._plain(result, omega)
        except Declined as reason:
            return {"declined": str(reason) or "it gave no reason."}
        except Exception as error:
            if hasattr(error, "add_note"):
                case = ", ".join(f"{key}={given[key]}" for key in _KEYWORDS)
                error.add_note(f"In the method '{self.name}', at {case}.")
            raise

        diagnostics = answer.get("diagnostics") or {}
        answer["diagnostics"] = {**diagnostics, "own-seconds": seconds}
        return answer

    def _plain(self, result: Any, omega: Array) -> Answer:
        if isinstance(result, Mapping):
            return dict(result)
        if isinstance(result, Correlator):
            return _of_correlator(result)
        if isinstance(result, Spectrum):
            return self._of_spectrum(result, omega)
        if result is None or isinstance(result, tuple):
            raise InputError(
                f"'{self.name}' returned {type(result).__name__}. Return the "
                "array rho, or a dictionary such as {'rho': …, 'error': …}."
            )

        # Only a mask marks a missing point: a NaN is more often a bug.
        rho = real_numbers(f"the result of '{self.name}'", result)
        return {"rho": _without(mask(result), rho)}

    def _of_spectrum(self, spectrum: Spectrum, omega: Array) -> Answer:
        same = np.shape(spectrum.omega) == omega.shape
        if not (same and np.allclose(spectrum.omega, omega, _ROUNDING, 0)):
            raise InputError(
                f"'{self.name}' returned a spectrum on other frequencies "
                "than it was given. Pass omega on."
            )
        rho = _without(np.isnan(spectrum.rho), spectrum.rho)
        return {"rho": rho, **_errors(spectrum.error)}


def _of_correlator(correlator: Correlator) -> Answer:
    answer = {"t": correlator.argument, correlator.quantity: correlator.value}
    return {**answer, **_errors(correlator.error)}


def _errors(error: Array | None) -> Answer:
    return {} if error is None or np.isnan(error).all() else {"error": error}


def _without(missing: Any, rho: Array) -> Any:
    return np.where(missing, np.array(None), rho)


def _wanted_keywords(name: str, function: Function) -> list[str]:
    """Those that the function takes, and that no partial() has fixed."""
    try:
        signature = inspect.signature(function)
    except ValueError:
        return []  # Compiled functions may have none.

    others = list(signature.parameters.values())[1:]
    takes_all = any(each.kind is each.VAR_KEYWORD for each in others)
    names = [each.name for each in others]
    is_partial = isinstance(function, functools.partial)
    fixed = getattr(function, "keywords") if is_partial else {}
    wanted = [
        key for key in _KEYWORDS
        if (takes_all or key in names) and key not in fixed
    ]
    try:
        signature.bind(None, **dict.fromkeys(wanted))
    except TypeError as error:
        raise InputError(
            f"'{name}' cannot be called: {error}. A method takes omega first, "
            f"and then any of {', '.join(_KEYWORDS)}, by name."
        ) from None

    for own in names:
        meant = _LOOK_ALIKES.get(own.lower())
        if meant and meant not in names and own not in fixed:
            warn(
                f"The parameter {own} of '{name}' keeps its default in every "
                f"case. To follow the case, take a parameter named {meant}."
            )
    return wanted
