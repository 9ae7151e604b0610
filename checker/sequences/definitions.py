"""Definitions as data, and what can be read off them without computing a value."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

from checker.algebra.express import combination, express
from checker.algebra.polynomials import Polynomial
from checker.algebra.rationals import Value
from checker.language import build
from checker.language.text import show
from checker.language.tree import Add, Div, Expr, Mul, Neg, Term
from checker.language.walk import free_names, replace_node, sequence_names
from checker.ranges.linear import Linear

if TYPE_CHECKING:
    from checker.sequences.system import System

RULE_VARIABLE = "n"


@dataclass(frozen=True)
class Rule:
    """S(modulus n + offset) = body."""

    body: Expr
    modulus: int = 1
    offset: int = 0

    @property
    def index(self) -> Linear:
        return Linear({RULE_VARIABLE: self.modulus}, self.offset)


@dataclass(frozen=True)
class Sequence:
    name: str
    initial: Mapping[int, Expr] = field(default_factory=dict)
    rules: tuple[Rule, ...] = ()
    # Below `floor` there is no value, whatever the rules would give.
    floor: int | None = None
    # A sequence that is known only term by term, and why no recurrence is known for it.
    direct: Callable[[int], Value] | None = None
    obstacle: str = ""
    # How the rules were derived, for a sequence that the file does not give by rules.
    derivation: tuple[str, ...] = ()

    @cached_property
    def first(self) -> int:
        return min(self.initial)

    @cached_property
    def last(self) -> int:
        return max(self.initial)

    def rule_at(self, index: int) -> tuple[Rule, int] | None:
        """The rule for `index`, and the value of its n."""
        for rule in self.rules:
            n, rest = divmod(index - rule.offset, rule.modulus)
            if not rest:
                return rule, n
        return None

    def formulas(self) -> list[Expr]:
        return [*self.initial.values(), *(rule.body for rule in self.rules)]

    def lines(self) -> list[str]:
        """The definition in the claim language."""
        values = ", ".join(
            f"{show(Term(self.name, build.number(i)))} = {show(v)}" for i, v in sorted(self.initial.items())
        )
        rules = [f"{show(Term(self.name, rule.index.expr()))} = {show(rule.body)}" for rule in self.rules]
        return [values, *rules] if values else rules


def from_recurrence(name: str, first: int, terms: list[Value], polynomial: Polynomial) -> Sequence:
    """The sequence that starts with `terms` at `first`, and goes on by a monic characteristic polynomial."""
    lags = range(1, len(polynomial))
    earlier = [Term(name, Linear({RULE_VARIABLE: 1}, -lag).expr()) for lag in lags]
    body = combination([(-polynomial[-1 - lag], term) for lag, term in zip(lags, earlier)])
    initial = {first + i: express(value) for i, value in enumerate(terms)}
    return Sequence(name, initial, (Rule(body),), floor=first if body == build.ZERO else None)


@dataclass(frozen=True)
class Derived:
    """A sequence whose rules are worked out on first use: from a generating function, or from a region."""

    name: str
    derive: Callable[[System], Sequence]
    line: str
    uses: tuple[Expr, ...] = ()
    formal: str = ""

    def formulas(self) -> list[Expr]:
        return list(self.uses)

    def lines(self) -> list[str]:
        return [self.line]


@dataclass(frozen=True)
class Definitions:
    sequences: Mapping[str, Sequence | Derived] = field(default_factory=dict)
    constants: Mapping[str, Expr] = field(default_factory=dict)
    parameters: tuple[str, ...] = ()
    regions: Mapping[str, Any] = field(default_factory=dict)  # of `tilings.geometry.Family`, which lies a layer above

    @cached_property
    def _known_uses(self) -> dict[str, set[str]]:
        return {}

    def _direct_uses(self, name: str) -> set[str]:
        if name not in self._known_uses:
            formulas, local = [self.constants[name]] if name in self.constants else [], set()
            if (sequence := self.sequences.get(name)) is not None:
                formulas = sequence.formulas()
                local = {sequence.formal if isinstance(sequence, Derived) else RULE_VARIABLE}
            self._known_uses[name] = (sequence_names(*formulas) | free_names(*formulas)) - local
        return self._known_uses[name]

    def closure(self, names: Collection[str]) -> set[str]:
        """`names`, with every sequence, constant and parameter that their definitions lead to."""
        found, todo = set(names), list(names)
        while todo:
            new = self._direct_uses(todo.pop()) - found
            found |= new
            todo += new
        return found

    def needed_for(self, *exprs: Expr) -> set[str]:
        return self.closure(sequence_names(*exprs).union(free_names(*exprs)))

    def hidden_parameters(self, *exprs: Expr) -> set[str]:
        """Those that reach `exprs` through a definition. `x` is one wherever nothing else is called so."""
        defined = {*self.sequences, *self.constants}
        return self.closure((sequence_names(*exprs) | free_names(*exprs)) & defined) & {*self.parameters, "x"} - defined

    def lines(self, names: Collection[str]) -> list[str]:
        lines = [f"{name} = {show(expr)}" for name, expr in self.constants.items() if name in names]
        return lines + [line for name, s in self.sequences.items() if name in names for line in s.lines()]


def split_linear(expr: Expr, group: Collection[str]) -> tuple[list[tuple[Expr, Term]], Expr] | None:
    """`expr` as the sum of coefficient * term over the sequences in `group`, plus a rest; None if it is not linear."""
    if sequence_names(expr).isdisjoint(group):
        return [], expr
    match expr:
        case Term(_, index) if sequence_names(index).isdisjoint(group):
            return [(build.ONE, expr)], build.ZERO
        case Add(terms):
            parts = [part for term in terms if (part := split_linear(term, group)) is not None]
            if len(parts) == len(terms):
                return [pair for pairs, _ in parts for pair in pairs], build.add(*(rest for _, rest in parts))
        case Neg(operand):
            return _scaled(split_linear(operand, group), build.negate)
        case Div(top, bottom) if sequence_names(bottom).isdisjoint(group):
            return _scaled(split_linear(top, group), lambda part: Div(part, bottom))
        case Mul(factors):
            others = [factor for factor in factors if sequence_names(factor).isdisjoint(group)]
            if len(others) == len(factors) - 1:
                inner = next(factor for factor in factors if factor not in others)
                return _scaled(split_linear(inner, group), lambda part: build.multiply(*others, part))
    return None


def linear_in(expr: Expr, part: Expr) -> tuple[Expr, Expr] | None:
    """`expr` as slope * part + rest, where neither holds `part`."""
    split = split_linear(replace_node(expr, part, Term("?", build.ZERO)), {"?"})
    return None if split is None or not split[0] else (build.add(*(slope for slope, _ in split[0])), split[1])


def _scaled(
    split: tuple[list[tuple[Expr, Term]], Expr] | None, scale: Callable[[Expr], Expr]
) -> tuple[list[tuple[Expr, Term]], Expr] | None:
    if split is None:
        return None
    pairs, rest = split
    return [(scale(coefficient), term) for coefficient, term in pairs], rest if rest == build.ZERO else scale(rest)
