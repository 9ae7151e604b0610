"""The slips that people make, as small edits of a tree. A lower cost is a more plausible slip."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from math import gcd

from checker.language import build
from checker.language.symbols import Symbol
from checker.language.tree import (
    Add,
    Big,
    Branch,
    Call,
    Cases,
    Div,
    Entry,
    Expr,
    Infinity,
    Limit,
    Mul,
    Neg,
    Number,
    Pow,
    Root,
    Taylor,
    Term,
    Transform,
)
from checker.language.walk import children, map_children, nodes, with_children
from checker.semantics.families import is_fixed

_SHIFTS = ((1, 1.0), (-1, 1.0), (2, 1.45), (-2, 1.45), (3, 1.9), (-3, 1.9), (4, 2.0), (-4, 2.0))
_ROUNDINGS = ("floor", "ceil", "round")


@dataclass(frozen=True)
class Edit:
    """What a part of a formula may have been meant to be."""

    cost: float
    kinds: tuple[str, ...]
    result: Expr
    # By how much an index was moved.
    shift: int = 0


@dataclass(frozen=True)
class Vocabulary:
    """What the author might have meant instead, with the cost of each sequence."""

    sequences: tuple[tuple[str, float], ...]
    variables: tuple[Symbol, ...]
    scalars: tuple[Symbol, ...]
    # The number of arguments of each array.
    arrays: Mapping[str, int] = field(default_factory=dict)
    # Whether the order of a factor in a product can matter.
    has_order: Callable[[Expr], bool] = lambda factor: False


def summands(expr: Expr) -> tuple[Expr, ...]:
    """The terms of a sum as the author wrote them; any other formula is one term."""
    return expr.terms if isinstance(expr, Add) else (expr,)


def joined(terms: list[Expr]) -> Expr:
    """Unlike `build.add`, it keeps the author's brackets."""
    terms = [term for term in terms if term != build.ZERO]
    return Add(tuple(terms)) if len(terms) > 1 else terms[0] if terms else build.ZERO


def shifted_by(expr: Expr, amount: int) -> Expr:
    """expr + amount, merged into a number that the sum already has."""
    terms = list(summands(expr))
    for place, term in enumerate(terms):
        literal = term.operand if isinstance(term, Neg) else term
        if isinstance(literal, Number):
            terms[place] = build.number(literal.value * (-1 if isinstance(term, Neg) else 1) + amount)
            return joined(terms)
    return joined([*terms, build.number(amount)])


def is_fraction(expr: Expr) -> bool:
    return isinstance(expr, Number) or (isinstance(expr, Div) and all(isinstance(p, Number) for p in children(expr)))


def _is_unreduced(expr: Expr) -> bool:
    values = [part.value for part in children(expr) if isinstance(part, Number) and isinstance(part.value, int)]
    return isinstance(expr, Div) and len(values) == 2 and gcd(*values) > 1


def _tidy(expr: Expr) -> Expr:
    """Drops the 1 that an edit leaves in a product, an exponent or a denominator."""
    if isinstance(expr, Mul) and build.ONE in expr.factors:
        return build.multiply(*expr.factors)
    if isinstance(expr, Pow | Div) and children(expr)[1] == build.ONE:
        return children(expr)[0]
    return expr


def summand_edits(term: Expr, words: Vocabulary, leading: bool = False) -> Iterator[Edit]:
    """Of one signed term of a sum."""
    yield Edit(1.2 if leading and not isinstance(term, Neg) else 1.0, ("sign",), build.negate(term))
    yield Edit(1.6, ("extra term",), build.ZERO)
    inner = term.operand if isinstance(term, Neg) else term
    for edit in (*_inside(inner, words, False), *_factors(inner, words)):
        yield replace(edit, result=build.negate(edit.result)) if inner is not term else edit


def _factors(expr: Expr, words: Vocabulary) -> Iterator[Edit]:
    if not isinstance(expr, Number) and not (isinstance(expr, Mul) and is_fraction(expr.factors[0])):
        yield Edit(1.35, ("coefficient",), build.multiply(Number(2), expr))
        yield Edit(1.7, ("coefficient",), build.multiply(Number(3), expr))
        yield Edit(1.7, ("coefficient",), Div(expr, Number(2)))
    for name in (*words.variables, *words.scalars):
        yield Edit(2.1, ("dropped factor",), _with_factor(expr, name))
    for name in words.variables:
        yield Edit(1.8, ("dropped factor",), _with_factor(expr, Pow(Neg(build.ONE), name)))
        for base in words.scalars:
            yield Edit(2.15, ("dropped factor",), _with_factor(expr, Pow(base, name)))


def _with_factor(expr: Expr, factor: Expr) -> Expr:
    """After the numerical coefficient, if there is one."""
    if isinstance(expr, Mul) and is_fraction(expr.factors[0]):
        return Mul((expr.factors[0], factor, *expr.factors[1:]))
    return build.multiply(expr, factor) if is_fraction(expr) else build.multiply(factor, expr)


def _inside(expr: Expr, words: Vocabulary, is_index: bool) -> Iterator[Edit]:
    """Edits of the node and of everything under it; the same slip in equal parts counts as one."""
    yield from _own(expr, words, is_index)
    if isinstance(expr, Limit | Root):
        return
    parts = children(expr)
    if isinstance(expr, Big):
        inner_words = replace(words, variables=tuple(dict.fromkeys([*words.variables, expr.variable])))
    for place, part in enumerate(parts):
        if isinstance(part, Infinity) or (isinstance(expr, Taylor) and expr.operator == "diff" and place == 0):
            continue
        here = inner_words if isinstance(expr, Big) and place == 2 else words
        counts = (
            isinstance(expr, Term) or (isinstance(expr, Pow) and place == 1) or (isinstance(expr, Big) and place < 2)
        )
        counts = counts or (isinstance(expr, Call) and (is_index or expr.function in ("binomial", "factorial")))
        counts = counts or (is_index and isinstance(part, Add))
        counts = counts or (isinstance(expr, Entry) and not is_fixed(part)) or (isinstance(expr, Taylor) and place == 0)
        kind = "exponent" if isinstance(expr, Pow) else "bound of a sum" if isinstance(expr, Big) else "index"
        if counts:
            found: Iterator[Edit] = index_edits(part, here, kind)
        elif isinstance(expr, Add) and not is_index:
            found = summand_edits(part, here, leading=place == 0)
        else:
            found = _inside(part, here, is_index)
        for edit in found:
            changed = (*parts[:place], edit.result, *parts[place + 1 :])
            result = joined(list(changed)) if isinstance(expr, Add) else _tidy(with_children(expr, changed))
            if not _is_unreduced(result):
                yield replace(edit, result=result)


def index_edits(index: Expr, words: Vocabulary, kind: str) -> Iterator[Edit]:
    """Of an index, an exponent, a bound or a modulus."""
    for amount, cost in _SHIFTS:
        if (moved := shifted_by(index, amount)) != build.ZERO or kind != "exponent":
            yield Edit(cost, (kind,), moved, amount)
    terms = summands(index)
    for place, term in enumerate(terms):
        inner = term.operand if isinstance(term, Neg) else term
        options = [(1.05 if place or isinstance(term, Neg) else 1.55, build.negate(term))]
        if len(terms) > 1 and not isinstance(inner, Number):
            options.append((1.6, build.ZERO))
        found = [] if isinstance(inner, Number) else [(e.cost, e.result) for e in _inside(inner, words, True)]
        if isinstance(inner, Symbol):
            found += [(1.3, Mul((Number(2), inner))), (1.9, Mul((Number(3), inner)))]
        options += [(cost, new if inner is term else build.negate(new)) for cost, new in found]
        for cost, new in options:
            yield Edit(cost, (kind,), joined([*terms[:place], new, *terms[place + 1 :]]))


def _own(expr: Expr, words: Vocabulary, is_index: bool) -> Iterator[Edit]:
    match expr:
        case Number(int(value)):
            text = str(value) if value.bit_length() < 60 else ""
            swapped = [int(text[:i] + text[i + 1] + text[i] + text[i + 2 :]) for i in range(len(text) - 1)]
            near = {**dict.fromkeys(range(1, 10), 1.8), **dict.fromkeys(swapped, 1.3), value + 2: 1.5, value - 2: 1.5}
            near |= {2 * value: 1.35, **({value // 2: 1.35} if value % 2 == 0 else {}), value + 1: 1.1, value - 1: 1.1}
            for other, cost in near.items():
                if other > 0 and other != value and not (is_index and cost > 1.5):
                    yield Edit(cost, ("coefficient",), Number(other))
        case Symbol():
            letters = words.variables if is_index or expr in words.variables else words.scalars
            yield from (Edit(1.3, ("letter",), letter) for letter in letters if letter != expr)
        case Term(name, index):
            yield from (Edit(cost, ("letter",), Term(other, index)) for other, cost in words.sequences if other != name)
        case Entry(name, arguments):
            alike = [other for other, arity in words.arrays.items() if arity == len(arguments) and other != name]
            yield from (Edit(1.2, ("letter",), Entry(other, arguments)) for other in alike)
            for place, argument in enumerate(arguments):
                if is_fixed(argument):
                    for new in (Div(argument, Number(2)), build.multiply(Number(2), argument), build.negate(argument)):
                        changed = (*arguments[:place], new, *arguments[place + 1 :])
                        yield Edit(1.4, ("coefficient",), Entry(name, changed))
            if len(arguments) == 2:
                yield Edit(1.3, ("swapped arguments",), Entry(name, arguments[::-1]))
        case Cases((Branch(first, condition), Branch(second, other))):
            yield Edit(0.95, ("swapped cases",), Cases((Branch(second, condition), Branch(first, other))))
        case Transform(kind, name, formal):
            yield from (Edit(cost, ("letter",), Transform(kind, s, formal)) for s, cost in words.sequences if s != name)
        case Pow(Number() | Symbol() | Neg() as base, exponent) if not is_index and not isinstance(exponent, Number):
            if base != Neg(build.ONE):  # without its sign, that would not have been written
                yield Edit(1.3, ("sign",), Pow(build.negate(base), exponent))
        case Call("conj", (operand,)):
            yield Edit(1.4, ("conjugate",), operand)
        case Mul(factors) if not is_index:
            ordered = [place for place, factor in enumerate(factors) if words.has_order(factor)]
            for one, another in zip(ordered, ordered[1:]):
                exchanged = list(factors)
                exchanged[one], exchanged[another] = factors[another], factors[one]
                yield Edit(0.9, ("swapped factors",), Mul(tuple(exchanged)))
            for place, factor in enumerate(factors):
                if not isinstance(factor, Number):
                    yield Edit(2.0, ("extra factor",), build.multiply(*factors[:place], *factors[place + 1 :]))
        case Add(terms) if not is_index and any(
            isinstance(build.negate(t), Number) or isinstance(t, Number) for t in terms
        ):
            yield from (Edit(1.9, ("coefficient",), shifted_by(expr, by)) for by in range(-9, 10) if by)
        case Add() if not is_index:
            yield from (Edit(2.0, ("dropped term",), shifted_by(expr, by)) for by in (1, -1, 2, -2))
        case Call(function, arguments) if function in _ROUNDINGS:
            yield from (Edit(1.4, ("rounding",), Call(other, arguments)) for other in _ROUNDINGS if other != function)
    if not is_index and isinstance(expr, Term | Entry | Symbol | Add):
        yield Edit(1.4, ("exponent",), Pow(expr, Number(2)))
    if isinstance(expr, Add | Mul) and not is_index:
        yield from _repeated(expr, words)


def _repeated(expr: Expr, words: Vocabulary) -> Iterator[Edit]:
    """One wrong exponent or index, copied within the same expression."""
    slots = [
        (n.exponent, "exponent") if isinstance(n, Pow) else (n.index, "index")
        for n in nodes(expr)
        if isinstance(n, Pow | Term)
    ]
    for old, kind in dict.fromkeys(slot for slot in slots if slots.count(slot) > 1):
        for amount, cost in _SHIFTS[:4]:
            yield Edit(cost + 0.3, (kind,), _replaced(expr, old, shifted_by(old, amount), kind))


def _replaced(expr: Expr, old: Expr, new: Expr, kind: str) -> Expr:
    if isinstance(expr, Pow) and kind == "exponent" and expr.exponent == old:
        return _tidy(Pow(expr.base, new))
    if isinstance(expr, Term) and kind == "index" and expr.index == old:
        return Term(expr.sequence, new)
    return map_children(expr, lambda part: _replaced(part, old, new, kind))
