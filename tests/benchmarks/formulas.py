"""Times the flow with each shipped regulator, and with it as a formula."""
import json
import os
import tempfile
from pathlib import Path

from building import build, warm_runs

RUNS = 300
FORMULAS = [
    ("hb-cs", "bath", "k*w*exp(-w^2/k^2)"),
    ("hb-cs", "retarded", "k*w/2*exp(-w^2/k^2)*(i - erfi(w/k)) - k^2/4"),
    ("drude", "bath", "k*w/(1 + (w/k)^2)"),
    ("drude", "retarded", "k^2/(2*(1 - i*w/k)) - 3/4*k^2"),
    ("cs-damping", "retarded", "-k^2 + 2*i*k*w"),
]


def milliseconds(regulator: str, plugins: str) -> float:
    runs = warm_runs(f"frg:regulator={regulator}", 4, 1, 1, RUNS, plugins)
    return 1000 * float(min(run["cpu"] for run in runs))


def main() -> None:
    build()

    # As in the tool's workers.
    os.environ["DOTNET_TieredCompilation"] = "0"
    for shipped, key, formula in FORMULAS:
        with tempfile.TemporaryDirectory() as folder:
            manifest = json.dumps({"name": "written", key: formula})
            Path(folder, "plugin.json").write_text(manifest)
            compiled = milliseconds(shipped, folder)
            written = milliseconds("written", folder)
        print(
            f'| `{shipped}` | `"{key}": "{formula}"` | {compiled:.1f} ms '
            f"| {written:.1f} ms | {written / compiled:.1f} |"
        )


if __name__ == "__main__":
    main()
