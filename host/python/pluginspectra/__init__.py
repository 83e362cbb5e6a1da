"""Scores real-time methods for spectral functions against exact benchmarks.

    >>> import pluginspectra as ps
    >>> truth = ps.spectrum("heom", lam=4, temperature=1)
    >>> ps.score(omega, rho, benchmark="heom", lam=4, temperature=1)["l1"]
    >>> ps.compare(["classical", "frg"], temperature=[0.5, 1])

Every number comes from the pluginspectra tool, which this package starts.
"""
from ._commands import compare, run, score, spectrum
from ._curves import Correlator, Spectrum
from ._errors import Declined, Error, Failed, Finding, InputError
from ._results import Results, Score

__all__ = [
    "compare", "run", "score", "spectrum",
    "Correlator", "Results", "Score", "Spectrum",
    "Declined", "Error", "Failed", "Finding", "InputError",
]


def __getattr__(name: str) -> str:
    """__version__ is the wheel's, and looked up only when it is asked for."""
    if name != "__version__":
        raise AttributeError(f"module '{__name__}' has no attribute '{name}'")
    from importlib import metadata

    return metadata.version(__name__)
