"""Seeded problems with a travelling load, and direct solves to set their answers against."""

from itertools import accumulate, pairwise
from math import dist
from random import Random

from tests.support.structures import is_beam, solved, stable_structure


def point(spec, joint):
    position = spec["joints"][joint]
    return position if isinstance(position, list) else [position, 0]


def travelled(kind, seed):
    """An unloaded structure, a path across it, and some quantities."""
    random, spec = Random(f"path-{kind}-{seed}"), stable_structure(kind, seed)
    spec = {key: value for key, value in spec.items() if key != "loads"}
    if kind == "beam":
        path = list(spec["joints"])
    elif kind == "truss":
        chord = random.choice("LU")
        path = [joint for joint in spec["joints"] if joint[0] == chord]
    else:
        path = random.choice(list(spec["members"])).split("-")
        for _ in range(2):
            ends = (name.split("-") for name in spec["members"])
            path += [b for pair in ends for a, b in (pair, pair[::-1]) if a == path[-1] and b not in path][:1]
    member = random.choice(list(spec["members"]))
    free = [j for j in spec["joints"] if not any(f"@{j})" in release for release in spec.get("releases", ()))]
    asked = [f"R{random.choice('yyxm' if kind != 'truss' else 'yx')}({random.choice(list(spec['supports']))})"]
    asked += [f"{c}({member}@1.3)" for c in "MVN"] if is_beam(spec, member) else [f"N({member})"]
    return spec, path[:: random.choice([1, 1, -1])], [*asked, f"dy({random.choice(free)})"]


def stations(spec, path):
    return list(accumulate((dist(point(spec, a), point(spec, b)) for a, b in pairwise(path)), initial=0))


def loads_at(spec, path, distance, size):
    """A downward load at a distance along the path, as the file would give it."""
    for (a, b), (start, end) in zip(pairwise(path), pairwise(stations(spec, path)), strict=True):
        if start < distance < end:
            name = f"{a}-{b}" if f"{a}-{b}" in spec["members"] else f"{b}-{a}"
            if is_beam(spec, name):
                return [{"force": size, "on": f"{a}-{b}", "at": round(distance - start, 12)}]
            share = round((distance - start) / (end - start), 12)
            return [{"force": f"{size}*(1 - {share})", "at": a}, {"force": f"{size}*{share}", "at": b}]
    return []


def values(spec, quantities):
    return [answer.value for answer in solved(spec | {"find": list(quantities)}).answers.values()]


def random_moving_load(seed):
    return [
        {"loads": [20]},
        {"loads": [30, 55, 40], "spacing": [1.5, 2.2], "reversible": True},
        {"distributed": 12, "length": 2.5},
        {"loads": [8, 15, 15, 10], "spacing": [2, 3, 4]},
        {"distributed": 9},
        {"distributed": 7, "length": 40},
    ][seed % 6]
