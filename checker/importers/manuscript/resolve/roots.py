"""Letters that a sentence calls the roots of an equation."""

from __future__ import annotations

import re
from collections.abc import Iterator

from checker.importers.manuscript.discourse import cues
from checker.importers.manuscript.discourse.model import Formula, Mood, Sentence
from checker.importers.manuscript.notation.tree import Letter, Unreadable, items_of, letters_in, plain_name
from checker.importers.manuscript.resolve.linear import integer_of, linear_form, tidied
from checker.importers.manuscript.resolve.meanings import Glossary, Meaning, Role, reach_of
from checker.importers.manuscript.resolve.shapes import Outline, Shape, head_with, label_of
from checker.importers.manuscript.resolve.translate import Translator
from checker.language import build
from checker.language.symbols import Symbol
from checker.language.text import show
from checker.language.tree import Call, Div, Entry, Expr, Link, Number, Pow, Root, Term
from checker.language.walk import children, free_names, mentions, nodes, sequence_names

# The coefficients by degree.
Polynomial = dict[int, Expr]
_X = Symbol("x")
_LARGEST = re.compile(r"(?i)positi|dominant|large|greate|real|unique|положит|正")
_SENTENCES_BACK = 4


def roots_named(
    glossary: Glossary, sentences: list[Sentence], sentence: Sentence, defined: set[Shape]
) -> list[Meaning]:
    """`defined` are the shapes that get a formula nearby, which says more than the words do."""
    if not cues.ROOTS.search(sentence.words):
        return _supposed_root(glossary, sentence)
    letters = [
        item
        for formula in sentence.formulas
        if set(formula.chain.relations) <= {">", "!="}
        for member in formula.chain.members
        for item in items_of(member)
        if isinstance(item, Letter)
        and plain_name(item)
        and item.name not in "nxtzk"
        or isinstance(item, Letter)
        and item.below
        and plain_name(item)
    ]
    shapes = list(
        dict.fromkeys(Shape(head_with(letter).outline, tuple(map(label_of, letter.below))) for letter in letters)
    )
    if not shapes or defined & set(shapes):
        return []
    earlier = sentences[max(0, sentence.number - _SENTENCES_BACK) : sentence.number]
    for formula in [*sentence.formulas, *(f for other in reversed(earlier) for f in reversed(other.formulas))]:
        for polynomial in _polynomials(glossary, formula):
            used = {name for coefficient in polynomial.values() for name in glossary.letters_of(coefficient)}
            own = [shape for shape in shapes if glossary.free_if_seen(shape.name) not in used]
            if len(own) == max(polynomial) or (len(own) == 1 and _LARGEST.search(sentence.words)):
                return root_meanings(glossary, own, polynomial, sentence)
    return []


def _supposed_root(glossary: Glossary, sentence: Sentence) -> list[Meaning]:
    """ "If x^2 = x + 1, then ..." speaks of each root."""
    for formula in sentence.formulas:
        names = {letter.name for letter in letters_in(formula.chain)}
        if (
            formula.mood is Mood.ASSERTED
            or len(names) != 1
            or not formula.chain.relations
            or not formula.is_in_statement
        ):
            continue
        for polynomial in _polynomials(glossary, formula):
            shapes = [Shape(Outline(name + "other" * place)) for name in names for place in range(max(polynomial))]
            if max(polynomial) < 4 and not glossary.meanings_of(shapes[0].outline):
                return root_meanings(glossary, shapes, polynomial, sentence, is_any_root=True)
    return []


def _polynomials(glossary: Glossary, formula: Formula) -> Iterator[Polynomial]:
    if set(formula.chain.relations) - {"="} or "^" not in formula.source:
        return
    sides = []
    for member in formula.chain.members[-2:]:
        translator = Translator(glossary, formula)
        try:
            with translator.binding("x", "t", "z", "lambda", "X", "r", "y"):
                sides.append(translator.expr(member))
        except Unreadable:
            continue  # a name such as p(x)
    if not sides or sequence_names(*sides):
        return
    expr = build.subtract(*sides) if len(sides) == 2 else sides[0]
    powers = [node for node in nodes(expr) if isinstance(node, Pow) and isinstance(node.base, Symbol)]
    for power in sorted(powers, key=lambda power: -(integer_of(power.exponent) or 0))[:1]:
        assert isinstance(power.base, Symbol)
        if (polynomial := _coefficients(expr, power.base)) and 1 < max(polynomial) < 9 and _has_two_terms(polynomial):
            yield polynomial


def _has_two_terms(polynomial: Polynomial) -> bool:
    """A lone power has no root but 0, which nobody gives a name."""
    return sum(coefficient != build.ZERO for coefficient in polynomial.values()) > 1


def _coefficients(expr: Expr, variable: Symbol) -> Polynomial | None:
    """Of a polynomial that is multiplied out."""
    found: Polynomial = {}
    for sign, term in build.signed_terms(expr):
        above, below = build.split_factors(term)
        degree, rest = 0, [build.number(sign)]
        for factor in above:
            exponent = 1 if factor == variable else None
            if isinstance(factor, Pow) and factor.base == variable:
                exponent = integer_of(factor.exponent)
            if exponent is None and mentions(factor, [variable]) or below:
                return None
            degree += exponent or 0
            if exponent is None:
                rest.append(factor)
        found[degree] = tidied(build.add(found.get(degree, build.ZERO), build.multiply(*rest)))
    return found


def root_meanings(
    glossary: Glossary, shapes: list[Shape], polynomial: Polynomial, sentence: Sentence, is_any_root: bool = False
) -> list[Meaning]:
    """Two roots get their formulas, since a statement may depend on their order. More are left in no order."""
    degree = max(polynomial)
    whole = build.add(
        *(
            build.multiply(c, build.power(_X, d) if d else build.ONE)
            for d, c in sorted(polynomial.items(), reverse=True)
        )
    )
    if degree == 2 and not is_any_root:
        values = _quadratic_roots(polynomial)
    elif len(shapes) == 1:
        near = _largest_root(polynomial)
        values = [] if near is None else [Root(_X, whole, near)]
    else:
        values = [whole] * degree
    is_unordered = (degree > 2 or is_any_root) and len(shapes) > 1
    if is_unordered and "x" in glossary.letters_of(*polynomial.values()):
        return []
    meanings = []
    for shape, value in zip(shapes, values):
        identifier = glossary.new_identifier(shape.name)
        meaning = Meaning(shape, Role.ROOT if is_unordered else Role.CONSTANT, identifier, sentence, reach_of(sentence))
        meaning.links, meaning.is_firm = [Link(Symbol(identifier), "=", value)], True
        meanings.append(meaning)
    names = [meaning.identifier for meaning in meanings]
    for meaning in meanings:
        if is_unordered:
            meaning.text = f"{', '.join(names)} = roots({show(whole)})"
            meaning.links += [Link(Symbol(meaning.identifier), "=", Symbol(name)) for name in names]
            meaning.doubt = "it may be meant for one order of the roots only"
        elif len(meanings) == 2:
            meaning.rivals = [dict(zip(names, reversed(names)))]
            meaning.remark = f"Of the two roots, {shapes[0].name} is taken for the one with the plus sign."
    return meanings


def _quadratic_roots(polynomial: Polynomial) -> list[Expr]:
    a, b, c = (polynomial.get(degree, build.ZERO) for degree in (2, 1, 0))
    minus_b = tidied(build.negate(b))
    root = Call("sqrt", (tidied(build.subtract(Pow(minus_b, Number(2)), build.multiply(Number(4), a, c))),))
    below = tidied(build.multiply(Number(2), a))
    return [Div(build.add(minus_b, root), below), Div(build.subtract(minus_b, root), below)]


def _largest_root(polynomial: Polynomial) -> Expr | None:
    """A decimal near it, by Newton's method from the right. It only selects the root, which then is exact."""
    forms = {degree: linear_form(coefficient) for degree, coefficient in polynomial.items()}
    numbers = {
        degree: float(form.constant)
        for degree, form in forms.items()
        if form is not None and not form.terms and -1000 < form.constant < 1000
    }
    if len(numbers) < len(forms) or not numbers[max(numbers)]:
        return None
    x = 1 + sum(map(abs, numbers.values())) / abs(numbers[max(numbers)])
    for _ in range(200):
        slope = sum(degree * c * x ** (degree - 1) for degree, c in numbers.items() if degree)
        if not slope or not 0 < x < 1e9:
            return None
        x -= sum(c * x**degree for degree, c in numbers.items()) / slope
    return Div(Number(round(x * 1000)), Number(1000)) if x > 0 else None


def characteristic_polynomial(meaning: Meaning) -> Polynomial | None:
    """For a rule that is solved for its highest term, linear, and with constant coefficients."""
    if meaning.role is not Role.SEQUENCE or not meaning.links or len(meaning.index_places) != 1:
        return None
    rule, place = meaning.links[-1], meaning.index_places[0]
    if not isinstance(rule.left, Term | Entry):
        return None
    top = children(rule.left)[place]
    by_lag: dict[int, Expr] = {0: build.ONE}
    for sign, term in build.signed_terms(rule.right):
        above, below = build.split_factors(term)
        own = [factor for factor in above if isinstance(factor, Term | Entry) and factor.sequence == meaning.identifier]
        rest = [factor for factor in above if factor not in own]
        lag = integer_of(build.subtract(top, children(own[0])[place])) if len(own) == 1 else None
        if (
            lag is None
            or lag < 1
            or lag in by_lag
            or below
            or sequence_names(*rest)
            or free_names(*rest) & free_names(top)
        ):
            return None
        by_lag[lag] = tidied(build.multiply(build.number(-sign), *rest))
    return {max(by_lag) - lag: coefficient for lag, coefficient in by_lag.items()}
