"""The syntax tree. Nodes are immutable and compare by structure."""

from __future__ import annotations

from fractions import Fraction
from typing import TypeAlias

from checker.records import record


@record
class Number:
    """A literal: a whole number or a decimal, never negative."""

    value: int | Fraction


@record
class Name:
    """A variable, a parameter or a constant."""

    name: str


@record
class Infinity:
    pass


@record
class Term:
    sequence: str
    index: Expr


@record
class Call:
    """A built-in function. `a mod m` and `n!` are the calls `mod` and `factorial`."""

    function: str
    arguments: tuple[Expr, ...]


@record
class Neg:
    operand: Expr


@record
class Add:
    """Two or more terms; a subtracted one is a `Neg`."""

    terms: tuple[Expr, ...]


@record
class Mul:
    factors: tuple[Expr, ...]


@record
class Div:
    numerator: Expr
    denominator: Expr


@record
class Pow:
    base: Expr
    exponent: Expr


@record
class Big:
    """`sum(k = lower..upper, body)`, or the same with `prod`."""

    operator: str
    variable: str
    lower: Expr
    upper: Expr
    body: Expr


@record
class Limit:
    """`lim(n -> oo, body)`, over the n that meet the conditions in `along`."""

    variable: str
    body: Expr
    along: tuple[Link, ...] = ()


@record
class Transform:
    """`gf(S, x)` or `charpoly(S, x)`."""

    kind: str
    sequence: str
    variable: str


@record
class Root:
    """The root of a polynomial in `variable` that lies nearest to `near`."""

    variable: str
    polynomial: Expr
    near: Expr


@record
class Values:
    """A printed list."""

    items: tuple[Expr, ...]


@record
class Matrix:
    rows: tuple[tuple[Expr, ...], ...]


Expr: TypeAlias = (
    Number | Name | Infinity | Term | Call | Neg | Add | Mul | Div | Pow | Big | Limit | Transform | Root | Values
    | Matrix
)  # fmt: skip


@record
class Link:
    """One relation: `=`, `!=`, `<`, `<=`, `>`, `>=`, `|` or `~`."""

    left: Expr
    relation: str
    right: Expr
    modulus: Expr | None = None

    @property
    def parts(self) -> tuple[Expr, ...]:
        return (self.left, self.right) if self.modulus is None else (self.left, self.right, self.modulus)


@record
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


@record
class Conditions:
    """What `for` says."""

    variables: tuple[str, ...] = ()
    links: tuple[Link, ...] = ()
    unbounded: tuple[str, ...] = ()
    primes: tuple[Expr, ...] = ()
