"""Builds the tool, and times a method inside one warm process."""
import json
import subprocess
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
OUTPUT = "bin/Release/net10.0"
TOOL = ROOT / "host/PluginSpectra.Cli" / OUTPUT / "publish/pluginspectra"
TIMER = ROOT / "tests/benchmarks/PluginSpectra.Benchmarks"


def dotnet(verb: str, project: Path, *options: str) -> None:
    command = ["dotnet", verb, str(project), "-c", "Release", *options]
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)


def publish(source: Path = ROOT, output: Path = TOOL.parent) -> None:
    dotnet("publish", source / "host/PluginSpectra.Cli", "-o", str(output))


def build() -> None:
    dotnet("build", TIMER)
    publish()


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
