"""What each relation means for exact values."""

from __future__ import annotations

from typing import TYPE_CHECKING

from checker.algebra.errors import NoValue, Undecided
from checker.algebra.functions import integer
from checker.algebra.matrices import MatrixValue
from checker.algebra.rationals import Value
from checker.algebra.values import has_parameters, is_zero, sign
from checker.language.build import ZERO
from checker.language.tree import Link
from checker.sequences.evaluator import Point

if TYPE_CHECKING:
    from checker.sequences.system import System

# The signs of left - right that each relation allows.
SIGNS = {"=": {0}, "!=": {-1, 1}, "<": {-1}, "<=": {-1, 0}, ">": {1}, ">=": {0, 1}}
OPPOSITE = {"=": "!=", "!=": "=", "<": ">=", "<=": ">", ">": "<=", ">=": "<"}


def as_congruence(link: Link) -> Link:
    """`a | b` is `b = 0 (mod a)`. Any other link stays."""
    return Link(link.right, "=", ZERO, link.left) if link.relation == "|" else link


def holds(system: System, link: Link, point: Point) -> bool:
    return related(link.relation, *(system.value(part, point) for part in link.parts))


def related(relation: str, left: Value, right: Value, modulus: Value | None = None) -> bool:
    """An equation with parameters must hold for all of them; any other relation needs numbers."""
    if relation == "~":
        raise Undecided("`~` does not compare single values")
    if isinstance(left, MatrixValue) or isinstance(right, MatrixValue):
        if relation not in ("=", "!="):
            raise NoValue(f"`{relation}` does not apply to matrices")
        entries = [entry for row in (left - right).rows for entry in row]
        results = (related(relation, entry, 0, modulus) for entry in entries)
        return all(results) if relation == "=" else any(results)
    if relation == "|":
        return _divides(integer(left, "the divisor"), integer(right, "the dividend"))
    if modulus is not None:
        difference = integer(left, "the left side,") - integer(right, "the right side,")
        return _divides(integer(modulus, "the modulus"), difference) == (relation == "=")
    if relation == "=":
        return is_zero(left - right)
    if has_parameters(left - right):
        raise Undecided("the answer depends on the parameters")
    return not is_zero(left - right) if relation == "!=" else sign(left - right) in SIGNS[relation]


def _divides(divisor: int, number: int) -> bool:
    return number % divisor == 0 if divisor else number == 0
