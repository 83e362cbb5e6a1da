"""The tool's errors as exceptions, and its findings as warnings."""
from __future__ import annotations

import inspect
import warnings
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._results import Results

_OURS = "pluginspectra."


class Error(Exception):
    """The base of this package's exceptions."""

    __module__ = "pluginspectra"


class InputError(Error, ValueError):
    """An argument, a study or an array was refused."""

    __module__ = "pluginspectra"


class Declined(Error):
    """A method cannot reach the case. Your own function may raise it too."""

    __module__ = "pluginspectra"


class Failed(Error):
    """A job or a gate failed. `results` has what a study did compute."""

    __module__ = "pluginspectra"
    results: Results | None = None


class Finding(UserWarning):
    """A reason to doubt a result. It changes no number."""

    __module__ = "pluginspectra"


def warn(message: str) -> None:
    """Warns in the name of the first caller outside this package."""
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").startswith(_OURS):
        level, frame = level + 1, frame.f_back
    warnings.warn(message, Finding, stacklevel=level)
