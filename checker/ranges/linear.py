"""Linear forms in the integer variables."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping
from fractions import Fraction
from math import floor, gcd, lcm
from typing import TypeAlias

from checker.language import build
from checker.language.tree import Add, Div, Expr, Mul, Name, Neg, Number
from checker.language.walk import mentions, substitute

Rational: TypeAlias = int | Fraction


def _plain(value: Rational) -> Rational:
    return value if type(value) is int or value.denominator != 1 else value.numerator


class Linear:
    __slots__ = ("terms", "constant")

    def __init__(self, terms: Mapping[str, Rational] | None = None, constant: Rational = 0) -> None:
        self.terms = {name: _plain(value) for name, value in terms.items() if value} if terms else {}
        self.constant = _plain(constant)

    @staticmethod
    def variable(name: str) -> Linear:
        return Linear({name: 1})

    def __getitem__(self, name: str) -> Rational:
        return self.terms.get(name, 0)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Linear) and (self.terms, self.constant) == (other.terms, other.constant)

    def __hash__(self) -> int:
        return hash((frozenset(self.terms.items()), self.constant))

    def __add__(self, other: Linear | Rational) -> Linear:
        if not isinstance(other, Linear):
            return Linear(self.terms, self.constant + other)
        terms = dict(self.terms)
        for name, value in other.terms.items():
            terms[name] = terms.get(name, 0) + value
        return Linear(terms, self.constant + other.constant)

    def __mul__(self, factor: Rational) -> Linear:
        return Linear({name: value * factor for name, value in self.terms.items()}, self.constant * factor)

    def __neg__(self) -> Linear:
        return self * -1

    def __sub__(self, other: Linear | Rational) -> Linear:
        return self + -other

    def without(self, name: str) -> Linear:
        return Linear({other: value for other, value in self.terms.items() if other != name}, self.constant)

    def substitute(self, name: str, value: Linear) -> Linear:
        return self.without(name) + value * self[name] if name in self.terms else self

    def slope(self, direction: Mapping[str, int]) -> Rational:
        return _plain(sum(value * direction.get(name, 0) for name, value in self.terms.items()))

    def at(self, point: Mapping[str, int]) -> Rational:
        return _plain(self.slope(point) + self.constant)

    def primitive(self) -> Linear:
        """A form with coprime integer coefficients that is >= 0 at the same integer points."""
        scale = lcm(*(value.denominator for value in self.terms.values()))
        common = gcd(*(int(value * scale) for value in self.terms.values())) or 1
        scaled = self if scale == common else self * Fraction(scale, common)
        return Linear(scaled.terms, floor(scaled.constant))

    def expr(self) -> Expr:
        ordered = sorted(self.terms.items(), key=lambda item: item[1] < 0)
        return build.add(
            *(build.multiply(build.number(value), Name(name)) for name, value in ordered), build.number(self.constant)
        )


def shifted(expr: Expr, variable: str, by: int) -> Expr:
    return substitute(expr, {variable: Linear({variable: 1}, by).expr()}) if by else expr


def linear_form(
    expr: Expr, variables: Collection[str], constant: Callable[[Expr], Rational | None] | None = None
) -> Linear | None:
    """`expr` as a linear form. `constant` gives the value of a part, other than a literal, that has no variable."""
    match expr:
        case Number(value):
            return Linear(None, value)
        case Name(name) if name in variables:
            return Linear({name: 1})
        case Neg(operand):
            inner = linear_form(operand, variables, constant)
            return None if inner is None else -inner
        case Add(parts) | Mul(parts):
            total = linear_form(parts[0], variables, constant)
            for part in parts[1:]:
                if total is None or (form := linear_form(part, variables, constant)) is None:
                    total = None
                    break
                if isinstance(expr, Add):
                    total += form
                elif total.terms and form.terms:
                    return None
                else:
                    total = total * form.constant if total.terms else form * total.constant
            if total is not None:
                return total
        case Div(numerator, denominator):
            top, bottom = linear_form(numerator, variables, constant), linear_form(denominator, variables, constant)
            if top is not None and bottom is not None and not bottom.terms and bottom.constant:
                return top * (1 / Fraction(bottom.constant))
    if constant is None or mentions(expr, variables) or (known := constant(expr)) is None:
        return None
    return Linear(None, known)
