"""Builds a wheel that carries the self-contained tool for one platform."""
from __future__ import annotations

import os
import platform
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree

import setuptools  # type: ignore
from setuptools.command.build_py import build_py  # type: ignore

REPOSITORY = Path(__file__).resolve().parent.parent.parent
PROJECT = REPOSITORY / "host" / "PluginSpectra.Cli"
VARIABLE = "PLUGINSPECTRA_RUNTIME"

# The oldest systems that the native libraries of .NET 10 are linked for.
TAGS = {
    "linux-x64": "manylinux_2_27_x86_64",
    "linux-arm64": "manylinux_2_27_aarch64",
    "osx-arm64": "macosx_12_0_arm64",
    "win-x64": "win_amd64",
}

# It serves tracing alone, and needs LTTng, which manylinux does not promise.
TRACER = "libcoreclrtraceptprovider.so"


def own_runtime() -> str:
    """What .NET calls the platform of this Python."""
    system = {"darwin": "osx", "win32": "win"}.get(sys.platform, sys.platform)
    if system == "linux" and platform.libc_ver()[0] != "glibc":
        system = "linux-musl"
    machine = platform.machine().lower()
    aliases = {"x86_64": "x64", "amd64": "x64", "aarch64": "arm64"}
    return f"{system}-{aliases.get(machine, machine)}"


def chosen_runtime() -> str:
    runtime = os.environ.get(VARIABLE) or own_runtime()
    if runtime not in TAGS:
        sys.exit(
            f"error: there is no wheel for '{runtime}'. "
            f"Set {VARIABLE} to one of {', '.join(TAGS)}."
        )
    return runtime


def version() -> str:
    if not PROJECT.is_dir():
        sys.exit(
            "error: the wheel is built from the whole repository, and "
            f"{PROJECT} is missing. Build in a clone, with pip 21.3 or later."
        )
    settings = ElementTree.parse(REPOSITORY / "Directory.Build.props")
    return settings.findtext("PropertyGroup/Version", "")


def publish(folder: Path) -> None:
    dotnet = shutil.which("dotnet")
    if dotnet is None:
        sys.exit(
            "error: building the wheel needs the .NET 10 SDK, and 'dotnet' "
            "is not on the PATH. Install it, or a wheel built elsewhere."
        )
    command = [
        dotnet, "publish", "--configuration", "Release",
        "--runtime", chosen_runtime(), "--self-contained",
        "--output", str(folder.resolve()),
        "-p:PublishReadyToRun=true", "-p:RunAnalyzers=false",
        # pip waits for every process that holds its pipe.
        "-nodeReuse:false",
    ]
    if subprocess.run(command, cwd=PROJECT).returncode != 0:
        sys.exit("error: 'dotnet publish' failed. Its messages are above.")
    (folder / TRACER).unlink(missing_ok=True)


class BuildWithTool(build_py):  # type: ignore
    def run(self) -> None:
        super().run()
        if not self.editable_mode:
            publish(Path(self.build_lib, "pluginspectra_tool", "bin"))


# A fresh folder keeps an earlier build's files out of the wheel.
with tempfile.TemporaryDirectory() as scratch:
    setuptools.setup(
        version=version(),
        cmdclass={"build_py": BuildWithTool},
        options={
            "build": {"build_base": scratch},
            "bdist_wheel": {"plat_name": TAGS[chosen_runtime()]},
        },
    )
