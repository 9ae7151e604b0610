"""Trying a statement on values, before it is written down as a claim."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from checker.algebra.errors import MathError, TooClose
from checker.analysis.infinite import new_system
from checker.claimfile.loader import read_source
from checker.language.tree import Statement
from checker.sequences.relations import holds
from checker.sequences.system import System

_WORK = 40_000


def system_of(lines: Iterable[str]) -> System | None:
    """None if the definitions are not well formed."""
    text = "define:\n" + "".join(f"- '{line}'\n" for line in lines)
    file = read_source(text, "")
    return None if file.problems else new_system(file.definitions)


def truth(system: System, statement: Statement, point: Mapping[str, int]) -> bool | None:
    """None where the statement has no value, or cannot be evaluated."""
    result = True
    for link in statement.links:
        try:
            with system.allowed(_WORK):
                system.meter.add(1)
                result &= holds(system, link, point)
        except TooClose:
            system.meter.spent += _WORK // 4  # comparing at high precision is slow
        except MathError:
            return None
    return result
