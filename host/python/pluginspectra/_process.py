"""Runs the tool once, and sorts what it says."""
from __future__ import annotations

import contextlib
import re
import subprocess
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

import pluginspectra_tool

from ._errors import Error, Failed, InputError

_DONE, _FAILED, _BAD_INPUT = 0, 1, 2

# Round figures: too short to notice, and enough to end the workers in order.
_POLL_SECONDS = 0.01
_GRACE_SECONDS = 5

# How much is quoted of a tool that ended without an error message.
_LAST_LINES = 10

_FAILED_GATE = re.compile(r"^FAIL --.*", re.MULTILINE | re.DOTALL)


@dataclass(frozen=True)
class Reply:
    """`messages` are the lines of standard error."""

    code: int
    output: str
    messages: list[str]

    def said(self, kind: str) -> list[str]:
        start = f"{kind}: "
        lines = [line for line in self.messages if line.startswith(start)]
        return [line[len(start):] for line in lines]

    def error(self) -> Error | None:
        if self.code == _DONE:
            return None
        errors = self.said("error")
        if errors and self.code == _BAD_INPUT:
            return InputError("\n".join(errors))
        errors += _FAILED_GATE.findall(self.output.rstrip())
        if errors and self.code == _FAILED:
            return Failed("\n".join(errors))
        ending = f"the tool exited with code {self.code}."
        return Error("\n".join([ending, *self.messages[-_LAST_LINES:]]))


def call(
    arguments: list[str],
    scratch: Path,
    attend: Callable[[list[str]], None],
    verbose: bool,
) -> Reply:
    """`attend` is called over and over, with the tool's new messages.

    Whatever is raised meanwhile, KeyboardInterrupt too, stops the tool.
    """
    output, errors = scratch / "output", scratch / "errors"
    messages: list[str] = []
    with _started(arguments, output, errors) as tool:
        for lines in _follow(tool, errors):
            messages += lines
            if verbose and lines:
                print(*lines, sep="\n", file=sys.stderr, flush=True)
            attend(lines)
    return Reply(tool.returncode, output.read_text("utf-8"), messages)


@contextlib.contextmanager
def _started(
    arguments: list[str], output: Path, errors: Path
) -> Iterator[subprocess.Popen[bytes]]:
    # Files, unlike pipes, never make the tool wait for a busy reader.
    with output.open("wb") as stdout, errors.open("wb") as stderr:
        try:
            tool = subprocess.Popen(
                [pluginspectra_tool.program(), *arguments],
                stdin=subprocess.DEVNULL,
                stdout=stdout,
                stderr=stderr,
                env=pluginspectra_tool.environment(),
            )
        except OSError as error:
            raise Error(f"the tool did not start: {error}") from None
    try:
        yield tool
    finally:
        _stop(tool)


def _stop(tool: subprocess.Popen[bytes]) -> None:
    """The workers end with the tool, even if it has to be killed."""
    try:
        tool.terminate()
        with contextlib.suppress(subprocess.TimeoutExpired):
            tool.wait(_GRACE_SECONDS)
    finally:
        tool.kill()
        tool.wait()


def _follow(tool: subprocess.Popen[bytes], path: Path) -> Iterator[list[str]]:
    """The whole lines that each short wait adds, until the tool ends."""
    with path.open("rb") as file:
        rest = b""
        while tool.returncode is None:
            with contextlib.suppress(subprocess.TimeoutExpired):
                tool.wait(_POLL_SECONDS)
            *lines, rest = (rest + file.read()).split(b"\n")
            yield [line.decode("utf-8", "replace").rstrip() for line in lines]
