"""Builds the tool, and times a method inside one warm process."""
import json
import subprocess
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
OUTPUT = "bin/Release/net10.0"
TOOL = ROOT / "host/PluginSpectra.Cli" / OUTPUT / "pluginspectra"
TIMER = ROOT / "tests/benchmarks/PluginSpectra.Benchmarks"


def build() -> None:
    for project in (ROOT / "host/PluginSpectra.Cli", TIMER):
        command = ["dotnet", "build", str(project), "-c", "Release"]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)


def warm_runs(
    spec: str, lam: float, temperature: float, cores: int, runs: int,
    *plugins: str,
) -> list[dict[str, Any]]:
    """Each run's "cpu" and "wall" seconds and its "rho", for seeds 1, 2, …"""
    words = [
        TIMER / OUTPUT / TIMER.name, TOOL.parent / "plugins",
        spec, lam, temperature, cores, runs, *plugins,
    ]
    printed = subprocess.check_output([str(word) for word in words])
    return [json.loads(line) for line in printed.splitlines()]
