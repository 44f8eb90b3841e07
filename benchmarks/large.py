"""Structures of ten times the usual size, against a textbook frame. An argument is a folder to keep the PDFs in."""

import sys
from itertools import accumulate, pairwise
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import yaml
from timing import TEXTBOOK, TUTOR, seconds, seconds_and_megabytes

Problem = dict[str, object]


def beam() -> Problem:
    """30 spans of three lengths."""
    places = accumulate((4 + span % 3 for span in range(30)), initial=0)
    points = [{"force": 20, "on": f"J{span}-J{span + 1}", "at": 2} for span in range(0, 30, 4)]
    return {
        "structure": "beam",
        "joints": {f"J{index}": x for index, x in enumerate(places)},
        "supports": {f"J{index}": "roller" if index else "pin" for index in range(31)},
        "loads": [{"distributed": 10, "on": "J0-J30"}, *points],
    }


def frame(bays: int = 2) -> Problem:
    """Five storeys on fixed feet: 15 redundants for each bay."""
    columns, floors = dict(zip("ABCD"[: bays + 1], (0, 6, 11, 17), strict=False)), range(1, 6)
    beams = [f"{left}{floor}-{right}{floor}" for floor in floors for left, right in pairwise(columns)]
    wind = {"force": 10, "at": [f"A{floor}" for floor in floors], "direction": "right"}
    return {
        "structure": "frame",
        "joints": {f"{name}{floor}": [x, 3.5 * floor] for name, x in columns.items() for floor in (0, *floors)},
        "members": [f"{name}{floor - 1}-{name}{floor}" for name in columns for floor in floors] + beams,
        "supports": {f"{name}0": "fixed" for name in columns},
        "loads": [{"distributed": 15, "on": beams}, wind],
    }


def truss() -> Problem:
    """30 cross-braced panels, with diagonals of √13, √18 and 5: 151 bars and 30 redundants."""
    places = list(accumulate((2 + panel % 3 for panel in range(30)), initial=0))
    bars = [f"{a}{i}-{b}{i + 1}" for a, b in ("LL", "UU", "LU", "UL") for i in range(30)]
    return {
        "structure": "truss",
        "joints": {f"{chord}{i}": [x, y] for chord, y in (("L", 0), ("U", 3)) for i, x in enumerate(places)},
        "members": bars + [f"L{i}-U{i}" for i in range(31)],
        "supports": {"L0": "pin", "L30": "roller"},
        "loads": [{"force": 10, "at": [f"L{i}" for i in range(1, 30)]}],
    }


def main() -> None:
    with TemporaryDirectory() as folder:
        out = Path(sys.argv[1] if sys.argv[1:] else folder).resolve()
        problems = {"beam": beam(), "frame": frame(), "truss": truss()}
        problems |= {
            name: frame(3) | {"method": name} for name in ("slope-deflection", "moment-distribution", "stiffness")
        }
        for name, problem in problems.items():
            path = Path(folder, f"large-{name}.yaml")
            path.write_text(yaml.dump(problem, sort_keys=False))
            runs = [
                (
                    seconds(folder, *TUTOR, "solve", TEXTBOOK),
                    *seconds_and_megabytes(folder, *TUTOR, "solve", path, "-o", out),
                )
                for _ in range(5)
            ]
            usual, large, memory = map(median, zip(*runs, strict=True))
            print(f"{name:20}{large:6.2f} s   {large / usual:5.1f} times {usual:.2f} s   {memory:4.0f} MB")


if __name__ == "__main__":
    main()
