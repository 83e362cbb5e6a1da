"""Times whole commands beside the first release, both with default options.

Usage: python3 tests/benchmarks/versus_release.py [WORD...]
Only the rows whose names hold one of the words are run.
"""
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

from building import ROOT, TOOL, publish

RELEASE = "a5e4bbd"
COLD = "--lambda 4 --temperature 0.06 --gamma 0.4"


class Row(NamedTuple):
    name: str
    command: str
    runs: int
    again: bool = False


ROWS = [
    Row("list", "list", 15),
    Row("spectrum of frg", "spectrum --method frg", 15),
    Row("compare", "compare", 9),
    Row("400 kramers cases", "run kramers.toml", 3),
    Row("400 heom cases", "run heom.toml", 3),
    Row("cold heom", f"spectrum --method heom {COLD}", 3),
    Row("10,000 cheap jobs again", "run cheap.toml", 3, again=True),
]

STUDIES = {
    "kramers": (["kramers"], 400),
    "heom": (["heom"], 400),
    "cheap": (["exact", "exact:tolerance=1e-4"], 5000),
}


def released_tool() -> Path:
    archive = subprocess.check_output(["git", "-C", ROOT, "archive", RELEASE])
    Path("source").mkdir()
    subprocess.run(["tar", "-x", "-C", "source"], input=archive, check=True)
    publish(Path("source"), Path("release"))
    return Path("release", TOOL.name).resolve()


def seconds(tool: Path, row: Row) -> float:
    """Each tool has a folder of its own, which holds its results."""
    folder = Path(f"in-{tool.parent.name}")
    folder.mkdir(exist_ok=True)
    for name, (methods, cases) in STUDIES.items():
        (folder / f"{name}.toml").write_text(
            f"methods = {methods}\n"
            f"cases.temperature = {{ from = 0.5, to = 2, count = {cases} }}\n")
    command = [str(tool), *row.command.split()]
    if not row.again:
        shutil.rmtree(folder / "results", ignore_errors=True)
    start = time.perf_counter()
    subprocess.run(command, cwd=folder, check=True, capture_output=True)
    return time.perf_counter() - start


def compare(tools: list[Path], row: Row) -> None:
    """The two take turns. The first turn fills caches, and is not counted."""
    turns = [
        [seconds(tool, row) for tool in tools] for _ in range(row.runs + 1)]
    old, new = (statistics.median(times) for times in zip(*turns[1:]))
    print(f"{row.name:26} {old:7.2f} s {new:7.2f} s {old / new:6.1f}x",
          flush=True)


if __name__ == "__main__":
    words = sys.argv[1:] or [""]
    publish()
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        both = [released_tool(), TOOL]
        for chosen in ROWS:
            if any(word in chosen.name for word in words):
                compare(both, chosen)
