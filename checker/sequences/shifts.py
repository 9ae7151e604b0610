"""Reads a rule as a linear combination of earlier terms."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from checker.algebra.errors import Undecided
from checker.language.tree import Expr
from checker.ranges.linear import linear_form
from checker.sequences.definitions import RULE_VARIABLE, Rule, split_linear

if TYPE_CHECKING:
    from checker.sequences.system import System


@dataclass(frozen=True)
class LinearRule:
    """S(i) is `forcing` plus the sum of coefficient * sequence(i - lag) over `shifts`."""

    shifts: tuple[tuple[Expr, str, int], ...]
    forcing: Expr


def linear_rules(system: System, group: tuple[str, ...]) -> dict[tuple[str, Rule], LinearRule]:
    return system.remember(("linear rules", group), lambda: _read(system, group))


def _read(system: System, group: tuple[str, ...]) -> dict[tuple[str, Rule], LinearRule]:
    rules = {}
    for name in group:
        for rule in system.sequence(name).rules:
            if (split := split_linear(rule.body, group)) is None:
                raise Undecided(f"the recurrence of {name} is not linear of a fixed order")
            shifts = []
            for coefficient, term in split[0]:
                index = linear_form(term.index, {RULE_VARIABLE}, system.rational)
                lag = None if index is None else rule.index - index
                if lag is None or lag.terms or not isinstance(lag.constant, int) or lag.constant < 0:
                    raise Undecided(f"the recurrence of {name} does not look back a fixed number of terms")
                shifts.append((coefficient, term.sequence, lag.constant))
            rules[name, rule] = LinearRule(tuple(shifts), split[1])
    return rules
