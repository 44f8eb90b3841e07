"""Each example from file to PDF, against `import sympy` plus a plain pdflatex run of the same .tex.

Arguments are words that an example's path must have.
"""

import sys
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from timing import PROBLEMS, TUTOR, in_turn, seconds, seconds_to_solve

from tutor.output.latex.tex import embedded_engine
from tutor.problem.read.text.source import is_sheet


def measure(path: Path) -> list[float]:
    """The solve, the whole command, and the baseline."""
    with TemporaryDirectory() as folder:

        def baseline() -> float:
            tex = seconds(folder, embedded_engine() or "pdflatex", f"out/{path.stem}.tex")
            return tex + seconds(folder, sys.executable, "-c", "import sympy")

        return in_turn(
            lambda: seconds_to_solve(path.read_text("utf-8")), lambda: seconds(folder, *TUTOR, "solve", path), baseline
        )


def main() -> None:
    print(f"{'problem':34}{'solve, s':>9}{'PDF, s':>9}{'baseline, s':>13}{'ratio':>7}")
    solves, ratios = [], []
    for path in sorted(PROBLEMS.rglob("*.yaml")):
        if not is_sheet(path.read_text("utf-8")) and any(word in str(path) for word in sys.argv[1:] or [""]):
            solve, whole, baseline = measure(path)
            solves.append(solve)
            ratios.append(whole / baseline)
            print(f"{path.stem:34}{solve:9.3f}{whole:9.2f}{baseline:13.2f}{ratios[-1]:7.2f}", flush=True)
    print(f"{len(solves)} problems. Solve: median {median(solves):.3f} s, worst {max(solves):.3f} s.")
    print(f"PDF against the baseline: median {median(ratios):.2f}, worst {max(ratios):.2f}.")


if __name__ == "__main__":
    main()
