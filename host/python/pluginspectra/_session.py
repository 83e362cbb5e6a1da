"""One call of the tool, with the private folder that holds its files."""
from __future__ import annotations

import contextlib
import os
import shutil
import tempfile
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._bridge import Bridge
from ._curves import real_numbers
from ._errors import Failed, InputError, warn
from ._flags import flags
from ._process import Reply, call
from ._results import Results, read_results

# The options that name methods, and so may hold functions.
_METHOD_OPTIONS = ("method", "methods", "benchmark", "benchmarks", "audit")

# A function's jobs wait for each other, and only Ctrl-C could stop one.
_NO_TIMEOUT = 1e9

_KEEP = "Pass out='results' to keep the report and the logs."


class Session:
    def __init__(self, scratch: Path, options: dict[str, Any]) -> None:
        self._scratch = scratch
        self._inputs = scratch / "inputs"
        self._inputs.mkdir()
        self._verbose = options.pop("verbose", False)
        self._options = options
        self.bridge = Bridge(scratch)

    def file(self, name: str, table: NDArray[Any]) -> str:
        """Hands an array to the tool, whose messages will call it `name`."""
        path = self._inputs / name
        with path.open("wb") as file:
            np.save(file, table)
        return str(path)

    def call(self, words: list[str]) -> tuple[list[str], Reply]:
        """The whole command line, and what the tool replied to it."""
        arguments = [*words, *self._flags()]
        reply = call(
            arguments, self._scratch, self.bridge.attend, self._verbose
        )
        messages = [self._tidy(line) for line in reply.messages]
        return arguments, replace(reply, messages=messages)

    def study(self, words: list[str], out: Any, check: bool) -> Results:
        if out is None and self._options.get("slurm"):
            raise InputError("slurm needs out, a folder that the nodes see.")
        lasting = out is not None
        folder = Path(out).absolute() if lasting else self._scratch / "out"
        self._options["out"] = folder

        arguments, reply = self.call(words)
        error = reply.error()
        if error and not isinstance(error, Failed):
            raise error
        results = read_results(folder, arguments, reply.output, lasting)
        results.notes = [self._tidy(note) for note in results.notes]
        for message in reply.said("warning"):
            warn(message)

        if error and check:
            failure = Failed(str(error) if lasting else f"{error}\n{_KEEP}")
            failure.results = results
            raise failure
        if error:
            warn(str(error))
        return results

    def _flags(self) -> list[str]:
        options = dict(self._options)
        for key in _METHOD_OPTIONS:
            if options.get(key) is not None:
                options[key] = self.bridge.specs(options[key])
        for key in ("frequencies", "omega"):
            if (omega := options.pop(key, None)) is not None:
                column = real_numbers(key, omega)[:, np.newaxis]
                options["frequencies"] = self.file(key, column)
        if not self.bridge:
            return flags(options)

        if options.get("slurm"):
            raise InputError(
                "a function runs in this Python, and so not on Slurm. Make it "
                "a plugin: pluginspectra new method NAME --language python"
            )
        options.setdefault("timeout", _NO_TIMEOUT)
        return flags({"plugins": self.bridge.plugins}) + flags(options)

    def _tidy(self, message: str) -> str:
        return message.replace(f"{self._inputs}{os.sep}", "")


@contextlib.contextmanager
def session(**options: Any) -> Iterator[Session]:
    """Only this user can enter the folder, which goes when the call ends."""
    scratch = os.path.abspath(tempfile.mkdtemp(prefix="pluginspectra-"))
    try:
        yield Session(Path(scratch), options)
    finally:
        shutil.rmtree(scratch, ignore_errors=True)
