"""What the benchmarks share. The two sides of a ratio take turns, so that a busy machine slows both."""

import os
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from itertools import count
from pathlib import Path
from statistics import median

import psutil

PROBLEMS = Path(__file__).parent.parent / "problems"
TEXTBOOK = PROBLEMS / "frames" / "l-frame-two-redundants.yaml"
TUTOR = (sys.executable, "-m", "tutor")
# Uncompiled imports are several times slower, and no user has them.
ENVIRONMENT = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
IMPORTS = """
import sympy
from tutor import loads, solve
from tutor.methods import registry
import tutor.solver.travel
[*map(registry.method, registry.METHODS), *map(registry.route, registry.ROUTES)]
"""


def seconds(folder: str | Path, *words: str | Path) -> float:
    start = time.perf_counter()
    subprocess.run(words, cwd=folder, env=ENVIRONMENT, check=True, capture_output=True)
    return time.perf_counter() - start


def seconds_after(imports: str, work: str) -> float:
    """In a new process, so that nothing is cached."""
    script = f"import time\n{imports}\nstart = time.perf_counter()\n{work}\nprint(time.perf_counter() - start)"
    return float(subprocess.check_output([sys.executable, "-c", script], env=ENVIRONMENT))


def seconds_to_solve(text: str) -> float:
    """Reading a problem and making its whole log, once the modules are imported."""
    return seconds_after(IMPORTS, f"solve(loads({text!r}))")


def in_turn(*sides: Callable[[], float], repeats: int = 3) -> list[float]:
    """The median of each."""
    runs = [[side() for side in sides] for _ in range(repeats)]
    return [median(times) for times in zip(*runs, strict=True)]


def seconds_and_megabytes(folder: str | Path, *words: str | Path) -> tuple[float, float]:
    """The memory is the most that the command and all its children held at once."""
    start, most = time.perf_counter(), 0
    process = psutil.Popen(words, cwd=folder, env=ENVIRONMENT, stdout=subprocess.DEVNULL)
    children: list[psutil.Process] = []
    for look in count():
        if process.poll() is not None:
            break
        with suppress(psutil.Error):
            # Listing the children reads every process on the machine, and would itself slow the command.
            children = process.children(recursive=True) if look % 8 == 0 else children
            most = max(most, sum(each.memory_info().rss for each in (process, *children)))
        time.sleep(0.03)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, words)
    return time.perf_counter() - start, most / 1e6
