"""How long a textbook problem takes: to solve, and to become a PDF.

    .venv/bin/python benchmarks/textbook.py [REPEATS]

The PDF's time is set against what `import sympy` and a plain pdflatex run of the same .tex take together.
The two sides take turns, so that a busy machine slows both.
"""

import os
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import tutor
from tutor.document.tex import embedded_engine

PROBLEMS = Path(__file__).parent.parent / "problems"
MOST_REDUNDANTS = 3
# Uncompiled imports are several times slower, and no user has them.
ENVIRONMENT = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}


def seconds(job: Callable[[], object]) -> float:
    start = time.perf_counter()
    job()
    return time.perf_counter() - start


def command(folder: str, *words: object) -> float:
    arguments = [str(word) for word in words]
    return seconds(lambda: subprocess.run(arguments, cwd=folder, env=ENVIRONMENT, check=True, capture_output=True))


def first_solve(path: Path, folder: str) -> float:
    """In a new process, so that nothing is cached, and after the imports."""
    script = (
        "import sys, time, sympy, tutor; load, solve = tutor.load, tutor.solve; start = time.perf_counter();"
        "solve(load(sys.argv[1])); print(time.perf_counter() - start)"
    )
    return float(subprocess.check_output([sys.executable, "-c", script, path], cwd=folder, env=ENVIRONMENT))


def measure(path: Path, repeats: int) -> tuple[float, float, float]:
    """The solve, the whole command, and the baseline."""
    runs = []
    with TemporaryDirectory() as folder:
        for _ in range(repeats):
            whole = command(folder, sys.executable, "-m", "tutor", "solve", path)
            baseline = command(folder, sys.executable, "-c", "import sympy")
            baseline += command(folder, embedded_engine() or "pdflatex", f"out/{path.stem}.tex")
            runs.append((first_solve(path, folder), whole, baseline))
    solve, whole, baseline = map(median, zip(*runs, strict=True))
    return solve, whole, baseline


def is_textbook(path: Path) -> bool:
    steps = tutor.solve(tutor.load(path)).to_dict()["steps"]
    return any(step["kind"] == "redundants" and len(step["released"]) <= MOST_REDUNDANTS for step in steps)


def main() -> None:
    repeats = int(sys.argv[1]) if len(sys.argv) > 1 else 3
    print(f"{'problem':34}{'solve, s':>9}{'PDF, s':>9}{'baseline, s':>13}{'ratio':>7}")
    solves, ratios = [], []
    for path in filter(is_textbook, sorted(PROBLEMS.rglob("*.yaml"))):
        solve, whole, baseline = measure(path, repeats)
        solves.append(solve)
        ratios.append(whole / baseline)
        print(f"{path.stem:34}{solve:9.3f}{whole:9.2f}{baseline:13.2f}{ratios[-1]:7.2f}", flush=True)
    print(f"{len(solves)} problems. Solve: median {median(solves):.3f} s, worst {max(solves):.3f} s.")
    print(f"PDF against the baseline: median {median(ratios):.2f}, worst {max(ratios):.2f}.")


if __name__ == "__main__":
    main()
