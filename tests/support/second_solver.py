"""The same plain data solved by PyNite, a stiffness-method program that shares nothing with tutor."""

from cmath import rect
from math import radians

from Pynite import FEModel3D

from tests.support.structures import ends, is_beam, length

_WAYS = {"down": -1j, "up": 1j, "left": -1, "right": 1}
_HOLDS = {"pin": "xy", "roller": "y", "fixed": "xym", "guided": "ym", "free": ""}
_COMBINATION = "Combo 1"


class SecondSolver:
    def __init__(self, spec):
        self.spec, self.model = spec, FEModel3D()
        self.places = {name: complex(*place) for name, place in spec["joints"].items()}
        self.free_strain = {name: [0.0, 0.0] for name in spec["members"]}  # the force and moment that would undo it
        self.links = {}
        self.model.add_material("unit", 1, 1, 0.3, 0)
        for name, place in self.places.items():
            self.model.add_node(name, place.real, place.imag, 0)
        for name in spec["members"]:
            self._member(name)
        for name in self.places:
            self._support(name)
        for load in spec["loads"]:
            self._load(load)
        self.model.analyze_linear(check_stability=False)

    def _along(self, member):
        first, last = (self.places[joint] for joint in ends(member))
        return (last - first) / abs(last - first)

    def _released(self, member, joint, component):
        if f"{component}({member}@{joint})" in self.spec.get("releases", ()):
            return True
        return component == "M" and (joint in self.spec.get("hinges", ()) or not is_beam(self.spec, member))

    def _member(self, name):
        section = self.spec["members"][name]
        self.model.add_section(name, section["EA"], section["EI"], section["EI"], 1)
        self.model.add_member(name, *ends(name), "unit", name)
        freedoms = {"N": "Dx", "V": "Dy", "M": "Rz"}
        ends_by_side = zip("ij", ends(name), strict=True)
        self.model.def_releases(
            name, **{f + side: self._released(name, j, c) for side, j in ends_by_side for c, f in freedoms.items()}
        )

    def _support(self, joint):
        support = self.spec["supports"].get(joint, "free")
        support = support if isinstance(support, dict) else {"type": support}
        holds = "" if "normal" in support else _HOLDS[support.get("type", "free")]
        meeting = [member for member in self.spec["members"] if joint in ends(member)]
        idle = all(self._released(member, joint, "M") for member in meeting) and "kr" not in support
        self.model.def_support(joint, "x" in holds, "y" in holds, True, True, True, "m" in holds or idle)
        for key, axis in (("kx", "x"), ("ky", "y"), ("kr", "m")):
            if key in support:
                # A spring stands on a node of its own, so that its foot can settle.
                if axis == "m":
                    self.model.def_support_spring(joint, "RZ", support[key])
                else:
                    self._link(joint, 1 if axis == "x" else 1j, support[key])
        if "normal" in support:
            self._link(joint, rect(1, radians(support["normal"])), 1e12)

    def _link(self, joint, direction, stiffness):
        foot, place = f"{joint} foot", self.places[joint] - direction * 0.37
        self.model.add_node(foot, place.real, place.imag, 0)
        self.model.def_support(foot, *[True] * 6)
        self.model.add_spring(foot, foot, joint, stiffness)
        self.links[joint] = foot

    def _direction(self, load):
        way = load.get("direction", "down")
        if way == "normal":
            return self._along(load["on"]) * -1j
        return _WAYS[way] if way in _WAYS else rect(1, radians(way))

    def _load(self, load):
        model, member = self.model, load.get("on")
        if "settlement" in load:
            for node in filter(None, (load["at"], self.links.get(load["at"]))):
                if model.nodes[node].support_DY:
                    model.def_node_disp(node, "DY", -float(load["settlement"].split()[0]) / 1000)
        elif "moment" in load:
            model.add_member_pt_load(
                member, "MZ", load["moment"] * (-1 if load["direction"] == "cw" else 1), load["at"]
            )
        elif "temperature" in load or "misfit" in load:
            self._strain(member, load)
        else:
            way = self._direction(load)
            for axis, share in (("FX", way.real), ("FY", way.imag)):
                if "distributed" in load:
                    sizes = load["distributed"] if isinstance(load["distributed"], list) else [load["distributed"]] * 2
                    model.add_member_dist_load(
                        member, axis, *(w * share for w in sizes), load.get("from"), load.get("to")
                    )
                elif member:
                    model.add_member_pt_load(member, axis, load["force"] * share, load["at"])
                else:
                    model.add_node_load(load["at"], axis, load["force"] * share)

    def _strain(self, member, load):
        """As the forces and couples on the member's ends that would strain it alike."""
        section, span, heat = self.spec["members"][member], length(self.spec, member), load.get("temperature", 0)
        top, bottom = (heat["top"], heat["bottom"]) if isinstance(heat, dict) else (heat, heat)
        alpha, depth = float(self.spec["section"]["alpha"]), self.spec["section"]["depth"]
        misfit = float(load.get("misfit", "0").split()[0]) / 1000
        force = section["EA"] * (alpha * (top + bottom) / 2 + misfit / span)
        moment = section["EI"] * alpha * (bottom - top) / depth * is_beam(self.spec, member)
        for at, sign in ((1e-9, -1), (span - 1e-9, 1)):
            self.model.add_member_pt_load(member, "Fx", force * sign, at)
            self.model.add_member_pt_load(member, "MZ", moment * sign, at)
        self.free_strain[member][0] += force
        self.free_strain[member][1] += moment

    def answers(self):
        """Every reaction and movement of a joint, and the forces at a section of each member."""
        found = {}
        for joint in self.places:
            node = self.model.nodes[joint]
            if joint in self.spec["supports"]:
                nodes = [self.model.nodes[name] for name in filter(None, (joint, self.links.get(joint)))]
                for name, field in (("Rx", "RxnFX"), ("Ry", "RxnFY"), ("Rm", "RxnMZ")):
                    found[f"{name}({joint})"] = sum(getattr(each, field)[_COMBINATION] for each in nodes)
            if not any(f"@{joint})" in release for release in self.spec.get("releases", ())):
                found[f"dx({joint})"], found[f"dy({joint})"] = node.DX[_COMBINATION], node.DY[_COMBINATION]
        for name in self.spec["members"]:
            member, (force, moment) = self.model.members[name], self.free_strain[name]
            found[f"N({name}@1.03)"] = -member.axial(1.03) - force
            if is_beam(self.spec, name):
                # PyNite turns a member's own axes over when it runs to the left.
                upright = round(member.T()[2, 2])
                found[f"M({name}@1.03)"] = -member.moment("Mz", 1.03) * upright - moment
                found[f"V({name}@1.03)"] = member.shear("Fy", 1.03) * upright
        return found
