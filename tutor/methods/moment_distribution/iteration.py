"""Balances the joints and carries over, in the figures that are printed. It also finds what that tends to."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from math import floor, log10
from typing import NamedTuple

from tutor.algebra import ONE, ZERO, Number, total
from tutor.algebra.elimination import Elimination
from tutor.methods.moment_distribution.factors import Factors, Slot
from tutor.problem.model.structure import Joint

MOST_CYCLES = 40
_NEGLIGIBLE = 5  # in the last place, which is one more than the results have
_FACTOR_PLACES, _LARGEST_DENOMINATOR = 4, 20


class Entries(NamedTuple):
    """A row of the table: `start`, `balance`, `carry`, or a `release` of one `joint` with its carry-overs."""

    kind: str
    moments: dict[Slot, Fraction]
    joint: Joint | None = None


def rounded(value: Fraction | float, places: int) -> Fraction:
    """A half goes away from zero, as on a calculator."""
    unit = Fraction(10) ** -places
    return floor(abs(Fraction(value)) / unit + Fraction(1, 2)) * unit * (1 if value > 0 else -1)


def exactly(value: Number) -> Fraction:
    """A constant, exactly if it is rational."""
    return value.fraction if value.fraction is not None else Fraction(float(value))


def printed_factor(share: Number) -> Fraction:
    """A small fraction stays as it is."""
    exact = exactly(share)
    return exact if exact.denominator <= _LARGEST_DENOMINATOR else rounded(exact, _FACTOR_PLACES)


def places_for(values: Sequence[Number], figures: int) -> int:
    """The decimals that give the largest moment about one more figure than the results have."""
    return figures - floor(log10(3 * max(abs(float(value)) for value in values)))


class Iteration:
    """`rows` are the table, and `left` is the largest moment that has been neither carried over nor balanced."""

    def __init__(
        self, factors: Factors, start: Mapping[Slot, Number], couples: Mapping[Joint, Number], places: int
    ) -> None:
        self.factors, self.places = factors, places
        self.shares = {slot: printed_factor(share) for slot, share in factors.share.items() if share}
        self.rows = [
            Entries("start", {slot: rounded(exactly(start.get(slot, ZERO)), places) for slot in factors.slots})
        ]
        self.unbalanced = {joint: -rounded(exactly(couples.get(joint, ZERO)), places) for joint in factors.joints}
        self._arrive(self.rows[0].moments)
        self.negligible = _NEGLIGIBLE * Fraction(10) ** -places
        self.cycles, self.left = 0, Fraction(0)

    def _arrive(self, moments: Mapping[Slot, Fraction]) -> None:
        for slot, moment in moments.items():
            if slot.joint in self.unbalanced:
                self.unbalanced[slot.joint] += moment

    def _balance(self, joint: Joint) -> dict[Slot, Fraction]:
        excess, self.unbalanced[joint] = self.unbalanced[joint], Fraction(0)
        taking = (slot for slot in self.factors.at[joint] if excess and slot in self.shares)
        balance = {slot: rounded(-excess * self.shares[slot], self.places) for slot in taking}
        if balance:  # so that the joint balances to the last figure
            balance[max(balance, key=self.shares.__getitem__)] -= excess + sum(balance.values())
        return balance

    def _carried(self, balance: Mapping[Slot, Fraction]) -> dict[Slot, Fraction]:
        far = self.factors.far
        return {far[slot]: rounded(moment * slot.carry, self.places) for slot, moment in balance.items() if slot in far}

    def all_at_once(self, cycles: int | None) -> None:
        """It ends on a balance, and then carries over only to the ends that are never balanced."""
        while any(self.unbalanced.values()):
            balance = {slot: m for joint in self.factors.joints for slot, m in self._balance(joint).items()}
            carried, self.cycles = self._carried(balance), self.cycles + 1
            self.rows.append(Entries("balance", balance))
            self.left = max(
                (abs(m) for slot, m in carried.items() if slot.joint in self.unbalanced), default=Fraction(0)
            )
            if self.cycles == (cycles or MOST_CYCLES) or (cycles is None and self.left < self.negligible):
                carried = {slot: m for slot, m in carried.items() if slot.joint not in self.unbalanced}
            if any(carried.values()):
                self.rows.append(Entries("carry", carried))
            self._arrive(carried)

    def one_at_a_time(self, cycles: int | None) -> None:
        """The joint that is most out of balance goes next. A cycle is as many releases as there are joints."""
        joints = self.factors.joints
        for count in range((cycles or MOST_CYCLES) * len(joints)):
            joint = max(joints, key=lambda each: abs(self.unbalanced[each]))
            if not self.unbalanced[joint] or (cycles is None and abs(self.unbalanced[joint]) < self.negligible):
                break
            balance = self._balance(joint)
            self._arrive(carried := self._carried(balance))
            self.rows.append(Entries("release", balance | carried, joint))
            self.cycles = count // len(joints) + 1
        self.left = max(map(abs, self.unbalanced.values()), default=Fraction(0))

    @property
    def sums(self) -> dict[Slot, Fraction]:
        return {
            slot: sum((row.moments.get(slot, Fraction(0)) for row in self.rows), Fraction(0))
            for slot in self.factors.slots
        }


class Limit:
    """Carried on for ever, the table would distribute a total xⱼ at each joint, which leaves them all in balance."""

    def __init__(self, factors: Factors) -> None:
        self.factors, self.number = factors, {joint: index for index, joint in enumerate(factors.joints)}
        rows = [{index: ONE} for index in range(len(factors.joints))]
        for slot, far in factors.far.items():
            if far.joint in self.number:
                row, column = rows[self.number[far.joint]], self.number[slot.joint]
                row[column] = row.get(column, ZERO) + factors.share[slot] * Number.of(slot.carry)
        self.elimination = Elimination(rows, len(rows))

    def of(self, start: Mapping[Slot, Number], couples: Mapping[Joint, Number]) -> dict[Slot, Number]:
        factors = self.factors
        wanting = {
            index: couples.get(joint, ZERO) - total(start.get(slot, ZERO) for slot in factors.at[joint])
            for joint, index in self.number.items()
        }
        distributed = self.elimination.solve(wanting)
        moments = {slot: start.get(slot, ZERO) for slot in factors.slots}
        for slot, share in factors.share.items():
            taken = share * distributed.get(self.number[slot.joint], ZERO)
            moments[slot] += taken
            if slot in factors.far:
                moments[factors.far[slot]] += taken * Number.of(slot.carry)
        return moments
