"""The tool that the wheel carries, and the command that starts it.

It stands apart from the client, so that the command does not wait for NumPy.
"""
from __future__ import annotations

import os
import signal
import sys

VARIABLE = "PLUGINSPECTRA_TOOL"

_WINDOWS = sys.platform == "win32"
_BAD_INPUT = 2


def program() -> str:
    """The tool's path: the one that the environment names, or the wheel's."""
    name = "pluginspectra.exe" if _WINDOWS else "pluginspectra"
    carried = os.path.join(os.path.dirname(__file__), "bin", name)
    path = os.path.abspath(os.environ.get(VARIABLE) or carried)
    if not os.path.isfile(path):
        raise FileNotFoundError(
            f"the tool is not at {path}. "
            f"Install the wheel, or set {VARIABLE} to a build of the tool."
        )
    return path


def environment() -> dict[str, str]:
    """Ours, with this Python as the first on the PATH, for Python plugins.

    Its folder goes no further to the front than that needs, so that it hides
    as few other programs as it can.
    """
    name = "python.exe" if _WINDOWS else "python3"
    own = os.path.dirname(sys.executable)
    folders = os.get_exec_path()
    has_python = [os.path.isfile(os.path.join(each, name)) for each in folders]
    first = has_python.index(True) if any(has_python) else len(folders)
    if own not in folders[:first + 1]:
        folders.insert(first, own)
    return {**os.environ, "PATH": os.pathsep.join(folders)}


def main() -> int:
    """Becomes the tool, so that signals and the exit code are its own."""
    try:
        command = [program(), *sys.argv[1:]]
        if not _WINDOWS:
            os.execve(command[0], command, environment())
        return _wait_for(command)
    except OSError as error:
        print(f"error: the tool did not start: {error}", file=sys.stderr)
        return _BAD_INPUT


def _wait_for(command: list[str]) -> int:
    """Windows cannot replace a process. Ctrl-C reaches the tool by itself."""
    import subprocess

    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.call(command, env=environment())
