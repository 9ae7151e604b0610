"""Exponential polynomials: sums of coefficient * monomial * base^monomial, collected by exact value."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import TypeAlias

from checker import limits
from checker.algebra.algebraic import Algebraic
from checker.algebra.annihilators import check_power
from checker.algebra.errors import TooLarge, Undecided
from checker.algebra.express import combination, express
from checker.algebra.rationals import Value, as_integer, from_fraction, is_rational
from checker.algebra.values import checked, divide, has_atoms, has_parameters, is_known_zero, is_real, is_zero, power
from checker.language import build
from checker.language.symbols import Symbol
from checker.language.tree import Expr, Pow
from checker.ranges.linear import Linear

Monomial: TypeAlias = tuple[Symbol, ...]  # sorted, with repeats: m n^2 is (m, n, n)
Bases: TypeAlias = tuple[tuple[Monomial, Value], ...]  # the product of base^monomial; no base is 0 or 1
# What tells one term from another.
Key: TypeAlias = tuple[Bases, Monomial]


def _merged(left: Bases, right: Bases) -> Bases:
    if not left or not right:
        return left or right
    bases = dict(left)
    for exponent, base in right:
        bases[exponent] = bases[exponent] * base if exponent in bases else base
    return tuple((exponent, bases[exponent]) for exponent in sorted(bases) if bases[exponent] != 1)


def _times(left: Monomial, right: Monomial) -> Monomial:
    """Powers of one variable need no sorting, which would compare symbols hundreds of times for a high degree."""
    if not left or not right or left[-1] is right[0]:
        return left + right
    return tuple(sorted(left + right))


class Exponential:
    """The coefficient of each pair of bases and monomial."""

    __slots__ = ("terms",)

    def __init__(self, terms: Iterable[tuple[Key, Value]] = ()) -> None:
        collected: dict[Key, Value] = {}
        for key, coefficient in terms:
            collected[key] = collected[key] + coefficient if key in collected else coefficient
        self.terms = {key: coefficient for key, coefficient in collected.items() if coefficient != 0}

    @staticmethod
    def constant(value: Value) -> Exponential:
        return Exponential([(((), ()), value)])

    @staticmethod
    def linear(form: Linear) -> Exponential:
        terms: list[tuple[Key, Value]] = [(((), (name,)), from_fraction(c)) for name, c in form.terms.items()]
        return Exponential([*terms, (((), ()), from_fraction(form.constant))])

    @staticmethod
    def geometric(base: Value, exponent: Exponential) -> Exponential:
        """base^exponent for a nonzero base and a polynomial exponent."""
        if any(bases or not is_rational(c) for (bases, _), c in exponent.terms.items()):
            raise Undecided("an index or exponent is not a polynomial with rational coefficients")
        powers = {monomial: power(base, c) for (_, monomial), c in exponent.terms.items()}
        coefficient = powers.pop((), 1)
        return Exponential([((tuple((m, powers[m]) for m in sorted(powers) if powers[m] != 1), ()), coefficient)])

    def separated(self) -> Exponential:
        """The same form, in which bases that differ as written are shown to differ, and no coefficient is zero.

        With atoms that is not so by itself: exp(1/2)^2 and exp(1) are one number. Only now are terms independent.
        """
        bases = [base for powers, _ in self.terms for _, base in powers]
        if not any(map(has_atoms, [*bases, *self.terms.values()])):
            return self
        distinct: list[Value] = [1]

        def representative(base: Value) -> Value:
            for known in distinct:
                if known == base or (not has_parameters(known - base) and is_zero(known - base)):
                    return known
            distinct.append(base)
            return base

        terms: list[tuple[Key, Value]] = []
        for (powers, monomial), coefficient in self.terms.items():
            chosen = [(exponent, representative(base)) for exponent, base in powers]
            terms.append(((tuple(item for item in chosen if item[1] != 1), monomial), coefficient))
        return Exponential(item for item in Exponential(terms).terms.items() if not is_known_zero(item[1]))

    def require_real(self) -> None:
        """Raises Undecided unless the form is its own complex conjugate."""

        def mirrored(value: Value) -> Value:
            if isinstance(value, Algebraic):
                return value.conjugate()
            if not is_real(value):
                raise Undecided("the formula is not known to be real")
            return value

        for (powers, monomial), coefficient in self.terms.items():
            conjugates = tuple((exponent, mirrored(base)) for exponent, base in powers)
            if self.terms.get((conjugates, monomial)) != mirrored(coefficient):
                raise Undecided("the formula is not real")

    def __add__(self, other: Exponential) -> Exponential:
        return Exponential([*self.terms.items(), *other.terms.items()])

    def __sub__(self, other: Exponential) -> Exponential:
        return self + other.scaled(-1)

    def scaled(self, factor: Value) -> Exponential:
        return Exponential((key, coefficient * factor) for key, coefficient in self.terms.items())

    def __mul__(self, other: Exponential) -> Exponential:
        if len(self.terms) * len(other.terms) > 10 * limits.BINET_TERMS:
            raise TooLarge("a Binet form has too many terms")
        return Exponential(
            ((_merged(bases, other_bases), _times(monomial, other_monomial)), checked(a * b))
            for (bases, monomial), a in self.terms.items()
            for (other_bases, other_monomial), b in other.terms.items()
        )

    def __pow__(self, exponent: int) -> Exponential:
        check_power(exponent)
        result = Exponential.constant(1)
        for _ in range(exponent):
            result *= self
        return result

    def inverse(self) -> Exponential | None:
        """Of a single term without a polynomial factor, which never vanishes."""
        if len(self.terms) != 1:
            return None
        (((bases, monomial), coefficient),) = self.terms.items()
        inverted = tuple((exponent, divide(1, base)) for exponent, base in bases)
        return None if monomial else Exponential([((inverted, ()), divide(1, coefficient))])

    def raised(self, exponent: Exponential) -> Exponential:
        """To a variable power, which must be a polynomial over Z."""
        if self.inverse() is None or any(b or as_integer(c) is None for (b, _), c in exponent.terms.items()):
            raise Undecided("a power has a variable exponent, and a base that is not a single geometric term")
        (((bases, _), coefficient),) = self.terms.items()
        result = Exponential.geometric(coefficient, exponent)
        for monomial, base in bases:
            result *= Exponential.geometric(base, exponent * Exponential([(((), monomial), 1)]))
        return result

    def by_variable(self, name: Symbol) -> Iterator[tuple[Value, int, Exponential]]:
        """Each term as base^v v^degree times the rest."""
        for (bases, monomial), coefficient in self.terms.items():
            if any(name in exponent and exponent != (name,) for exponent, _ in bases):
                raise Undecided(f"an exponent is not linear in {name}")
            rest = tuple(item for item in bases if item[0] != (name,)), tuple(v for v in monomial if v != name)
            yield dict(bases).get((name,), 1), monomial.count(name), Exponential([(rest, coefficient)])

    def substitute(self, name: Symbol, form: Linear) -> Exponential:
        value, powers = Exponential.linear(form), [Exponential.constant(1)]
        terms: list[tuple[Key, Value]] = []
        for base, degree, rest in self.by_variable(name):
            while len(powers) <= degree:
                powers.append(powers[-1] * value)
            terms += (rest * Exponential.geometric(base, value) * powers[degree]).terms.items()
        return Exponential(terms)

    def variables(self) -> set[Symbol]:
        return {name for bases, monomial in self.terms for m in (monomial, *(e for e, _ in bases)) for name in m}

    def at(self, point: Mapping[Symbol, int]) -> Value:
        form = self
        for name, value in point.items():
            form = form.substitute(name, Linear(None, value))
        return form.terms.get(((), ()), 0)

    def expr(self) -> Expr:
        def written(monomial: Monomial) -> Expr:
            return build.multiply(*(build.power(name, monomial.count(name)) for name in dict.fromkeys(monomial)))

        return combination([
            (coefficient, build.multiply(written(monomial), *(Pow(express(b), written(e)) for e, b in bases)))
            for (bases, monomial), coefficient in self.terms.items()
        ])  # fmt: skip
