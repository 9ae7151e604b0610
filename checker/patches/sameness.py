"""When two trees are the same formula to a reader."""

from __future__ import annotations

from checker.language import build
from checker.language.symbols import Symbol
from checker.language.text import show
from checker.language.tree import Add, Call, Expr, Mul, Neg
from checker.language.walk import map_children

IMAGINARY_UNIT = Symbol("I")
ROOT_OF_MINUS_ONE = Call("sqrt", (Neg(build.ONE),))


def canonical(expr: Expr) -> Expr:
    """The order of terms does not count, nor do brackets around factors. The order of factors may, so it stays."""
    expr = map_children(expr, canonical)
    if isinstance(expr, Add):
        return Add(tuple(sorted(expr.terms, key=show)))
    if isinstance(expr, Mul):
        return Mul(tuple(part for factor in expr.factors for part in factors(factor)))
    return IMAGINARY_UNIT if expr == ROOT_OF_MINUS_ONE else expr


def is_same(one: Expr | None, other: Expr) -> bool:
    """None is the same as nothing."""
    return one is not None and (one == other or canonical(one) == canonical(other))


def factors(expr: Expr) -> tuple[Expr, ...]:
    """Those of a product; any other formula is one factor."""
    return tuple(part for factor in expr.factors for part in factors(factor)) if isinstance(expr, Mul) else (expr,)


def unsigned(term: Expr) -> Expr:
    """A term of a sum without its minus sign."""
    return term.operand if isinstance(term, Neg) else term
