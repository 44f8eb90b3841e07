"""Reads the loads of an arch or a cable, which are placed by their horizontal distance from A."""

from collections.abc import Iterator

from msgspec.structs import replace

from tutor.algebra import Number
from tutor.errors import Refusal
from tutor.problem.model.curves import Arch
from tutor.problem.model.loads import Distributed, Force, Imposed, Load
from tutor.problem.model.structure import Joint, Member, Point, Vector
from tutor.problem.read.curve_quantities import horizontal_distance
from tutor.problem.read.layout import Run
from tutor.problem.read.loads import LoadReader
from tutor.problem.read.text.entries import AlreadyReported


class CurveLoadReader(LoadReader):
    def read(self) -> list[Load | Imposed]:
        curve = self.layout.curve
        if curve is None:
            raise AlreadyReported
        is_arch = isinstance(curve, Arch)
        if self.kind == "misfit" or (not is_arch and self.kind in ("moment", "settlement")):
            raise Refusal(f"{'An arch' if is_arch else 'A cable'} takes no `{self.kind}` load.", "Remove it.")
        if self.kind == "temperature" and self.size.is_map:
            raise Refusal("An arch or a cable takes only a uniform change of temperature.", "Give one value.")
        loads = super().read()
        for load in (load for load in loads if isinstance(load, Force | Distributed) and load.direction.x):
            if not is_arch:
                raise Refusal("A cable takes only vertical loads.", "Remove the `direction`, or model it as a `truss`.")
            if isinstance(load, Distributed) and not load.per_height and getattr(curve, "shape", "") == "circular":
                raise Refusal(
                    "A horizontal load on a circular arch must be per unit of height.", "Add `per: projection`."
                )
        return loads

    def runs(self) -> list[Run]:
        return super().runs() if "on" in self.fields else [self.layout.run("AB")]

    def direction(self, member: Member | None) -> Vector:
        if "direction" in self.fields and self.fields["direction"].text.lower() == "normal":
            raise Refusal("A load on a curve cannot be `normal`.", "Give its direction as an angle from +x.")
        return super().direction(member)

    def places(self) -> Iterator[tuple[Joint | Point, Member | None]]:
        (run,), curve = self.runs(), self.layout.curve
        for entry in self.needed("at", "5"):
            at = horizontal_distance(entry.text, self.layout, "`at`", entry.line)
            if self.kind == "moment" and isinstance(curve, Arch) and curve.hinges == 3 and at == curve.middle:
                raise Refusal("A couple cannot act on the third hinge, which turns freely.", "Put it to one side.")
            yield Point(run.legs[0].member, at), None

    def limit(self, run: Run, key: str) -> Number:
        return horizontal_distance(self.fields[key].text, self.layout, f"`{key}`", self.fields[key].line)

    def distributed(self) -> Iterator[Distributed]:
        per = self.fields.pop("per", None)
        projected = per is not None and per.word(("projection", "length")) == "projection"
        if per and not projected:
            raise Refusal("A load on an arch or a cable is per horizontal length.", "Remove `per`.")
        for load in super().distributed():
            if load.curve:
                raise Refusal(
                    "The load on an arch or a cable must be uniform, or vary linearly with x.",
                    "Give it as several lengths, each with its `from` and `to`.",
                )
            if projected and load.direction.x and (load.direction.y or load.slope):
                raise Refusal(
                    "A load per unit of height must be uniform and horizontal.", "Remove `per`, or split the load."
                )
            yield replace(load, per_height=projected and bool(load.direction.x))
