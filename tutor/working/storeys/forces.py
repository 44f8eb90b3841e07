"""The forces in a regular frame whose members all have a hinge, found one from another by equilibrium.

End moments and shears are positive clockwise on a member, and axial forces in tension. A member with a hinge at its
middle has the same moment at both ends.
"""

from collections.abc import Iterable, Sequence

from tutor import units
from tutor.algebra import Number
from tutor.log.formula import Cell, Column, Line, Name, Node, Ratio, Span, Table, Word, nonzero
from tutor.mechanics.core.loading import Loading
from tutor.mechanics.frames import storeys as grid
from tutor.problem.model.loads import Force
from tutor.problem.model.structure import Component, Joint, Member
from tutor.working.writing.names import Names
from tutor.working.writing.sums import signed_product, summed_line

Piece = grid.Column | grid.Girder
_TWO = Number.of(2)


class FrameForces:
    """`lines` has the working of each force that has been found."""

    def __init__(self, storeys: Sequence[grid.Storey], loading: Loading, names: Names) -> None:
        self.storeys, self.loading, self.names = storeys, loading, names
        self.columns = [column for storey in storeys for column in storey.columns]
        self.girders = [girder for storey in storeys for girder in storey.girders]
        self.lines: dict[tuple[Member, Component], Line] = {}

    def name(self, piece: Piece, component: Component) -> Name:
        return Name(component, self.span(piece).points)

    @staticmethod
    def span(piece: Piece) -> Span:
        return Span((piece[1].name, piece[2].name))

    def value(self, piece: Piece, component: Component) -> Number:
        return self.lines[piece.member, component].number

    def put(self, piece: Piece, component: Component, terms: Iterable[Node]) -> Line:
        """Records a force as the sum of these terms."""
        unit = self.names.unit(units.MOMENT if component == "M" else units.FORCE)
        self.lines[piece.member, component] = summed_line(self.name(piece, component), nonzero(*terms), unit)
        return self.lines[piece.member, component]

    def pushes(self, joint: Joint) -> list[Number]:
        """The loads on a joint, to the right."""
        return [
            load.size * load.direction.x for load in self.loading.at_joint.get(joint, ()) if isinstance(load, Force)
        ]

    def loads_above(self, storey: grid.Storey) -> list[tuple[Number, Number]]:
        """Each with its height over the storey's hinges."""
        upper = self.storeys[: self.storeys.index(storey) + 1]
        hinges = storey.level - storey.depth
        return [
            (push, each.level - hinges) for each in upper for column in each.columns for push in self.pushes(column.top)
        ]

    def _terms(self, component: Component, *pieces: tuple[int, Piece | None]) -> list[Node]:
        return [
            signed_product((value,), sign)
            for sign, piece in pieces
            if piece and (value := self.value(piece, component))
        ]

    def _around(self, joint: Joint) -> tuple[grid.Column, grid.Column | None, grid.Girder | None, grid.Girder | None]:
        """The columns below and above it, and the girders to its left and right."""
        return (
            next(column for column in self.columns if column.top is joint),
            next((column for column in self.columns if column.foot is joint), None),
            next((girder for girder in self.girders if girder.right is joint), None),
            next((girder for girder in self.girders if girder.left is joint), None),
        )

    def column_moments_from_shears(self) -> None:
        for storey in self.storeys:
            for column in storey.columns:
                self.put(column, "M", [signed_product((self.value(column, "V"), storey.depth), -1)])

    def column_shears_from_moments(self) -> None:
        for storey in self.storeys:
            for column in storey.columns:
                self.put(column, "V", [Ratio(-self.value(column, "M"), storey.depth)])

    def girder_shears_from_moments(self) -> None:
        for girder in self.girders:
            self.put(girder, "V", [Ratio(-self.value(girder, "M"), girder.member.length / _TWO)])

    def girder_moments_from_shears(self) -> None:
        for girder in self.girders:
            self.put(girder, "M", [signed_product((self.value(girder, "V"), girder.member.length / _TWO), -1)])

    def girder_moments_from_joints(self) -> None:
        """ΣM = 0 at the joint on its left."""
        for girder in self.girders:
            below, above, left, _ = self._around(girder.left)
            self.put(girder, "M", self._terms("M", (-1, below), (-1, above), (-1, left)))

    def column_moments_from_joints(self) -> None:
        """ΣM = 0 at the joint on its top."""
        for column in self.columns:
            _, above, left, right = self._around(column.top)
            self.put(column, "M", self._terms("M", (-1, left), (-1, right), (-1, above)))

    def column_tensions_from_joints(self) -> None:
        """ΣFy = 0 at the joint on its top."""
        for column in self.columns:
            _, above, left, right = self._around(column.top)
            self.put(column, "N", [*self._terms("N", (1, above)), *self._terms("V", (1, left), (-1, right))])

    def girder_shears_from_joints(self) -> None:
        """ΣFy = 0 at the joint on its left."""
        for girder in self.girders:
            below, above, left, _ = self._around(girder.left)
            self.put(girder, "V", [*self._terms("V", (1, left)), *self._terms("N", (1, above), (-1, below))])

    def girder_tensions_from_joints(self) -> None:
        """ΣFx = 0 at the joint on its left."""
        for girder in self.girders:
            below, above, left, _ = self._around(girder.left)
            loads = [signed_product((push,), -1) for push in self.pushes(girder.left)]
            self.put(girder, "N", [*self._terms("N", (1, left)), *self._terms("V", (1, below), (-1, above)), *loads])

    def table(self, pieces: Sequence[Piece], worked: Sequence[Component], quoted: Sequence[Component] = ()) -> Table:
        """The `quoted` forces have been found already, and have no working."""
        heads = [Column(Word("column" if isinstance(pieces[0], grid.Column) else "beam"))]
        for component in (*quoted, *worked):
            values = [self.value(piece, component) for piece in pieces]
            unit = self.names.column_unit(units.MOMENT if component == "M" else units.FORCE, values)
            heads.append(Column(Name(component), unit, shows_working=component in worked))
        rows: list[tuple[Cell, ...]] = []
        for piece in pieces:
            cells: list[Cell] = [self.value(piece, component) for component in quoted]
            cells += [self.lines[piece.member, component] for component in worked]
            rows.append((self.span(piece), *cells))
        return Table(tuple(heads), tuple(rows))
