"""Generic walks over the syntax tree."""

from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import replace
from operator import attrgetter
from typing import Any

from checker.language.tree import (
    Add,
    Big,
    Call,
    Div,
    Expr,
    Infinity,
    Limit,
    Link,
    Matrix,
    Mul,
    Name,
    Neg,
    Number,
    Pow,
    Root,
    Statement,
    Term,
    Transform,
    Values,
)

# A table, not `match`: every walk comes through here, and the lookup is faster.
_CHILDREN: dict[type, Callable[[Any], tuple[Expr, ...]]] = {
    Term: lambda term: (term.index,),
    Add: attrgetter("terms"),
    Mul: attrgetter("factors"),
    Neg: lambda neg: (neg.operand,),
    Pow: attrgetter("base", "exponent"),
    Div: attrgetter("numerator", "denominator"),
    Call: attrgetter("arguments"),
    Big: attrgetter("lower", "upper", "body"),
    Limit: lambda limit: (limit.body,),
    Root: attrgetter("near", "polynomial"),
    Values: attrgetter("items"),
    Matrix: lambda matrix: tuple(entry for row in matrix.rows for entry in row),
}
_BINDERS = frozenset({Big, Limit, Root, Transform})


def children(expr: Expr) -> tuple[Expr, ...]:
    parts_of = _CHILDREN.get(type(expr))
    return () if parts_of is None else parts_of(expr)


def with_children(expr: Expr, parts: tuple[Expr, ...]) -> Expr:
    match expr:
        case Term():
            return Term(expr.sequence, parts[0])
        case Add() | Mul() | Values():
            return type(expr)(parts)
        case Neg():
            return Neg(parts[0])
        case Pow() | Div():
            return type(expr)(parts[0], parts[1])
        case Call():
            return Call(expr.function, parts)
        case Big():
            return Big(expr.operator, expr.variable, parts[0], parts[1], parts[2])
        case Limit():
            return Limit(expr.variable, parts[0], expr.along)
        case Root():
            return Root(expr.variable, parts[1], parts[0])
        case Matrix():
            width = len(expr.rows[0])
            return Matrix(tuple(parts[start : start + width] for start in range(0, len(parts), width)))
    return expr


def map_children(expr: Expr, change: Callable[[Expr], Expr]) -> Expr:
    parts = children(expr)
    return with_children(expr, tuple(map(change, parts))) if parts else expr


def map_link(link: Link, change: Callable[[Expr], Expr]) -> Link:
    modulus = None if link.modulus is None else change(link.modulus)
    return Link(change(link.left), link.relation, change(link.right), modulus)


def map_statement(statement: Statement, change: Callable[[Expr], Expr]) -> Statement:
    modulus = None if statement.modulus is None else change(statement.modulus)
    return Statement(tuple(map(change, statement.members)), statement.relations, modulus)


def nodes(*exprs: Expr) -> Iterator[Expr]:
    """Every node, parents first, left to right."""
    stack = list(reversed(exprs))
    while stack:
        node = stack.pop()
        yield node
        if parts_of := _CHILDREN.get(type(node)):
            stack += parts_of(node)[::-1]


def outer_nodes(expr: Expr) -> list[Expr]:
    """The nodes that do not stand inside a sum, product or limit."""
    found = [expr]
    if not isinstance(expr, Big | Limit):
        for part in children(expr):
            found += outer_nodes(part)
    return found


def is_endless(expr: Expr) -> bool:
    """Whether it is a sum or product up to `oo`."""
    return type(expr) is Big and type(expr.upper) is Infinity


def is_infinite(expr: Expr) -> bool:
    """Whether no finite computation gives the value of this node."""
    return type(expr) is Limit or type(expr) is Transform or is_endless(expr)


def free_names(*exprs: Expr) -> set[str]:
    names: set[str] = set()
    stack = list(exprs)
    while stack:
        node = stack.pop()
        if type(node) is Name:
            names.add(node.name)
        elif type(node) is Big or type(node) is Limit or type(node) is Root:
            *outside, body = children(node)  # the last child is the one under the binder
            names |= free_names(body) - {node.variable}
            stack += outside
        elif parts_of := _CHILDREN.get(type(node)):
            stack += parts_of(node)
        elif type(node) is Transform:
            names.add(node.variable)
    return names


def mentions(expr: Expr, names: Collection[str]) -> bool:
    """Whether one of `names` is free in `expr`."""
    if type(expr) is Name:
        return expr.name in names
    if type(expr) in _BINDERS:
        return not free_names(expr).isdisjoint(names)
    if parts_of := _CHILDREN.get(type(expr)):
        for part in parts_of(expr):
            if type(part) is not Number and mentions(part, names):
                return True
    return False


def sequence_names(*exprs: Expr) -> set[str]:
    names: set[str] = set()
    stack = list(exprs)
    while stack:
        node = stack.pop()
        if type(node) is Term:
            names.add(node.sequence)
            stack.append(node.index)
        elif parts_of := _CHILDREN.get(type(node)):
            stack += parts_of(node)
        elif type(node) is Transform:
            names.add(node.sequence)
    return names


def fresh_name(name: str, taken: Collection[str]) -> str:
    while name in taken:
        name += "'"
    return name


def substitute(expr: Expr, values: Mapping[str, Expr]) -> Expr:
    """Replaces free names; a bound variable is renamed where it would capture one."""
    if type(expr) is Name:
        return values.get(expr.name, expr)
    if type(expr) is Number or not values:
        return expr
    if type(expr) not in _BINDERS:
        return with_children(expr, tuple([substitute(part, values) for part in children(expr)]))
    if isinstance(expr, Transform) and isinstance(renamed_to := values.get(expr.variable), Name):
        return replace(expr, variable=renamed_to.name)
    if isinstance(expr, Big | Limit | Root):
        *outside, body = children(expr)
        used = free_names(body)
        inner = {name: value for name, value in values.items() if name != expr.variable and name in used}
        incoming = {name for value in inner.values() for name in free_names(value)}
        if expr.variable in incoming:
            renamed = {expr.variable: Name(fresh_name(expr.variable, incoming | used))}
            inner.update(renamed)
            expr = replace(expr, variable=renamed[expr.variable].name)
            if isinstance(expr, Limit):
                expr = replace(expr, along=tuple(substitute_link(link, renamed) for link in expr.along))
        return with_children(expr, (*(substitute(part, values) for part in outside), substitute(body, inner)))
    return expr


def substitute_link(link: Link, values: Mapping[str, Expr]) -> Link:
    return map_link(link, lambda part: substitute(part, values))


def substitute_statement(statement: Statement, values: Mapping[str, Expr]) -> Statement:
    return map_statement(statement, lambda part: substitute(part, values))


def replace_node(expr: Expr, old: Expr, new: Expr) -> Expr:
    """Replaces `old` wherever it stands outside the body of a sum, product or limit."""
    if expr == old:
        return new
    if isinstance(expr, Big | Limit | Root):
        return expr
    return map_children(expr, lambda part: replace_node(part, old, new))
