"""Seeded random structures, as the plain data of a problem file."""

import json
from itertools import pairwise
from math import dist
from random import Random

import tutor

KINDS = ("beam", "frame", "truss", "mixed")


def text_of(spec):
    return json.dumps(spec, indent=1)


def solved(spec):
    return tutor.solve(tutor.loads(text_of(spec)))


def stable_structure(kind, seed):
    """Draws until the structure is stable."""
    random = Random(f"{kind}-{seed}")
    while True:
        spec = {"beam": _beam, "frame": _frame, "truss": _truss, "mixed": _mixed}[kind](random)
        if solved(spec | {"method": "classify"}).answers["mechanisms"].value == 0:
            return spec


def ends(name):
    return name.split("-")


def length(spec, name):
    return dist(*(spec["joints"][joint] for joint in ends(name)))


def is_beam(spec, name):
    return spec["members"][name].get("type", "bar" if spec["structure"] == "truss" else "beam") == "beam"


def _section(random):
    return {"EI": random.choice([8000, 12000, 20000]), "EA": random.choice([400000, 900000])}


def _start(random, kind, joints, members):
    return {
        "structure": kind,
        "joints": joints,
        "members": {name: _section(random) for name in members},
        "section": {"alpha": "12e-6", "depth": 0.4},
        "deformations": ["bending", "axial"],
    }


def _beam(random):
    stations = [0]
    for _ in range(random.randint(1, 4)):
        stations.append(stations[-1] + random.choice([2, 3, 4, 4.5, 6, 7.2]))
    joints = {name: [round(x, 1), 0] for name, x in zip("ABCDE", stations, strict=False)}
    spec = _start(random, "beam", joints, map("-".join, pairwise(joints)))
    kinds = ["pin", "roller", "roller", "roller", "fixed", "guided", {"ky": 3000}, {"type": "pin", "kr": 9000}]
    spec["supports"] = {name: random.choice(kinds) for name in joints if random.random() < 0.85} or {"A": "fixed"}
    spec["hinges"] = [name for name in list(joints)[1:-1] if random.random() < 0.2]
    return _loaded(spec, random)


def _frame(random):
    bays, storeys = random.choice([(1, 1), (1, 1), (1, 1), (2, 1), (1, 2)])
    names, grid, x = iter("ABCDEFGH"), {}, 0
    for column in range(bays + 1):
        for level in range(storeys + 1):
            lean, lift = random.choice([0, 0, 0, 1]), random.choice([0, 0, 0, 1])
            grid[column, level] = next(names), [x + lean, 4 * level + lift]
        x += random.choice([4, 5, 6])
    pairs = [((c, s), (c, s + 1)) for c in range(bays + 1) for s in range(storeys)]
    pairs += [((c, s), (c + 1, s)) for c in range(bays) for s in range(1, storeys + 1)]
    members = ["-".join(random.sample([grid[a][0], grid[b][0]], 2)) for a, b in pairs]
    spec = _start(random, "frame", dict(grid.values()), members)
    kinds = [
        "pin",
        "pin",
        "fixed",
        "fixed",
        "roller",
        {"type": "roller", "normal": 120},
        {"type": "roller", "kx": 2000},
    ]
    spec["supports"] = {grid[column, 0][0]: random.choice(kinds) for column in range(bays + 1)}
    spec["hinges"] = [name for (_, level), (name, _) in grid.items() if level and random.random() < 0.12]
    if random.random() < 0.3:
        member = random.choice(members)
        spec["releases"] = [f"{random.choice('MMVN')}({member}@{random.choice(ends(member))})"]
    return _loaded(spec, random)


def _truss(random):
    panels, width = random.randint(1, 3), random.choice([3, 4])
    joints = {f"L{i}": [width * i, 0] for i in range(panels + 1)}
    joints |= {f"U{i}": [width * i, random.choice([3, 3, 4])] for i in range(panels + 1)}
    members = [f"L{i}-U{i}" for i in range(panels + 1)]
    for i in range(panels):
        members += [f"L{i}-L{i + 1}", f"U{i}-U{i + 1}"]
        members += random.sample([f"L{i}-U{i + 1}", f"U{i}-L{i + 1}"], random.randint(1, 2))
    spec = _start(random, "truss", joints, members)
    spec["supports"] = {"L0": "pin", f"L{panels}": random.choice(["roller", "pin", {"ky": 20000}])}
    if panels > 1 and random.random() < 0.4:
        spec["supports"]["L1"] = "roller"
    return _loaded(spec, random)


def _mixed(random):
    joints = {"A": [0, 0], "B": [4, 0], "C": [random.choice([7, 8]), 0], "D": [random.choice([0, 3, 4]), 3]}
    spec = _start(random, "frame", joints, ["A-B", "B-C", "B-D", "C-D", *["A-D"] * random.randint(0, 1)])
    for name in spec["members"]:
        spec["members"][name] |= {"type": "bar"} if "D" in name else {}
    spec["supports"] = {"A": random.choice(["fixed", "pin"]), random.choice("CD"): random.choice(["pin", "roller"])}
    spec["hinges"] = ["B"] * (random.random() < 0.3)
    return _loaded(spec, random)


def _loaded(spec, random):
    beams = [name for name in spec["members"] if is_beam(spec, name)]
    ways = ["down", "down", "up"] + ["right", "left", 210] * (spec["structure"] != "beam" or random.random() < 0.3)
    free = [name for name in spec["joints"] if name not in spec["supports"]] or list(spec["joints"])
    loads = [{"force": random.choice([10, 12.5, 36]), "at": random.choice(free), "direction": random.choice(ways)}]
    for name in random.sample(beams, min(len(beams), random.randint(1, 3))) + beams[:1] * random.randint(0, 1):
        near, far = sorted(round(length(spec, name) * share, 1) for share in random.sample([0.2, 0.45, 0.6, 0.8], 2))
        direction = {"on": name, "direction": random.choice([*ways, "normal"])}
        spread = {"distributed": random.choice([6, 7.5, [0, 12], [9, 4]])} | direction
        loads.append(
            random.choice(
                [
                    {"force": random.choice([8, 20, 33]), "at": near} | direction,
                    {"moment": 15, "on": name, "at": far, "direction": random.choice(["cw", "ccw"])},
                    spread,
                    spread | {"from": near, "to": far},
                    spread | {"direction": "normal" if spec["structure"] == "frame" else "down", "from": near},
                ]
            )
        )
    member = random.choice(list(spec["members"]))
    imposed = [
        {"temperature": 25, "on": member},
        {"temperature": {"top": -5, "bottom": 20}, "on": member},
        {"misfit": "-2 mm", "on": member},
        {"settlement": "6 mm", "at": random.choice(list(spec["supports"]))},
    ]
    return spec | {"loads": loads + [load for load in imposed if random.random() < 0.2]}
