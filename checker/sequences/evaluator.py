"""Turns a tree into a Python closure that gives its exact value. This is the ground truth of every refutation."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial
from typing import TYPE_CHECKING, TypeAlias

from flint import fmpq_poly

from checker import limits
from checker.algebra import polynomials, values
from checker.algebra.algebraic import Algebraic, all_roots
from checker.algebra.errors import NoValue, TooLarge, Undecided
from checker.algebra.functions import FUNCTIONS, integer
from checker.algebra.matrices import MatrixValue
from checker.algebra.rationals import Value, from_fraction
from checker.algebra.symbolic import parameter
from checker.language.tree import (
    Add,
    Big,
    Call,
    Div,
    Expr,
    Infinity,
    Limit,
    Matrix,
    Mul,
    Name,
    Neg,
    Number,
    Pow,
    Root,
    Term,
    Transform,
)
from checker.language.walk import free_names, nodes
from checker.ranges.linear import simple_index

if TYPE_CHECKING:
    from checker.sequences.system import System

Point: TypeAlias = Mapping[str, Value]
Function: TypeAlias = Callable[[Point], Value]
_FIELD_OF_A_SUM = 8


def compile_expression(system: System, expr: Expr) -> Function:
    if type(expr) is Number:  # the common nodes come before `match`, which is slower
        value = from_fraction(expr.value)
        return lambda point: value
    if type(expr) is Term:
        return _term(system, expr)
    match expr:
        case Name(name):
            return lambda point: point[name] if name in point else system.scalar(name)
        case Neg(operand):
            inner = compile_expression(system, operand)
            return lambda point: -inner(point)
        case Add(terms):
            return _sum([compile_expression(system, term) for term in terms])
        case Mul(factors):
            return _product([compile_expression(system, factor) for factor in factors])
        case Div(numerator, denominator):
            top, bottom = compile_expression(system, numerator), compile_expression(system, denominator)
            return lambda point: values.divide(top(point), bottom(point))
        case Pow(base, exponent):
            below, above = compile_expression(system, base), compile_expression(system, exponent)
            return lambda point: _power(below(point), above(point))
        case Call(function, arguments):
            parts = [compile_expression(system, argument) for argument in arguments]
            return lambda point: _call(function, [part(point) for part in parts])
        case Big(upper=Infinity()) | Limit() | Transform():
            return lambda point: system.infinite(expr, point)
        case Big():
            return _big(system, expr)
        case Root():
            return _root(system, expr)
        case Matrix(rows):
            entries = [[compile_expression(system, entry) for entry in row] for row in rows]
            return lambda point: MatrixValue(tuple(tuple(_scalar(e(point)) for e in row) for row in entries))

    def misplaced(point: Point) -> Value:
        raise Undecided("`oo` can be only the upper bound of a sum or product, or the value of a limit")

    return misplaced


def _term(system: System, term: Term) -> Function:
    name, known = term.sequence, system.known(term.sequence)
    simple = simple_index(term.index)
    slope, variable, offset = simple or (0, "", 0)
    index = partial(system.value, term.index) if simple else compile_expression(system, term.index)

    def run(point: Point) -> Value:
        if type(place := point.get(variable)) is int:
            place = slope * place + offset
        elif type(place := index(point)) is not int:
            place = integer(place, f"the index of {name},")
        return known[place] if place in known else system.term(name, place)

    return run


def _sum(parts: list[Function]) -> Function:
    first, second, *others = parts

    def run(point: Point) -> Value:
        total = first(point) + second(point)
        for part in others:
            total = total + part(point)
        return total

    return run


def _product(parts: list[Function]) -> Function:
    first, second, *others = parts

    def run(point: Point) -> Value:
        total = first(point) * second(point)
        for part in others:
            total = values.checked(total) * part(point)
        return total

    return run


def _scalar(value: Value) -> Value:
    if isinstance(value, MatrixValue):
        raise NoValue("a matrix stands where a number is needed")
    return value


def _power(base: Value, exponent: Value) -> Value:
    if isinstance(base, MatrixValue):
        return base.power(integer(exponent, "the exponent of a matrix,"))
    return values.power(base, _scalar(exponent))


def _call(function: str, arguments: list[Value]) -> Value:
    if function != "det":
        return FUNCTIONS[function](*map(_scalar, arguments))
    if not isinstance(arguments[0], MatrixValue):
        raise NoValue("`det` needs a matrix")
    return arguments[0].determinant()


def _big(system: System, big: Big) -> Function:
    lower, upper, body = (compile_expression(system, part) for part in (big.lower, big.upper, big.body))
    variable, is_sum = big.variable, big.operator == "sum"
    outer = sorted(free_names(big.body) - {variable})
    operations = sum(8 if isinstance(node, Call | Pow | Div) else 1 for node in nodes(big.body))
    # The last partial result: testing n after n - 1 then costs one term.
    memory: list[Value] = [None, 0, 0]

    def run(point: Point) -> Value:
        start, end = integer(lower(point), "the lower bound"), integer(upper(point), "the upper bound")
        key = (start, *(point.get(name) for name in outer))
        total: Value = 0 if is_sum else 1
        if key == memory[0] and memory[1] <= end:
            start, total = memory[1] + 1, memory[2]
        if end - start >= limits.SUM_TERMS:
            raise TooLarge(f"a {big.operator} has more than the limit of {limits.SUM_TERMS:,} terms")
        inner = dict(point)
        for index in range(start, end + 1):
            inner[variable] = index
            term = body(inner)
            total = term if is_sum and total == 0 else total + term if is_sum else total * term
            system.meter.charge(term if type(total) is int and is_sum else values.checked(total), operations)
            if isinstance(total, Algebraic) and total.field.degree > _FIELD_OF_A_SUM:
                raise TooLarge(f"the terms of a {big.operator} span too large a number field")
        if start <= end:
            memory[:] = key, end, total
        return total

    return run


def _root(system: System, root: Root) -> Function:
    polynomial, near = compile_expression(system, root.polynomial), compile_expression(system, root.near)

    def run(point: Point) -> Value:
        value = polynomial({**point, root.variable: parameter(root.variable)})
        coefficients = polynomials.coefficients_in(value, root.variable)
        if not polynomials.is_over_q(coefficients):
            raise Undecided("`root` needs a polynomial with rational coefficients")
        if len(coefficients) < 2:
            raise NoValue("a constant polynomial has no root")
        target = near(point)
        best, *others = all_roots(fmpq_poly(list(coefficients)))
        tied = False
        for other in others:
            order = values.compare_moduli(other - target, best - target)
            best, tied = (other, False) if order < 0 else (best, tied or order == 0)
        if tied:
            raise NoValue("two roots are equally near: give `root` a closer value")
        return best

    return run
