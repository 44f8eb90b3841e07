"""Seeded structures that are symmetric about x = 0, under loads that are not."""

from random import Random

from tests.support.structures import _loaded, solved

SECTION = {"EI": 12000, "EA": 500000, "alpha": "12e-6", "depth": 0.4}


def symmetric_structure(seed):
    random = Random(f"symmetric-{seed}")
    while True:
        spec = random.choice([_beam, _frame, _frame, _truss])(random)
        spec["members"] = {name: {} for name in spec["members"]}
        spec["section"] = SECTION
        if solved(spec | {"method": "classify"}).answers["mechanisms"].value == 0:
            return _loaded(spec, random)


def _beam(random):
    inner, outer = random.choice([2, 3]), random.choice([7, 8])
    middle = random.choice([{}, {"C": [0, 0]}])
    joints = {"A": [-outer, 0], "B": [-inner, 0], **middle, "D": [inner, 0], "E": [outer, 0]}
    ends = random.choice(["pin", "fixed"])
    supports = {"A": ends, "E": ends, "B": "roller", "D": "roller"}
    if middle and random.random() < 0.7:
        supports["C"] = random.choice(["roller", {"ky": 3000}])
    members = [f"{a}-{b}" for a, b in zip(joints, list(joints)[1:], strict=False)]
    return {"structure": "beam", "joints": joints, "members": members, "supports": supports}


def _frame(random):
    foot, base = random.choice([4, 7]), random.choice(["pin", "fixed"])
    joints = {"A": [-foot, 0], "B": [-4, 4], "D": [4, 4], "E": [foot, 0]}
    spec = {"structure": "frame", "joints": joints, "supports": {"A": base, "E": base}}
    members = ["A-B", random.choice(["D-E", "E-D"])]
    shape = random.choice(["portal", "gable", "two bays"])
    if shape == "portal":
        return spec | {"members": [*members, random.choice(["B-D", "D-B"])]}
    joints["C"] = [0, 7 if shape == "gable" else 4]
    members += ["B-C", random.choice(["C-D", "D-C"])]
    if shape == "two bays":
        joints["F"], spec["supports"]["F"] = [0, 0], random.choice(["pin", "fixed"])
        members.append(random.choice(["F-C", "C-F"]))
    return spec | {"members": members, "hinges": ["C"] * (base == "fixed" and random.random() < 0.3)}


def _truss(random):
    joints = {"A": [-6, 0], "B": [-2, 0], "C": [2, 0], "D": [6, 0], "E": [-2, 3], "F": [2, 3]}
    members = ["A-B", "B-C", "C-D", "A-E", "E-F", "F-D", "B-E", "C-F", "B-F", "C-E"]
    if random.random() < 0.5:
        joints |= {"G": [0, 0], "H": [0, 3]}
        members = ["A-B", "B-G", "G-C", "C-D", "A-E", "E-H", "H-F", "F-D", "B-E", "C-F", "G-H", "E-G", "F-G"]
    return {"structure": "truss", "joints": joints, "members": members, "supports": {"A": "pin", "D": "pin"}}
