"""Turns a relation between matrices into relations between their entries."""

from __future__ import annotations

from collections.abc import Collection

from checker.algebra.errors import NoValue, Undecided
from checker.algebra.rationals import as_integer
from checker.language import build
from checker.language.tree import Add, Big, Call, Div, Expr, Link, Matrix, Mul, Name, Neg, Pow, Term
from checker.language.walk import children, free_names, map_children, mentions, nodes, with_children
from checker.ranges.linear import Linear
from checker.sequences.definitions import RULE_VARIABLE, Rule, Sequence
from checker.sequences.system import System

_EXPANDED_POWER = 4
_LARGEST_DETERMINANT = 6


def by_entries(system: System, link: Link, variables: Collection[str]) -> tuple[System, list[Link]]:
    """The entries of a power M^n become sequences, defined by M^n = M^(n-1) M."""
    definitions = system.definitions
    constants = [definitions.constants[n] for n in definitions.needed_for(*link.parts) if n in definitions.constants]
    if not any(isinstance(node, Matrix) for node in nodes(*link.parts, *constants)):
        return system, [link]
    expander = _Expander(system, frozenset(variables))
    left, right = expander.of(link.left), expander.of(link.right)
    if isinstance(left, Matrix) or isinstance(right, Matrix):
        if link.relation != "=":
            raise Undecided("only equations between matrices are proven")
        pairs = list(zip(*map(children, _same_shape([left, right]))))
    else:
        pairs = [(left, right)]
    return system.extended(*expander.powers), [Link(a, link.relation, b, link.modulus) for a, b in pairs]


def _same_shape(parts: list[Expr]) -> list[Matrix]:
    matrices = [part for part in parts if isinstance(part, Matrix)]
    if len(matrices) < len(parts) or len({(len(m.rows), len(m.rows[0])) for m in matrices}) > 1:
        raise NoValue("a matrix can be added to, or compared with, only a matrix of the same shape")
    return matrices


def _times(left: Expr, right: Expr) -> Expr:
    if isinstance(left, Matrix) and isinstance(right, Matrix):
        if len(left.rows[0]) != len(right.rows):
            raise NoValue("the shapes of two matrices do not fit for a product")
        columns = list(zip(*right.rows))
        return Matrix(tuple(tuple(build.add(*map(build.multiply, row, c)) for c in columns) for row in left.rows))
    if isinstance(left, Matrix):
        left, right = right, left
    if isinstance(right, Matrix):
        return map_children(right, lambda entry: build.multiply(left, entry))
    return Mul((left, right))


def _determinant(rows: tuple[tuple[Expr, ...], ...]) -> Expr:
    if len(rows) != len(rows[0]) or len(rows) > _LARGEST_DETERMINANT:
        raise Undecided("the determinant is too large to write out, or the matrix is not square")
    if len(rows) == 1:
        return rows[0][0]
    minors = [_determinant(tuple(row[:j] + row[j + 1 :] for row in rows[1:])) for j in range(len(rows))]
    return build.add(*(build.multiply(build.number((-1) ** j), rows[0][j], minor) for j, minor in enumerate(minors)))


class _Expander:
    def __init__(self, system: System, variables: frozenset[str]) -> None:
        self._system = system
        self._variables = variables
        self.powers: list[Sequence] = []
        self._names: dict[Matrix, str] = {}

    def of(self, expr: Expr) -> Expr:
        if isinstance(expr, Name) and expr.name not in self._variables:
            constant = self._system.definitions.constants.get(expr.name)
            return inner if constant is not None and isinstance(inner := self.of(constant), Matrix) else expr
        outer = self._variables
        if isinstance(expr, Big):
            self._variables |= {expr.variable}
        expr = map_children(expr, self.of)
        self._variables = outer
        if not any(isinstance(part, Matrix) for part in children(expr)):
            return expr
        match expr:
            case Neg(Matrix() as matrix):
                return map_children(matrix, build.negate)
            case Add(terms):
                matrices = _same_shape(list(terms))
                return with_children(matrices[0], tuple(map(build.add, *map(children, matrices))))
            case Mul(factors):
                product = factors[0]
                for factor in factors[1:]:
                    product = _times(product, factor)
                return product
            case Div(Matrix() as matrix, below) if not isinstance(below, Matrix):
                return map_children(matrix, lambda entry: Div(entry, below))
            case Call("det", (Matrix(rows),)):
                return _determinant(rows)
            case Big("sum", variable, lower, upper, Matrix() as matrix):
                return map_children(matrix, lambda entry: Big("sum", variable, lower, upper, entry))
            case Pow(Matrix() as matrix, exponent) if len(matrix.rows) == len(matrix.rows[0]):
                return self._power(matrix, exponent)
        raise Undecided("this use of a matrix is only tested")

    def _power(self, matrix: Matrix, exponent: Expr) -> Expr:
        whole = None if mentions(exponent, self._variables) else as_integer(self._system.value(exponent))
        if whole is not None and 0 < whole <= _EXPANDED_POWER:
            return matrix if whole == 1 else _times(self._power(matrix, build.number(whole - 1)), matrix)
        if free_names(matrix) & self._variables:
            raise Undecided("a power of a matrix that depends on a variable is only tested")
        size, known = range(len(matrix.rows)), matrix in self._names
        label = self._names.setdefault(matrix, "M" + "'" * (len(self._names) + 1))

        def entries(index: Expr) -> Matrix:
            return Matrix(tuple(tuple(Term(f"{label}{i + 1}_{j + 1}", index) for j in size) for i in size))

        before = entries(Linear({RULE_VARIABLE: 1}, -1).expr())
        for place, (entry, rule) in enumerate(zip(children(before), children(_times(before, matrix)))):
            if isinstance(entry, Term) and not known:
                start = build.number(int(place % (len(size) + 1) == 0))
                self.powers.append(Sequence(entry.sequence, {0: start}, (Rule(rule),)))
        return entries(exponent)
