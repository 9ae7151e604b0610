"""Carries out a plan: translates its equations, and keeps the meaning only if it is well formed."""

from __future__ import annotations

from collections.abc import Sequence

from checker.importers.manuscript.bench import Bench, Unusable
from checker.importers.manuscript.discourse import cues
from checker.importers.manuscript.discourse.model import Formula, Mood
from checker.importers.manuscript.discourse.moods import is_announced
from checker.importers.manuscript.notation.tree import Unreadable, plain_name
from checker.importers.manuscript.resolve.first_cases import with_values_apart
from checker.importers.manuscript.resolve.linear import integer_of
from checker.importers.manuscript.resolve.meanings import Glossary, Meaning, Role, reach_of
from checker.importers.manuscript.resolve.plans import Plan, moving_places, order_of, stated_start, value_index
from checker.importers.manuscript.resolve.proposals import Proposal, Value, index_of
from checker.importers.manuscript.resolve.shapes import Head
from checker.importers.manuscript.resolve.statements import counting_letters
from checker.importers.manuscript.resolve.translate import Translator
from checker.language import build
from checker.language.substitution import substitute
from checker.language.symbols import Symbol
from checker.language.text import show
from checker.language.tree import Big, Call, Entry, Expr, Link, Matrix, Pow, Term
from checker.language.walk import free_names, is_infinite, map_link, nodes

_N = Symbol("n")


def term_of(identifier: str, arguments: Sequence[Expr]) -> Expr:
    """A term of a sequence, or an entry if there are several arguments."""
    return Term(identifier, arguments[0]) if len(arguments) == 1 else Entry(identifier, tuple(arguments))


class Definer:
    """Adds meanings to the glossary."""

    def __init__(self, glossary: Glossary, bench: Bench) -> None:
        self._glossary, self._bench = glossary, bench

    def define(self, *plans: Plan) -> list[Meaning]:
        """Several plans are rules that refer to one another. Raises Unreadable, and then nothing is added."""
        if len(plans) == 1 and not plans[0].is_rule and len(plans[0].proposals) == 1:
            meanings = [self._formula(plans[0])]
        else:
            meanings = [self._new(plan, Role.SEQUENCE) for plan in plans]
        try:
            for plan, meaning in zip(plans, meanings):
                self._glossary.add(meaning)
                if not meaning.links:
                    meaning.index_places = tuple(
                        plan.shape.open_places.index(place) for place in moving_places(plan.proposals)
                    )
            for plan, meaning in zip(plans, meanings):
                meaning.links = meaning.links or self._rule(plan, meaning)
                head = plan.proposals[0].head
                if head and not plan.is_rule and _is_one_case(plan.formula, self._letters(plan, head)):
                    meaning.doubt = f"{meaning.place} may define {plan.shape.name} for some arguments only"
            for meaning in meanings:
                self.require_values(meaning)
        except Unreadable:
            for meaning in meanings:
                if meaning.identifier in self._glossary.by_identifier:
                    self._glossary.remove(meaning)
            raise
        return meanings

    def _new(self, plan: Plan, role: Role) -> Meaning:
        sentence = plan.formula.sentence
        steps = [proposal.step for proposal in plan.proposals]
        steps += [step for value in plan.values if not value.is_printed or value.formula.cell for step in value.steps]
        start = min([sentence, *(v.formula.sentence for v in plan.values if plan.is_firm)], key=lambda s: s.number)
        name = plan.shape.name if role is not Role.ABBREVIATION else plan.shape.name + "short"
        identifier = self._glossary.new_identifier(name)
        return Meaning(plan.shape, role, identifier, start, reach_of(sentence), steps=steps, is_firm=plan.is_firm)

    def _letters(self, plan: Plan, head: Head) -> list[str]:
        indices = (index_of(head.arguments[place]) for place in plan.shape.open_places)
        return [index.letter for index in indices if index and index.letter]

    def _formula(self, plan: Plan) -> Meaning:
        """A constant, an abbreviation, or a sequence with an explicit formula."""
        proposal, glossary = plan.proposals[0], self._glossary
        assert proposal.head is not None
        letters = self._letters(plan, proposal.head)
        translator = Translator(glossary, plan.formula)
        with translator.binding(*letters):
            arguments = [translator.expr(proposal.head.arguments[place]) for place in plan.shape.open_places]
            body = translator.expr(proposal.body)
        placeholders = tuple(map(glossary.free, letters))
        body = self._opened(body, placeholders)
        if body == Call("sqrt", (build.number(-1),)):
            body = Symbol("I")
        counting = counting_letters(glossary, body) | {"n"}
        loose = (glossary.letters_of(body) & counting) - set(placeholders)
        is_introduced = plan.formula.mood is Mood.INTRODUCED
        strangers = glossary.letters_of(body) - set(placeholders)
        if (
            letters
            and strangers & (counting if is_introduced else glossary.census.indices)
            and not (is_introduced and is_announced(plan.formula))
        ):
            raise Unreadable("its right side has an index that its left side lacks")
        has_terms = any(isinstance(node, Term | Entry | Big | Pow) for node in nodes(body))
        is_series = any(map(is_infinite, nodes(body)))
        is_plain = all(isinstance(argument, Symbol) for argument in arguments)
        if is_plain and (
            loose or is_series or body == Symbol("I") or (letters and not (has_terms and counting & set(placeholders)))
        ):
            meaning = self._new(plan, Role.ABBREVIATION)
            meaning.links = [Link(Symbol(meaning.identifier), "=", body)]
        elif not letters:
            meaning = self._new(plan, Role.CONSTANT)
            meaning.links = [Link(Symbol(meaning.identifier), "=", body)]
        else:
            meaning = self._new(plan, Role.SEQUENCE)
            meaning.links = [
                *self._values(plan, meaning),
                _in_n(Link(term_of(meaning.identifier, arguments), "=", body), placeholders),
            ]
            meaning.first = self._first(plan, stated_start(proposal, moving_places(plan.proposals)[0]))
        meaning.placeholders = placeholders
        meaning.index_places = tuple(place for place, name in enumerate(placeholders) if name in counting)
        meaning.sources, meaning.is_in_doubt = translator.trace.used, bool(translator.trace.doubts)
        is_small_letter = len(plan.shape.name) == 1 and plan.shape.name.islower() and not letters
        if (
            (is_small_letter or loose)
            and not is_introduced
            and not any(isinstance(n, Call | Matrix) for n in nodes(body))
        ):
            meaning.doubt = f"{meaning.place} may not be meant to define {plan.shape.name}"
        return meaning

    def _first(self, plan: Plan, otherwise: int | None) -> int | None:
        moving = moving_places(plan.proposals)
        indices = [index for value in plan.values if (index := value_index(value, moving[0])) is not None]
        return min(indices, default=otherwise) if len(moving) == 1 else None

    def _opened(self, body: Expr, placeholders: Sequence[str]) -> Expr:
        """With those constants written out that depend on an argument: the k of `r = k + 1` is that of `J_{k,n}`."""
        for meaning in self._glossary.needed_for(body):
            symbol = Symbol(meaning.identifier)
            if self._glossary.parameters_of(self._glossary.needed_for(symbol)) & set(placeholders):
                if meaning.role is not Role.CONSTANT:
                    raise Unreadable(f"{meaning.shape.name} depends on a letter that is an argument here")
                if meaning.identifier in free_names(body):
                    return self._opened(substitute(body, {symbol: meaning.body}), placeholders)
        return body

    def _rule(self, plan: Plan, meaning: Meaning) -> list[Link]:
        rules = [self._line(plan, meaning, proposal) for proposal in plan.proposals]
        meaning.first = self._first(plan, None)
        if len(rules) == 1 and not plan.values:
            rules = with_values_apart(rules[0], order_of(plan.proposals))
            meaning.first = integer_of(rules[0].left.index) if isinstance(rules[0].left, Term) else None
        if not plan.lacks_values:
            return self._values(plan, meaning) + rules
        # Without first values, a statement must hold whatever they are.
        if len(meaning.index_places) > 1:
            raise Unreadable("its boundary values were not found")
        meaning.first, meaning.has_open_values = 0, True
        meaning.remark = "Its first values are not stated, and are left open."
        arguments: list[Expr] = list(map(Symbol, meaning.placeholders))
        values = []
        for index in range(order_of(plan.proposals)):
            arguments[meaning.index_places[0]] = build.number(index)
            unknown = Symbol(self._glossary.free(f"{plan.shape.name}{index}"))
            values.append(Link(term_of(meaning.identifier, arguments), "=", unknown))
        return values + rules

    def _line(self, plan: Plan, meaning: Meaning, proposal: Proposal) -> Link:
        head = proposal.head or next(head for head in proposal.step.heads if plan.shape.fits(head))
        letters = self._letters(plan, head)
        translator = Translator(self._glossary, proposal.step.formula)
        meaning.placeholders = tuple(map(self._glossary.free, letters))
        if len(letters) != len(plan.shape.open_places):
            raise Unreadable("its arguments are not plain letters")
        with translator.binding(*letters):
            left = translator.expr(proposal.step.formula.chain.members[0])
            body = self._opened(translator.expr(proposal.body), meaning.placeholders)
        if (self._glossary.letters_of(body) - set(meaning.placeholders)) & {"n", *_term_indices(body)}:
            raise Unreadable("its rule has two indices")
        meaning.sources |= translator.trace.used - {meaning}
        meaning.is_in_doubt |= bool(translator.trace.doubts)
        return _in_n(Link(left, "=", body), meaning.placeholders)

    def _values(self, plan: Plan, meaning: Meaning) -> list[Link]:
        return [self._value(plan, meaning, value) for value in plan.values]

    def _value(self, plan: Plan, meaning: Meaning, value: Value) -> Link:
        translator = Translator(self._glossary, value.formula)
        with translator.binding(*self._letters(plan, value.head)):
            arguments = [translator.expr(value.head.arguments[place]) for place in plan.shape.open_places]
            body = self._opened(translator.expr(value.node), sorted(free_names(*arguments)))
        return Link(term_of(meaning.identifier, arguments), "=", body)

    def require_values(self, meaning: Meaning) -> None:
        """Raises Unreadable unless the claim language accepts the definition, and gives it a value."""
        if meaning.role is Role.ABBREVIATION:
            return
        glossary = self._glossary
        probe: Expr = Symbol(meaning.identifier)
        if meaning.role is Role.SEQUENCE:
            start = (meaning.first or 0) + len(meaning.links) + 2
            count = len(meaning.shape.open_places)
            probe = term_of(meaning.identifier, [build.number(start + count - place) for place in range(count)])
        try:
            setting = glossary.setting(glossary.needed_for(probe))
            sample = self._bench.sample(setting, show(Link(probe, "=", probe)), "", 1)
        except Unusable as reason:
            raise Unreadable(f"as a definition it is not well formed: {reason}") from None
        if sample.hole:
            raise Unreadable(f"as a definition it gives no value: {sample.hole}")


def _in_n(link: Link, placeholders: Sequence[str]) -> Link:
    """A rule with one argument is written in n."""
    if len(placeholders) != 1:
        return link
    return map_link(link, lambda part: substitute(part, {Symbol(placeholders[0]): _N}))


def _term_indices(body: Expr) -> set[str]:
    """The letters that stand alone, or in a sum, as an index."""
    indices = [node.index for node in nodes(body) if isinstance(node, Term)]
    return {term.name for index in indices for _, term in build.signed_terms(index) if isinstance(term, Symbol)}


def _is_one_case(formula: Formula, letters: Sequence[str]) -> bool:
    """Its sentence bounds an argument from above, or speaks of parity."""
    for other in formula.sentence.formulas:
        for left, relation, right in zip(other.chain.members, other.chain.relations, other.chain.members[1:]):
            if plain_name(left if "<" in relation else right) in letters and relation in ("<", "<=", ">", ">="):
                return True
    has_parity = any(
        cue.search(formula.after[:16]) or cue.search(formula.before[-30:]) for cue in (cues.ODD, cues.EVEN)
    )
    return bool(letters) and has_parity
