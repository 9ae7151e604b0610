"""Sequences that are defined by their generating function."""

from checker.algebra import polynomials
from checker.algebra.errors import NoValue, TooLarge, Undecided
from checker.algebra.rationals import Value
from checker.analysis.power_series import Series, expand
from checker.language.tree import Expr
from checker.sequences.definitions import Sequence, from_recurrence
from checker.sequences.system import BadDefinition, System

_MOST_TERMS = 400


def sequence_of_series(system: System, name: str, formal: str, expr: Expr) -> Sequence:
    """A rational function gives initial values and a recurrence; any other series is expanded term by term."""
    try:
        above, below = polynomials.fraction_in(system.value(expr), formal)
    except TooLarge:
        raise
    except Undecided:
        obstacle = f"the generating function of {name} is not known to be rational"
        return Sequence(name, floor=0, direct=_Expansion(system, formal, expr), obstacle=obstacle)
    if below[0] == 0:
        raise BadDefinition(f"the generating function of {name} has a pole at 0")
    terms = polynomials.series_quotient(above, below, max(len(above), len(below) - 1, 1))
    return from_recurrence(name, 0, terms, polynomials.monic(below[::-1]))


class _Expansion:
    def __init__(self, system: System, formal: str, expr: Expr) -> None:
        self._expand = lambda terms: expand(system, expr, formal, terms, {})
        self._series = Series([])

    def __call__(self, index: int) -> Value:
        if self._series.end <= index <= _MOST_TERMS:
            self._series = self._expand(min(2 * index, _MOST_TERMS) + 24)
        if index >= self._series.end:
            raise TooLarge(f"a series that is not rational is expanded only to about {_MOST_TERMS} terms")
        if any(self._series[i] != 0 for i in range(self._series.start, 0)):
            raise NoValue("the generating function has a pole at 0")
        return self._series[index]
