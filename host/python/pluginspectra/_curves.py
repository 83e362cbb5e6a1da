"""Spectra and correlators as arrays, and the files that carry them."""
from __future__ import annotations

import io
import re
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import InputError

Array = NDArray[np.float64]

_EMPTY_CELL = re.compile(r",(?=[,\n])")


@dataclass(frozen=True, eq=False)
class Spectrum:
    """rho = Im G/pi and its standard error, with NaN where there is none."""

    omega: Array
    rho: Array
    error: Array

    def __repr__(self) -> str:
        return f"<Spectrum: omega, rho and error at {_span(self.omega)}>"


@dataclass(frozen=True, eq=False)
class Correlator:
    """A quantity other than rho, against time or frequency."""

    quantity: str
    argument: Array
    value: Array
    error: Array | None = None

    def __repr__(self) -> str:
        arrays = f"argument, value and error at {_span(self.argument)}"
        return f"<Correlator, {self.quantity}: {arrays}>"


def _span(points: Array) -> str:
    return f"{len(points):,} points from {min(points):g} to {max(points):g}"


def read_columns(text: str) -> tuple[Array, Array, Array]:
    """The argument, the value and the error of the tool's CSV."""
    cells = io.StringIO(_EMPTY_CELL.sub(",nan", text))
    columns = np.loadtxt(cells, delimiter=",", skiprows=1, ndmin=2).T.copy()
    return columns[0], columns[1], columns[2]


def read_spectrum(text: str) -> Spectrum:
    return Spectrum(*read_columns(text))


def mask(values: ArrayLike) -> Any:
    """Where a masked array has no value, and False for anything else."""
    return values.mask if isinstance(values, np.ma.MaskedArray) else False


def numbers(name: str, values: ArrayLike) -> NDArray[Any]:
    """A row of floats, real or complex, with NaN where it is masked."""
    try:
        kind = complex if np.iscomplexobj(values) else float
        row = np.where(mask(values), np.nan, np.asarray(values, kind))
    except (TypeError, ValueError) as error:
        raise InputError(f"{name} must hold numbers: {error}") from None
    if row.ndim != 1 or row.size == 0:
        raise InputError(
            f"{name} must be one row of numbers, "
            f"but has the shape {row.shape}."
        )
    return row


def real_numbers(name: str, values: ArrayLike) -> Array:
    row = numbers(name, values)
    if np.iscomplexobj(row):
        raise InputError(f"{name} must be real, but is complex.")
    return row


def table(**columns: ArrayLike) -> NDArray[Any]:
    rows = {name: numbers(name, values) for name, values in columns.items()}
    if len({row.size for row in rows.values()}) > 1:
        sizes = [f"{name} has {row.size}" for name, row in rows.items()]
        raise InputError(f"the lengths must agree, but {', '.join(sizes)}.")
    return np.column_stack(list(rows.values()))
