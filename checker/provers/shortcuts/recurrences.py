"""A sequence as its recurrence and a list of terms."""

from __future__ import annotations

from flint import fmpq

from checker.algebra.algebraic import Algebraic
from checker.algebra.rationals import Value
from checker.algebra.symbolic import Symbolic
from checker.algebra.values import bits
from checker.language.build import signed_terms
from checker.language.tree import Expr, Mul, Name, Neg, Number, Term
from checker.provers.shortcuts.spaces import Declined
from checker.ranges.linear import linear_form
from checker.sequences.definitions import RULE_VARIABLE, Sequence
from checker.sequences.system import System

MOST_BITS = 4_000
_MOST_TERMS = 2_000


def plain(value: Value) -> Value:
    """Admits the small elements of a field in which `== 0` is the whole truth."""
    in_field = type(value) in (int, fmpq, Algebraic) or (type(value) is Symbolic and value.is_in_parameters)
    if not in_field or bits(value) > MOST_BITS:
        raise Declined
    return value


class Recurrence:
    """`terms` start at the index `start`. Each further one is the sum of weights[i] times the term i + 1 before it.

    The last weight is not zero.
    """

    __slots__ = ("name", "weights", "start", "terms", "is_integral", "is_rational")

    def __init__(self, name: str, weights: tuple[Value, ...], start: int, terms: list[Value]) -> None:
        self.name, self.weights, self.start, self.terms = name, weights, start, terms
        kinds = set(map(type, weights))
        self.is_integral, self.is_rational = kinds == {int}, kinds <= {int, fmpq}

    def extend(self, size: int) -> None:
        terms, weights = self.terms, self.weights
        if size > _MOST_TERMS:
            raise Declined
        used = [(-lag, weight) for lag, weight in enumerate(weights, 1) if weight != 0]
        for _ in range(size - len(terms)):
            term: Value = 0
            for back, weight in used:
                term += weight * terms[back]
            if (term.bit_length() if type(term) is int else bits(term)) > MOST_BITS:
                raise Declined
            terms.append(term)


def recurrence_of(system: System, sequence: Sequence) -> Recurrence | None:
    """None for an explicit formula."""
    key = "recurrence", sequence.name
    return system.remember(key, lambda: _as_written(system, sequence) or _derived(system, sequence))


def _as_written(system: System, sequence: Sequence) -> Recurrence | None:
    """For one rule S(n) = c S(n-i) + d S(n-j) + ..., which needs no derivation."""
    if len(sequence.rules) != 1 or (rule := sequence.rules[0]).modulus != 1 or sequence.floor is not None:
        return None
    by_lag: dict[int, Value] = {}
    for weight, summand in signed_terms(rule.body):
        *factors, term = summand.factors if type(summand) is Mul else (summand,)
        if type(term) is not Term or term.sequence != sequence.name or len(factors) > 3:
            return None
        index = linear_form(term.index, (RULE_VARIABLE,))
        if index is None or index.terms != {RULE_VARIABLE: 1} or type(lag := rule.offset - index.constant) is not int:
            return None
        for factor in factors:
            if (value := _literal(system, factor)) is None:
                return None
            weight = value * weight
        by_lag[lag] = by_lag[lag] + weight if lag in by_lag else weight
    order, initial = max(by_lag), sequence.initial
    if min(by_lag) < 1 or order > len(initial) or by_lag[order] == 0:
        return None
    start = max(initial) + 1 - order
    terms = [_literal(system, initial[index]) if index in initial else None for index in range(start, start + order)]
    if None in terms:
        return None
    return Recurrence(sequence.name, tuple([by_lag.get(lag, 0) for lag in range(1, order + 1)]), start, terms)


def _literal(system: System, expr: Expr) -> Value | None:
    if type(expr) is Number:
        return expr.value if type(expr.value) is int and expr.value.bit_length() < MOST_BITS else None
    if type(expr) is Neg:
        return None if (value := _literal(system, expr.operand)) is None else -value
    return plain(system.scalar(expr.name)) if type(expr) is Name and expr.name != RULE_VARIABLE else None


def _derived(system: System, sequence: Sequence) -> Recurrence | None:
    name = sequence.name
    if not system.group(name):
        return None
    tail = system.tail(name)
    weights, start = tuple(plain(-c) for c in tail.polynomial[-2::-1]), max(tail.start, sequence.first)
    if not weights:
        raise Declined
    return Recurrence(name, weights, start, [plain(system.term(name, start + i)) for i in range(len(weights))])
