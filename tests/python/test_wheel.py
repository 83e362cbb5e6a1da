"""The installed wheel, on a machine whose .NET is hidden. See ./run."""
import json
import os
import re
import shutil
import subprocess
import sys
from importlib import metadata
from pathlib import Path

import pytest

import pluginspectra as ps

REPOSITORY = Path(__file__).resolve().parent.parent.parent

pytestmark = pytest.mark.skipif(
    "PLUGINSPECTRA_TOOL" in os.environ, reason="needs the wheel's own tool"
)

# A plugin's parent is a worker, and a worker is the tool.
WITNESS = """
import json, os, sys
with open(f"/proc/{os.getppid()}/maps") as maps:
    [runtime] = {line.split()[-1] for line in maps if "libcoreclr.so" in line}
print(json.dumps({"declined": f"{runtime} runs {sys.prefix}"}))
"""


def command(*words: str) -> "subprocess.CompletedProcess[str]":
    """As from an environment that is not activated."""
    return subprocess.run(
        [Path(sys.prefix, "bin", "pluginspectra"), *words],
        capture_output=True, text=True, check=True,
    )


def test_the_carried_runtime_runs_and_plugins_get_this_python() -> None:
    Path("witness").mkdir()
    manifest = {"command": ["python3", "-c", WITNESS]}
    Path("witness/plugin.json").write_text(json.dumps(manifest))

    said = command("spectrum", "--plugins", "witness", "--method", "witness")

    prefix = re.escape(sys.prefix)
    assert shutil.which("dotnet") is None
    assert re.search(f" {prefix}/.*libcoreclr.so runs {prefix}$", said.stderr)


def test_the_version_is_the_tools_and_the_label_names_the_platform() -> None:
    label = metadata.distribution("pluginspectra").read_text("WHEEL") or ""
    assert command("--version").stdout.strip() == ps.__version__
    assert "Tag: py3-none-manylinux_2_27_" in label


def test_the_main_job() -> None:
    assert "The best method is classical" in command("compare").stdout
    assert Path("results/scores.csv").read_text().count(",exact,ok,") == 5


def test_new_plugins_of_each_kind() -> None:
    command("new", "regulator", "Soft", "--language", "formula")
    command("new", "method", "Mine", "--language", "python")
    command("new", "method", "Sharp")

    command("check", "Soft")
    rows = ps.compare(
        ["mine", "frg:regulator=soft"], plugins=["Soft", "Mine"], audit="none"
    )
    assert [row["status"] for row in rows] == ["ok", "ok"]
    assert Path("Sharp/lib/PluginSpectra.Contracts.dll").exists()


@pytest.mark.filterwarnings("ignore::pluginspectra.Finding")
@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_examples_run_as_printed(page: str) -> None:
    text = (REPOSITORY / page).read_text("utf-8")
    blocks = re.findall(r"^```python\n(.*?)^```", text, re.M | re.S)

    assert blocks
    exec(compile("\n".join(blocks), page, "exec"), {})
