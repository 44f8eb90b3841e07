"""Seeded problems for the routes, and a way of trying each route on them."""

from functools import cache
from itertools import combinations, pairwise
from random import Random

import tutor
from tests.support.structures import solved, stable_structure


def attempt(spec):
    """The solution, or None if the route is refused as not applying."""
    try:
        return solved(spec)
    except tutor.ProblemError as error:
        if "does not apply here" not in error.faults[0].cause:
            raise
    return None


def some_displacements(spec, seed):
    random, member = Random(seed), next(iter(spec["members"]))
    free = [j for j in spec["joints"] if not any(f"@{j})" in release for release in spec.get("releases", ()))]
    asked = [f"dy({random.choice(free)})", f"dx({random.choice(free)})"]
    if spec["structure"] != "truss":
        asked += [f"dy({member}@1.3)", f"rot({member}@{random.choice(member.split('-'))})"]
    return asked


def beam_with_sliders(seed):
    spec = stable_structure("beam", seed) | {"deformations": ["bending", "axial"]}
    member = Random(seed).choice(list(spec["members"]))
    parted = spec | {"releases": [f"V({member}@{member.split('-')[seed % 2]})"]}
    return parted if not solved(parted | {"method": "classify"}).answers["mechanisms"].value else spec


def continuous_beam(seed):
    """On rigid supports, perhaps with overhangs, and with a joint in some spans."""
    random, spec = Random(seed), stable_structure("beam", seed + 100)
    joints = list(spec["joints"])
    held = [joint for joint in joints if random.random() < 0.8]
    held = held if len(held) > 1 else [joints[0], joints[-1]]
    supports = {joint: random.choice(["roller", "roller", "roller", "pin", "fixed"]) for joint in held}
    supports[random.choice([held[0], held[-1]])] = "fixed" if len(held) < 3 else "pin"
    for before, after in pairwise(spec["members"]):
        if after.split("-")[0] not in held:
            spec["members"][after] = spec["members"][before]
    clamped = [joint for joint in held if supports[joint] == "fixed"]
    more = [
        {"moment": 9, "at": random.choice(joints)},
        {"settlement": "4 mm", "at": random.choice(held)},
        *({"settlement": 0.002, "at": joint, "direction": "cw"} for joint in clamped[:1]),
    ]
    loads = [load for load in spec["loads"] if "settlement" not in load] + [m for m in more if random.random() < 0.5]
    beam = spec | {"supports": supports, "hinges": [], "loads": loads}
    return beam if seed % 2 else {key: value for key, value in beam.items() if key != "deformations"}


@cache
def determinate_truss(seed, dimensions=2):
    """Bars are drawn at random, so that simple, compound and complex trusses all turn up."""
    random = Random(f"truss-{dimensions}-{seed}")
    while True:
        names = "ABCDEFGH"[: random.randint(4, 8 if dimensions == 2 else 6)]
        joints = {name: [random.randrange(0, 13, 2 - axis % 2) for axis in range(dimensions)] for name in names}
        kinds = [["pin", "roller"], ["pin", "roller"], ["pin", "pin"], ["pin", "roller", "roller"]]
        if dimensions == 3:
            kinds = [["pin", {"holds": ["y", "z"]}, "roller"], ["pin", "pin", "pin"]]
        supports = dict(zip(names, random.choice(kinds), strict=False))
        held = sum(dimensions if kind == "pin" else 1 if kind == "roller" else 2 for kind in supports.values())
        members = random.sample([a + b for a, b in combinations(names, 2)], dimensions * len(names) - held)
        loads = [{"force": [random.choice([0, 6, -12.5]), -20, 8][:dimensions], "at": at} for at in names[-2:]]
        spec = {"structure": "truss", "joints": joints, "members": members, "supports": supports, "loads": loads}
        least = dimensions + (seed % 2 and dimensions == 2)
        if any(sum(name in member for member in members) < least for name in names if name not in supports):
            continue
        try:
            if not solved(spec | {"method": "classify"}).answers["mechanisms"].value:
                return spec
        except tutor.ProblemError:
            continue
