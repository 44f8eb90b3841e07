"""Each member's stiffness matrix and fixed-end forces, in its own axes."""

from collections.abc import Sequence
from itertools import pairwise

from tutor.algebra import ONE, ZERO, Number, Polynomial, total
from tutor.algebra.expression import DISTANCE, Expression
from tutor.algebra.forms import CONSTANT, evaluated
from tutor.log.formula import X
from tutor.mechanics.core.loading import Loading
from tutor.mechanics.core.virtual_work import free_strain, strain_along
from tutor.methods.stiffness.freedoms import T1, T2, U1, U2, V1, V2, Freedoms
from tutor.problem.model.structure import Component, Member, Section

_UNIFORM = Polynomial.of(1)


class MemberMatrix:
    """Q = k·d + `fixed`, where d are the end displacements. `active` are those of the six that strain the member."""

    def __init__(self, member: Member, freedoms: Freedoms, loading: Loading) -> None:
        self.member, self.freedoms, self.loading = member, freedoms, loading
        self.d = freedoms.local(member)
        self.active = [U1, U2] if freedoms.stretches(member) else []
        self.active = sorted([*self.active, *([V1, T1, V2, T2] if freedoms.bends(member) else [])])
        self.k = [[ZERO] * 6 for _ in range(6)]
        self.fixed = [ZERO] * 6
        self._stretching()
        if member.bends:
            self._bending()
        self.imposed = self.times([form.get(CONSTANT, ZERO) for form in self.d])

    @property
    def is_standard(self) -> bool:
        """True if it has one section throughout, and does not shear."""
        return not self.member.varies_in and not (self.member.bends and self._strains("V"))

    def times(self, d: Sequence[Number]) -> list[Number]:
        """k·d."""
        return [total(k * value for k, value in zip(row, d, strict=True) if k) for row in self.k]

    def displacements(self, values: Sequence[Number]) -> list[Number]:
        return [evaluated(form, values) for form in self.d]

    def forces(self, values: Sequence[Number]) -> list[Number]:
        """What the joints put on its ends."""
        return [q + held for q, held in zip(self.times(self.displacements(values)), self.fixed, strict=True)]

    def _strains(self, component: Component) -> bool:
        if component == "N":
            return self.freedoms.stretches(self.member)
        return component in self.freedoms.counted and component not in self.member.rigid_in

    def _integral(self, component: Component, force: Polynomial, start: Number, end: Number) -> Number:
        """∫ force/rigidity. Where there is no such strain, any rigidity shares the loads between the ends as well."""
        signs = self.loading.signs
        strain = strain_along(force, self.member, component, signs) if self._strains(component) else force
        if not isinstance(strain, Expression):
            return strain.integral(start, end)
        from tutor.algebra.calculus import definite_integral

        expression = Expression((), strain(DISTANCE), signs)
        return definite_integral(expression.value, expression.sign, start, end)[0]

    def _flexibility(self, component: Component, weight: Polynomial) -> Number:
        return self._integral(component, weight, ZERO, self.member.length)

    def _gap(self, component: Component, weight: Polynomial) -> Number:
        """From the loads and the temperature, while the first end is free."""
        member, shares = self.member, []
        if member in self.loading.on_member:
            for start, end in pairwise(
                self.loading.signs.in_order([ZERO, member.length, *self.loading.stations(member)])
            ):
                force = self.loading.passed(Section(member, start, True)).of(component)
                shares.append(self._integral(component, force * weight, start, end))
        if self._strains(component):
            shares.append(free_strain(member, component, self.freedoms.imposed) * weight.integral(ZERO, member.length))
        return total(shares)

    def _at_the_far_end(self, component: Component) -> Number:
        member = self.member
        return self.loading.passed(member.end_section(member.end)).of(component)(member.length)

    def _stretching(self) -> None:
        stiffness = self._flexibility("N", _UNIFORM).reciprocal()
        tension = -self._gap("N", _UNIFORM) * stiffness
        self.fixed[U1], self.fixed[U2] = -tension, tension + self._at_the_far_end("N")
        if self._strains("N"):
            self.k[U1][U1] = self.k[U2][U2] = stiffness
            self.k[U1][U2] = self.k[U2][U1] = -stiffness

    def _bending(self) -> None:
        """The moment is m + v·x. Its flexibility in m and v is inverted, and carried to the ends by equilibrium."""
        L, shears = self.member.length, self._strains("V")
        a, b, c = (self._flexibility("M", weight) for weight in (_UNIFORM, X, X * X))
        c += self._flexibility("V", _UNIFORM) if shears else ZERO
        determinant = a * c - b * b
        inverse = [[c / determinant, -b / determinant], [-b / determinant, a / determinant]]
        gaps = [self._gap("M", _UNIFORM), self._gap("M", X) + (self._gap("V", _UNIFORM) if shears else ZERO)]
        m, v = (-(row[0] * gaps[0] + row[1] * gaps[1]) for row in inverse)
        # The end forces for m = 1 and for v = 1.
        ends = {V1: (ZERO, ONE), T1: (-ONE, ZERO), V2: (ZERO, -ONE), T2: (ONE, L)}
        for i, first in ends.items():
            self.fixed[i] = first[0] * m + first[1] * v
            for j, second in ends.items() if self._strains("M") else ():
                self.k[i][j] = total(first[p] * inverse[p][q] * second[q] for p in (0, 1) for q in (0, 1))
        self.fixed[V2] -= self._at_the_far_end("V")
        self.fixed[T2] += self._at_the_far_end("M")
