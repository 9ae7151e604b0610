"""The syntax tree. Nodes are immutable and compare by structure."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias


@dataclass(frozen=True, slots=True)
class Number:
    """A literal: a whole number or a decimal, never negative."""

    value: int | Fraction


@dataclass(frozen=True, slots=True)
class Name:
    """A variable, a parameter or a constant."""

    name: str


@dataclass(frozen=True, slots=True)
class Infinity:
    pass


@dataclass(frozen=True, slots=True)
class Term:
    sequence: str
    index: Expr


@dataclass(frozen=True, slots=True)
class Call:
    """A built-in function. `a mod m` and `n!` are the calls `mod` and `factorial`."""

    function: str
    arguments: tuple[Expr, ...]


@dataclass(frozen=True, slots=True)
class Neg:
    operand: Expr


@dataclass(frozen=True, slots=True)
class Add:
    """Two or more terms; a subtracted one is a `Neg`."""

    terms: tuple[Expr, ...]


@dataclass(frozen=True, slots=True)
class Mul:
    factors: tuple[Expr, ...]


@dataclass(frozen=True, slots=True)
class Div:
    numerator: Expr
    denominator: Expr


@dataclass(frozen=True, slots=True)
class Pow:
    base: Expr
    exponent: Expr


@dataclass(frozen=True, slots=True)
class Big:
    """`sum(k = lower..upper, body)`, or the same with `prod`."""

    operator: str
    variable: str
    lower: Expr
    upper: Expr
    body: Expr


@dataclass(frozen=True, slots=True)
class Limit:
    """`lim(n -> oo, body)`, over the n that meet the conditions in `along`."""

    variable: str
    body: Expr
    along: tuple[Link, ...] = ()


@dataclass(frozen=True, slots=True)
class Transform:
    """`gf(S, x)` or `charpoly(S, x)`."""

    kind: str
    sequence: str
    variable: str


@dataclass(frozen=True, slots=True)
class Root:
    """The root of a polynomial in `variable` that lies nearest to `near`."""

    variable: str
    polynomial: Expr
    near: Expr


@dataclass(frozen=True, slots=True)
class Values:
    """A printed list."""

    items: tuple[Expr, ...]


@dataclass(frozen=True, slots=True)
class Matrix:
    rows: tuple[tuple[Expr, ...], ...]


Expr: TypeAlias = (
    Number | Name | Infinity | Term | Call | Neg | Add | Mul | Div | Pow | Big | Limit | Transform | Root | Values
    | Matrix
)  # fmt: skip


@dataclass(frozen=True, slots=True)
class Link:
    """One relation: `=`, `!=`, `<`, `<=`, `>`, `>=`, `|` or `~`."""

    left: Expr
    relation: str
    right: Expr
    modulus: Expr | None = None

    @property
    def parts(self) -> tuple[Expr, ...]:
        return (self.left, self.right) if self.modulus is None else (self.left, self.right, self.modulus)


@dataclass(frozen=True, slots=True)
class Statement:
    """A chain of members with a relation between each two neighbours."""

    members: tuple[Expr, ...]
    relations: tuple[str, ...]
    modulus: Expr | None = None

    @property
    def parts(self) -> tuple[Expr, ...]:
        return self.members if self.modulus is None else (*self.members, self.modulus)

    @property
    def links(self) -> tuple[Link, ...]:
        return tuple(
            Link(left, relation, right, self.modulus)
            for left, relation, right in zip(self.members, self.relations, self.members[1:])
        )


@dataclass(frozen=True, slots=True)
class Conditions:
    """What `for` says."""

    variables: tuple[str, ...] = ()
    links: tuple[Link, ...] = ()
    unbounded: tuple[str, ...] = ()
    primes: tuple[Expr, ...] = ()
