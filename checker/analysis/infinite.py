"""Gives values to the parts of a formula that no finite computation reaches."""

from __future__ import annotations

from checker.algebra import polynomials
from checker.algebra.errors import MathError, Undecided
from checker.algebra.express import express
from checker.algebra.rationals import Value
from checker.algebra.symbolic import parameter
from checker.analysis import formal
from checker.analysis.growth import limit
from checker.analysis.series import infinite_value
from checker.analysis.steps import Step
from checker.language.tree import Big, Expr, Limit, Transform
from checker.language.walk import free_names, substitute
from checker.sequences.definitions import Definitions
from checker.sequences.evaluator import Point
from checker.sequences.meter import OutOfSteps
from checker.sequences.system import System

_COST = 4_000


def new_system(definitions: Definitions) -> System:
    return System(definitions, lambda system, expr, point: analyse(system, expr, point)[0])


def analyse(system: System, expr: Expr, point: Point) -> tuple[Value, list[Step]]:
    """The value of a limit, an infinite sum or product, `gf` or `charpoly`, and the steps that give it."""
    if isinstance(expr, Transform) and (expr.variable in point or expr.variable in system.bindings):
        raise Undecided(f"`{expr.kind}` needs a formal variable, and {expr.variable} is a number here")
    closed = substitute(expr, {name: express(point[name]) for name in free_names(expr) if name in point})

    def attempt() -> tuple[Value, list[Step]] | MathError:
        steps: list[Step] = []
        try:
            return _value(system, closed, steps), steps
        except OutOfSteps:
            raise
        except MathError as reason:
            return reason

    system.meter.add(_COST)
    result = system.remember(("infinite", closed), attempt)
    if isinstance(result, MathError):
        raise result.with_traceback(None)
    return result


def _value(system: System, expr: Expr, steps: list[Step]) -> Value:
    match expr:
        case Limit():
            return limit(system, expr, steps)
        case Transform("gf", name, variable):
            return formal.generating_function(system, name, variable)
        case Transform(_, name, variable):
            return polynomials.evaluate(formal.characteristic_polynomial(system, name), parameter(variable))
        case Big() if (symbol := formal.formal_variable(system, expr)) is not None:
            return formal.formal_sum(system, expr, symbol)
        case Big():
            return infinite_value(system, expr, steps)
    raise TypeError(expr)
