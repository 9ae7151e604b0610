"""Generating functions, formal sums and characteristic polynomials, as exact rational functions."""

from __future__ import annotations

from checker.algebra import polynomials
from checker.algebra.errors import NoValue, Undecided
from checker.algebra.functions import integer
from checker.algebra.polynomials import Polynomial
from checker.algebra.rationals import Value
from checker.algebra.symbolic import parameter
from checker.algebra.values import divide
from checker.language.tree import Big, Expr, Name, Pow, Term
from checker.language.walk import free_names, mentions, nodes
from checker.sequences.system import System
from checker.sequences.tails import eventual

_INDEX = "n"


def series_fraction(system: System, expr: Expr, variable: str, first: int) -> tuple[Polynomial, Polynomial]:
    """Numerator and denominator of the sum of expr(first + i) z^i.

    Closure gives the denominator, and the index from which on it annihilates. The terms before give the numerator.
    """
    annihilator, start = eventual(system, expr, variable, first)
    below = annihilator.polynomial()[::-1]
    count = max(first if start is None else start, first) - first + annihilator.order
    terms = [system.value(expr, {variable: first + i}) for i in range(count)]
    return polynomials.product(terms, below, count), below


def generating_function(system: System, name: str, formal: str) -> Value:
    above, below = series_fraction(system, Term(name, Name(_INDEX)), _INDEX, 0)
    return divide(*(polynomials.evaluate(part, parameter(formal)) for part in (above, below)))


def valuation(value: Value, formal: str) -> int:
    """The order at 0 of a nonzero rational function."""
    orders = [next(i for i, c in enumerate(part) if c != 0) for part in polynomials.fraction_in(value, formal)]
    return orders[0] - orders[1]


def formal_variable(system: System, big: Big) -> str | None:
    """The symbol that an infinite sum raises to a variable power; `x` if there are several."""
    definitions = system.definitions
    private = {name for name in free_names(big) if name.endswith("'")}
    symbols = {"x", *definitions.parameters, *private} - {*definitions.constants, *system.bindings, big.variable}
    powers = [
        node.base for node in nodes(big.body) if isinstance(node, Pow) and mentions(node.exponent, {big.variable})
    ]
    found = [name for name in sorted(symbols) if any(mentions(base, {name}) for base in powers)]
    return None if big.operator != "sum" or not found else "x" if "x" in found else found[0]


def formal_sum(system: System, big: Big, formal: str) -> Value:
    """If every coefficient of the terms' recurrence vanishes at 0, the orders of the terms grow without bound."""
    first = integer(system.value(big.lower), "the lower bound")
    above, below = series_fraction(system, big.body, big.variable, first)
    if any(c != 0 and valuation(c, formal) <= 0 for c in below[1:]):
        raise Undecided(f"the sum is not known to be a formal power series in {formal}")
    return divide(sum(above), sum(below))


def first_index(system: System, name: str) -> int:
    sequence = system.sequence(name)
    if sequence.initial or sequence.floor is not None:
        return sequence.first if sequence.initial else sequence.floor or 0
    for index in range(100):
        try:
            system.term(name, index)
        except NoValue:
            continue
        return index
    raise NoValue(f"{name} has no value at small indices")


def characteristic_polynomial(system: System, name: str) -> Polynomial:
    """The monic one of least degree that annihilates the sequence from its first index on."""
    first = first_index(system, name)
    above, below = series_fraction(system, Term(name, Name(_INDEX)), _INDEX, first)
    order = max(len(above), len(below) - 1)
    return polynomials.shortest_recurrence([system.term(name, first + i) for i in range(2 * order)])
