"""Candidates for one link, in stages from the smallest edit to a new right side."""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from dataclasses import dataclass, replace

from checker.algebra.errors import MathError
from checker.algebra.rationals import Value
from checker.errata import refit
from checker.errata.samples import Samples
from checker.errata.slips import Edit, Vocabulary, index_edits, joined, summand_edits, summands
from checker.language.symbols import Kind
from checker.language.tree import Add, Div, Expr, Link, Mul, Neg, Number
from checker.language.walk import free_symbols, nodes, sequence_names
from checker.provers.problem import Problem
from checker.semantics.arrays import Array
from checker.semantics.sorts import Scalar, SortError, sort_of

_NESTED_NODES = 60_000
_OTHER_SEQUENCES = 40
_RELATIONS = {"<": ("<=", ">"), "<=": (">=",), ">": (">=", "<"), ">=": ("<=",), "!=": ("=",)}


@dataclass(frozen=True)
class Candidate:
    """An edited link, with the kinds of slip that it undoes."""

    cost: float
    kinds: tuple[str, ...]
    link: Link


def vocabulary(problem: Problem) -> Vocabulary:
    definitions, parts = problem.system.definitions, problem.link.parts
    arrays = {name: each.arity for name, each in definitions.sequences.items() if isinstance(each, Array)}
    used = sequence_names(*parts) - arrays.keys()
    others = [name for name in definitions.sequences if name not in {*used, *arrays} and ":" not in name]
    del others[_OTHER_SEQUENCES:]
    names = free_symbols(*parts) - set(problem.domain.variables)
    if any(symbol.kind is Kind.UNIT for symbol in names):
        names.update(problem.system.table.units)

    def has_order(factor: Expr) -> bool:
        try:
            return not isinstance(sort_of(factor, definitions.sorts), Scalar)
        except SortError:
            return False  # an earlier edit has taken its meaning

    scalars = sorted(names | set(problem.free_parameters))
    costs = [(name, 1.15) for name in sorted(used)] + [(name, 1.3 + i / 1000) for i, name in enumerate(others)]
    return Vocabulary(tuple(costs), problem.domain.variables, tuple(scalars), arrays, has_order)


class Search:
    """With `keep_left`, only the right side may change."""

    def __init__(self, problem: Problem, keep_left: bool = False) -> None:
        self.problem, self.link = problem, problem.link
        self.samples = Samples(problem)
        self._words = vocabulary(problem)
        self._terms = [(side, term) for side, expr in enumerate(self.link.parts[:2]) for term in summands(expr)]
        self._open = [place for place, (side, _) in enumerate(self._terms) if side or not keep_left]
        self._edits: dict[int, list[Edit]] = {}

    def stages(self) -> Iterator[list[Candidate]]:
        """The caller stops at the first stage that gives a correction."""
        if not self.samples.places or sum(1 for _ in nodes(*self.link.parts)) > 1_500:
            return
        for place in self._open:
            best: dict[Expr, Edit] = {}
            side, term = self._terms[place]
            leading = term is summands(self.link.parts[side])[0] and isinstance(self.link.parts[side], Add)
            for edit in sorted(summand_edits(term, self._words, leading), key=lambda edit: edit.cost):
                best.setdefault(edit.result, edit)
            self._edits[place] = list(best.values())
        if not self.problem.is_equation:
            yield self._for_any_relation()
            return
        yield from map(self._passing, self._for_equation())
        for stage in (refit.coefficients, refit.in_own_sequences, refit.true_value):
            found = stage(self.problem, self.samples)
            yield self._passing(
                [Candidate(cost, (kind,), replace(self.link, right=right)) for cost, kind, right in found]
            )

    def _passing(self, candidates: list[Candidate]) -> list[Candidate]:
        ordered = sorted(candidates, key=lambda candidate: candidate.cost)
        return list(itertools.islice((c for c in ordered if self.samples.accept(c.link)), 40))

    def _candidate(self, *changes: tuple[int, Edit]) -> Candidate:
        new = {place: edit.result for place, edit in changes}
        sides: list[list[Expr]] = [[], []]
        for place, (side, term) in enumerate(self._terms):
            sides[side].append(new.get(place, term))
        # Of two equal edits, that on the right is likelier: the left side names what the formula is about.
        cost = sum(edit.cost + 0.02 * (self._terms[place][0] == 0) for place, edit in changes)
        kinds = tuple(kind for _, edit in changes for kind in edit.kinds)
        return Candidate(cost, kinds, replace(self.link, left=joined(sides[0]), right=joined(sides[1])))

    def _for_any_relation(self) -> list[Candidate]:
        link = self.link
        found = [
            Candidate(0.9 + i / 5, ("relation",), replace(link, relation=r))
            for i, r in enumerate(_RELATIONS.get(link.relation, ()))
        ]
        found += [
            self._candidate((place, edit)) for place, edits in self._edits.items() for edit in edits if edit.cost < 1.7
        ]
        if link.modulus is not None:
            for edit in index_edits(link.modulus, self._words, "modulus"):
                if edit.cost < 1.5 and edit.result not in (Number(0), Number(1)):
                    found.append(Candidate(edit.cost + 0.2, ("modulus",), replace(link, modulus=edit.result)))
        return [c for c in self._passing(found) if self.samples.accept(c.link, 24)]

    def _for_equation(self) -> Iterator[list[Candidate]]:
        """Each edit moves the difference of the sides by a known amount, so pairs are found by look-up."""
        values: list[Value] = [self.samples.value(term) for _, term in self._terms]
        if any(value is None for value in values):
            return

        def change(place: int, new: Expr) -> Value | None:
            value = self.samples.value(new)
            try:
                return None if value is None else (value - values[place]) * (-1 if self._terms[place][0] else 1)
            except MathError:
                return None

        try:
            first_value, *others = (value * (1 if side else -1) for (side, _), value in zip(self._terms, values))
            wanted = sum(others, first_value)  # a matrix cannot be added to the number 0
        except MathError:
            return
        moves = [(place, edit, change(place, edit.result)) for place, edits in self._edits.items() for edit in edits]
        by_amount: dict[Value, list[tuple[int, Edit]]] = {}
        for place, edit, amount in moves:
            if amount is not None:
                by_amount.setdefault(amount, []).append((place, edit))
        singles = [self._candidate(move) for move in by_amount.get(wanted, ())]
        rescaled = refit.one_coefficient(self.link, self.samples, [self._terms[place] for place in self._open])
        singles += [self._candidate((self._open[i], Edit(cost, ("coefficient",), new))) for i, cost, new in rescaled]
        couples = [
            ((place, edit), other)
            for place, edit, amount in moves
            if amount is not None and amount != 0 and edit.cost < 1.75
            for other in self._completing(by_amount, wanted, amount)
            if other[0] > place and other[1].cost < 1.75
        ]
        # Two indices that are off by the same amount are one slip, and so are two products in the wrong order.
        twins = [
            self._candidate(one, (place, replace(edit, cost=0.5)))
            for one, (place, edit) in couples
            if one[1].shift == edit.shift != 0 or one[1].kinds == edit.kinds == ("swapped factors",)
        ]
        if isinstance(whole := self.link.right, Add):
            wholes: list[tuple[str, Expr]] = [
                ("coefficient", Div(whole, Number(2))),
                ("coefficient", Mul((Number(2), whole))),
                ("sign", Neg(whole)),
            ]
            singles += [Candidate(1.33, (kind,), replace(self.link, right=new)) for kind, new in wholes]
        yield singles + twins
        pairs = [self._candidate(*couple) for couple in couples]
        added = refit.dropped_term(self.problem, self.samples)
        right = list(summands(self.link.right))
        pairs += [
            Candidate(cost, ("dropped term",), replace(self.link, right=joined([*right, term]))) for cost, term in added
        ]
        yield pairs
        nested, budget = [], _NESTED_NODES
        for place, first, _ in sorted(moves, key=lambda move: move[1].cost):
            size = sum(1 for _ in nodes(first.result))
            if first.cost >= 1.4 or budget <= 0:
                break
            for second in summand_edits(first.result, self._words):
                if second.cost < 1.4:
                    budget -= size
                    if (amount := change(place, second.result)) is not None and amount == wanted:
                        both = Edit(first.cost + second.cost, first.kinds + second.kinds, second.result)
                        nested.append(self._candidate((place, both)))
        yield nested

    @staticmethod
    def _completing(
        by_amount: dict[Value, list[tuple[int, Edit]]], wanted: Value, amount: Value
    ) -> list[tuple[int, Edit]]:
        try:
            rest = wanted - amount
        except MathError:
            return []
        return by_amount.get(rest, [])[:20] if rest != 0 else []
