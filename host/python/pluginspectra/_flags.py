"""Spells keyword arguments as the tool's flags, which the tool validates."""
from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from ._errors import InputError

# Python reserves 'lambda', and a plural reads better before a list.
_FLAGS = {"lam": "lambda", "methods": "method", "benchmarks": "benchmark"}

# With these, the tool leaves nothing to return.
_ONLY_PRINTING = {"dry-run", "print", "help", "version"}


def flags(options: Mapping[str, Any]) -> list[str]:
    """omega_step=0.02 is --omega-step=0.02. None and False are left out."""
    words: list[str] = []
    for key, value in options.items():
        name = _FLAGS.get(key, key.replace("_", "-"))
        if name in _ONLY_PRINTING:
            raise InputError(f"{key} is for the command line: --{name}.")
        if isinstance(value, (bool, np.bool_)):
            words += [f"--{name}"] if value else []
        elif name == "scan" and value is not None:
            words += _scans(value)
        elif value is not None:
            words += [f"--{name}={word}" for word in _words(key, value)]
    return words


def _scans(scans: Any) -> list[str]:
    if not isinstance(scans, Mapping):
        raise InputError(
            "scan takes a dictionary, such as {'tolerance': [0.1, 0.01]}."
        )
    words: list[str] = []
    for key, values in scans.items():
        words += ["--scan", key, *_words(key, values)]
    return words


def _words(key: str, value: Any) -> list[str]:
    if isinstance(value, (np.ndarray, np.generic)):
        value = value.tolist()
    if isinstance(value, os.PathLike):
        return [os.fspath(value)]
    if isinstance(value, str) or not isinstance(value, Iterable):
        return [str(value)]

    if isinstance(value, Mapping):
        words = [f"{name}={entry}" for name, entry in value.items()]
    else:
        words = [word for entry in value for word in _words(key, entry)]
    if not words:
        raise InputError(f"{key} is empty. Give a value, or leave it out.")
    return words
