"""The table of methods, in the order in which they are tried. Each module is loaded when it is first needed."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from checker.provers.problem import Outcome, Problem

METHODS = {
    "evaluation": "evaluation",
    "generating-function": "generating_function",
    "binet": "binet",
    "limit": "limit",
    "modular": "integers.modular",
    "dominant-root": "dominant_root",
    "induction": "induction",
    "z3": "smt.prover",
}


def run(method: str, problem: Problem) -> Outcome:
    outcome: Outcome = import_module(f"checker.provers.{METHODS[method]}").prove(problem)
    return outcome
