"""Prints trees in the claim language. Parsing the text gives the same tree again."""

from fractions import Fraction

from checker.language.counts import count_parts
from checker.language.tree import (
    Add,
    Big,
    Call,
    Conditions,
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

SUM, PRODUCT, POWER, FACTORIAL, ATOM = range(5)


def precedence(expr: Expr) -> int:
    match expr:
        case Add() | Neg():
            return SUM
        case Mul() | Div() | Call("mod"):
            return PRODUCT
        case Pow():
            return POWER
        case Call("factorial"):
            return FACTORIAL
    return ATOM


def show(item: Expr | Link | Statement) -> str:
    if isinstance(item, Link):
        item = Statement((item.left, item.right), (item.relation,), item.modulus)
    if not isinstance(item, Statement):
        return _expression(item, tight=False)
    text = show(item.members[0])
    for relation, member in zip(item.relations, item.members[1:]):
        text += f" {relation} {show(member)}"
    return text if item.modulus is None else f"{text} (mod {show(item.modulus)})"


def show_conditions(conditions: Conditions) -> str:
    parts = [*(f"{name} in Z" for name in conditions.unbounded), *map(show, conditions.links)]
    return ", ".join([*parts, *(f"{show(expr)} prime" for expr in conditions.primes)])


def digits(value: int) -> str:
    """`str` of a natural number, without Python's cap on the number of digits."""
    if value.bit_length() <= 2000:
        return str(value)
    half = value.bit_length() * 3 // 20
    high, low = divmod(value, 10**half)
    return digits(high) + digits(low).zfill(half)


def literal(value: int | Fraction) -> str:
    if value.denominator == 1:
        return digits(value.numerator)
    places = value.denominator.bit_length()
    text = digits(value.numerator * 10**places // value.denominator).zfill(places + 1)
    return f"{text[:-places]}.{text[-places:]}".rstrip("0")


def _at(level: int, expr: Expr, tight: bool) -> str:
    text = _expression(expr, tight)
    return text if precedence(expr) >= level else f"({text})"


def _listed(items: tuple[Expr, ...], tight: bool = False) -> str:
    return ", ".join(_expression(item, tight) for item in items)


def _summand(expr: Expr, tight: bool, leading: bool) -> str:
    """What follows a minus sign. A leading sign would be read as part of the left side of `mod`."""
    leftmost = expr
    while leading and isinstance(leftmost, Mul | Div):
        leftmost = leftmost.factors[0] if isinstance(leftmost, Mul) else leftmost.numerator
    has_mod = leading and isinstance(leftmost, Call) and leftmost.function == "mod"
    return _at(POWER if has_mod else PRODUCT, expr, tight)


def _expression(expr: Expr, tight: bool) -> str:
    """`tight` is the style of an index: no spaces around `+` and `-`."""
    match expr:
        case Number(value):
            return literal(value)
        case Name(name):
            return name
        case Infinity():
            return "oo"
        case Term(sequence, index) if ":" in sequence:
            function, region, *kind = count_parts(sequence)
            return f"{function}({', '.join([region, _expression(index, True), *kind])})"
        case Term(sequence, index):
            return f"{sequence}({_expression(index, True)})"
        case Neg(operand):
            return "-" + _summand(operand, tight, leading=True)
        case Add(terms):
            space = "" if tight else " "
            pieces = [_expression(terms[0], tight) if isinstance(terms[0], Neg) else _at(PRODUCT, terms[0], tight)]
            for term in terms[1:]:
                sign, operand = ("-", term.operand) if isinstance(term, Neg) else ("+", term)
                pieces.append(f"{space}{sign}{space}{_summand(operand, tight, leading=False)}")
            return "".join(pieces)
        case Mul(factors):
            return _product(factors, tight)
        case Div(numerator, denominator):
            return f"{_at(PRODUCT, numerator, tight)}/{_at(POWER, denominator, tight)}"
        case Pow(base, exponent):
            return f"{_at(FACTORIAL, base, tight)}^{_at(ATOM, exponent, True)}"
        case Call("mod", (value, modulus)):
            return f"{_at(PRODUCT, value, tight)} mod {_at(POWER, modulus, tight)}"
        case Call("factorial", (value,)):
            return _at(ATOM, value, True) + "!"
        case Call(function, arguments):
            return f"{function}({_listed(arguments, tight or function == 'binomial')})"
        case Big(operator, variable, lower, upper, body):
            return f"{operator}({variable} = {_expression(lower, True)}..{_expression(upper, True)}, {show(body)})"
        case Limit(variable, body):
            return f"lim({variable} -> oo, {show(body)})"
        case Transform(kind, sequence, variable):
            return f"{kind}({sequence}, {variable})"
        case Root(_, polynomial, near):
            return f"root({show(polynomial)}, {show(near)})"
        case Values(items):
            return f"[{_listed(items)}]"
        case Matrix(rows):
            return "[" + ", ".join(f"[{_listed(row)}]" for row in rows) + "]"


def _product(factors: tuple[Expr, ...], tight: bool) -> str:
    text = _at(POWER, factors[0], tight)
    for place, (previous, factor) in enumerate(zip(factors, factors[1:])):
        piece = _at(POWER, factor, tight)
        if piece[0].isdigit() and (text[-1].isdigit() or isinstance(factor, Number)):
            text += " * "
        elif not (place == 0 and isinstance(previous, Number) and _is_letter(factor)):
            text += " "
        text += piece
    return text


def _is_letter(expr: Expr) -> bool:
    base = expr.base if isinstance(expr, Pow) else expr
    return isinstance(base, Name) and len(base.name.rstrip("'")) == 1 and base.name != "I"
