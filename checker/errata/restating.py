"""Tells two spellings of one correction from two corrections."""

from __future__ import annotations

import zlib

from checker.algebra.errors import MathError
from checker.errata.samples import Samples
from checker.language import build
from checker.language.tree import Div, Entry, Expr, Link, Number, Term
from checker.language.walk import children, map_children

_POINTS = 6


def restates(one: Link, other: Link, samples: Samples) -> bool:
    """Whether they say the same whatever the sequences are: `a = -(-1)^n`, `a = (-1)^(n+1)` and `-a = (-1)^n` do."""
    if (one.relation, one.modulus) != (other.relation, other.modulus):
        return False
    points = range(min(_POINTS, len(samples.places)))
    sides = [(_generic(a), _generic(b)) for a, b in zip(one.parts, other.parts) if a != b]
    if all(samples.accept(Link(a, "=", b), _POINTS) for a, b in sides):
        return True
    if one.relation != "=" or one.modulus is not None or len(points) < 3:
        return False
    gaps = [[samples.value(_generic(build.subtract(*link.parts)), point) for point in points] for link in (one, other)]
    if any(value is None for gap in gaps for value in gap) or gaps[0][0] == 0 or gaps[1][0] == 0:
        return False
    try:
        return all(a * gaps[1][0] == b * gaps[0][0] for a, b in zip(*gaps))
    except MathError:
        return False


def _generic(expr: Expr) -> Expr:
    """With each sequence replaced by a function of its arguments that obeys no linear recurrence."""
    expr = map_children(expr, _generic)
    if not isinstance(expr, Term | Entry):
        return expr
    seed = 1009 + zlib.crc32(expr.sequence.encode()) % 9973
    squares = [build.power(build.add(part, Number(101 * place)), 2) for place, part in enumerate(children(expr), 1)]
    return Div(Number(seed), build.add(*squares, Number(seed)))
