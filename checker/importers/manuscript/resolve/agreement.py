"""Chooses among definitions that the document scatters or only names: the one that most statements agree with wins."""

from __future__ import annotations

import contextlib
import functools
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from checker.importers.manuscript.bench import Bench, Unusable
from checker.importers.manuscript.blocks import Kind
from checker.importers.manuscript.discourse import cues
from checker.importers.manuscript.discourse.model import Formula, Mood
from checker.importers.manuscript.notation.tree import Unreadable
from checker.importers.manuscript.resolve.definer import Definer, term_of
from checker.importers.manuscript.resolve.meanings import Glossary, Meaning, Role
from checker.importers.manuscript.resolve.named import Names, Naming, named_meaning
from checker.importers.manuscript.resolve.plans import Plan, first_values, own_values, with_siblings
from checker.importers.manuscript.resolve.proposals import Proposal, Proposals, Value, index_of
from checker.importers.manuscript.resolve.roots import characteristic_polynomial
from checker.importers.manuscript.resolve.shapes import Shape
from checker.importers.manuscript.resolve.special_cases import renamed
from checker.importers.manuscript.resolve.statements import statement_of
from checker.importers.manuscript.resolve.steps import Step, steps_of
from checker.importers.manuscript.resolve.translate import Translator
from checker.language import build
from checker.language.symbols import Symbol
from checker.language.tree import Link, Values
from checker.language.walk import map_link

_MOST_WITNESSES, _MOST_PROPOSALS, _MOST_CLUSTERS = 16, 5, 2

# Adds a meaning to the glossary, or raises Unreadable.
Candidate = Callable[[], Meaning]


@dataclass(frozen=True)
class Stretch:
    """The formulas that use a shape within one part of the document."""

    shape: Shape
    formulas: list[Formula]
    proposals: list[Proposal]
    # The meaning that an earlier part gave.
    inherited: Meaning | None = None


def agrees(glossary: Glossary, bench: Bench, step: Step, is_thorough: bool = False) -> bool | None:
    """A quick look, away from the start of any range. None if it cannot tell, as for a limit unless `is_thorough`."""
    try:
        statement = statement_of(glossary, step)
        if statement.link.relation != "=" or isinstance(statement.link.right, Values):
            return None
        variables = sorted(statement.variables, key=lambda name: (name == "n", name))
        range_text = ", ".join(f"{name} >= {2 + 2 * place + (name == 'n')}" for place, name in enumerate(variables))
        sample = bench.sample(statement.setting(), statement.text, range_text, 3)
        if not sample.truths and not variables and is_thorough:
            verdict = bench.decide(statement.setting(), statement.text, "").verdict
            return {"proven": True, "refuted": False}.get(verdict)
    except (Unreadable, Unusable):
        return None
    return False if False in sample.truths else True if True in sample.truths else None


class Chooser:
    """Tries each candidate in the glossary, and leaves the best one there."""

    def __init__(self, glossary: Glossary, bench: Bench, proposals: Proposals, names: Names) -> None:
        self._glossary, self._bench, self._known, self._names = glossary, bench, proposals, names
        self._definer = Definer(glossary, bench)
        self._verdicts: dict[object, bool | None] = {}

    def choose(self, stretch: Stretch, is_last_resort: bool) -> Meaning | None:
        """None if no candidate is well formed, or none does better than the inherited meaning."""
        candidates = list(self._candidates(stretch, is_last_resort))
        witnesses = [step for formula in stretch.formulas for step in steps_of(formula) if step.relation == "="]
        witnesses.sort(key=lambda step: (step.formula.cell is not None, len(step.formula.source) > 120))
        witnesses = witnesses[:_MOST_WITNESSES]
        best: Candidate | None = None
        best_score = -1
        if candidates and stretch.inherited:
            # An earlier meaning stands unless most of this part contradicts it.
            verdicts = [self._agrees(step, stretch.inherited) for step in witnesses[: _MOST_WITNESSES // 2]]
            if verdicts.count(True) >= verdicts.count(False):
                return None
            best_score = self._score(witnesses, stretch.inherited, -1)
        seen: set[object] = set()
        for candidate in candidates:
            if best_score >= len(witnesses):
                break
            with contextlib.suppress(Unreadable):
                meaning = self._placed(candidate, stretch)
                score, terms = -1, self._first_terms(meaning)
                if len(candidates) == 1 and not meaning.needed_support and not stretch.inherited:
                    score = 0
                elif terms not in seen:
                    seen.add(terms)
                    score = self._score(witnesses, meaning, best_score)
                self._glossary.remove(meaning)
                if score > best_score and score >= meaning.needed_support:
                    best, best_score = candidate, score
        if best is None:
            return None
        meaning = self._placed(best, stretch)
        if meaning.steps and not meaning.remark and (len(seen) > 1 or len(meaning.steps) > 1):
            meaning.remark = "No one place defines it; of the readings tried, most statements agree with this one."
        self._add_conventions(meaning, stretch)
        first = next((formula for formula in stretch.formulas if formula.chain.relations), None)
        if [step.formula for step in meaning.steps] == [first] and first and not meaning.doubt:
            # The first thing that running text says of a symbol is its definition.
            meaning.is_firm = not first.is_in_statement and not first.is_in_proof and stretch.inherited is None
        return meaning

    def _placed(self, candidate: Candidate, stretch: Stretch) -> Meaning:
        meaning = candidate()
        meaning.sentence = min(meaning.sentence, stretch.formulas[0].sentence, key=lambda sentence: sentence.number)
        if not all(meaning.reach.holds(formula.sentence) for formula in stretch.formulas):
            meaning.reach = meaning.reach.document
        return meaning

    def _first_terms(self, meaning: Meaning) -> object:
        """Two candidates with the same terms need one score only."""
        if meaning.role is Role.SEQUENCE and len(meaning.shape.open_places) == 1:
            with contextlib.suppress(Unusable):
                setting = self._glossary.setting(self._glossary.needed_for(Symbol(meaning.identifier)))
                terms = self._bench.terms(setting, meaning.identifier, range(2, 10))
                if None not in terms:
                    return tuple(terms)
        return meaning

    def _agrees(self, step: Step, meaning: Meaning) -> bool | None:
        others = frozenset(self._glossary.by_identifier.values()) - {meaning}
        key = (step, tuple(meaning.lines), others)
        if key not in self._verdicts or not meaning.lines:
            self._verdicts[key] = agrees(self._glossary, self._bench, step)
        return self._verdicts[key]

    def _score(self, witnesses: list[Step], meaning: Meaning, to_beat: int) -> int:
        """The count stops once it cannot beat `to_beat`. An explicit formula does not count for itself."""
        own = meaning.steps[0].formula if len(meaning.steps) == 1 and not meaning.has_open_values else None
        score = 0
        for place, step in enumerate(witnesses):
            if score + len(witnesses) - place <= to_beat:
                break
            score += step.formula is not own and self._agrees(step, meaning) is True
        return score

    def _candidates(self, stretch: Stretch, is_last_resort: bool) -> Iterator[Candidate]:
        """In the order of trust, which breaks ties."""
        groups = dict.fromkeys(with_siblings(proposal, stretch.proposals) for proposal in stretch.proposals)
        if stretch.inherited:
            groups = dict.fromkeys(g for g in groups if g and _may_start_anew(g[0].step.formula, stretch))
        rules = [group for group in groups if any(proposal.is_rule for proposal in group)][:_MOST_PROPOSALS]
        formulas = [group for group in groups if group and group not in rules][:_MOST_PROPOSALS]
        plans = [plan for group in rules for plan in self.plans_for(group, stretch)]
        yield from (functools.partial(self._planned, plan) for plan in plans)
        is_general = (
            any(cues.ARBITRARY.search(group[0].step.formula.sentence.words) for group in rules[:1]) and not plans
        )
        outline = stretch.shape.outline
        is_named = stretch.inherited is not None and not stretch.inherited.steps
        # `F_n(F_m + 1)` is a product, unless the document also writes `F_n(x)`.
        is_written_so = (
            len(outline.places) == 1 or outline in self._glossary.census.applied or outline.name in ("T", "U")
        )
        if len(stretch.shape.open_places) == len(stretch.shape.labels) and not is_named and is_written_so:
            for naming in self._names.namings_of(
                outline, stretch.formulas[0].region.topic if stretch.inherited else None
            ):
                if is_last_resort or not naming.is_guessed:
                    yield from (functools.partial(self._named, stretch, naming, start) for start in naming.known.starts)
        if (
            not plans
            and not is_general
            and stretch.inherited is None
            and stretch.shape.outline in self._glossary.census.varying
        ):
            yield from self._borrowed(stretch)
        for group in formulas:
            formula = group[0].step.formula
            opens_the_part = formula is stretch.formulas[0] and not formula.is_in_statement
            is_said = formula.mood in (Mood.ASSERTED, Mood.INTRODUCED) and not formula.hedge
            if is_said and not is_general and (stretch.inherited is None or opens_the_part):
                yield functools.partial(self._planned, Plan(group))
        if is_last_resort and not plans:
            for group in rules[:2]:
                formula = group[0].step.formula
                is_first = formula is next(f for f in stretch.formulas if f.chain.relations)
                if is_first or (group[0].head is not None and stretch.inherited is None):
                    yield functools.partial(self._planned, Plan(group))

    def plans_for(self, group: tuple[Proposal, ...], stretch: Stretch) -> list[Plan]:
        """The rule with the nearest sets of first values."""
        number, inside = group[0].step.number, set(stretch.formulas)
        values = [value for value in own_values(group, self._known) if value.formula in inside]
        rule = group[0].step.formula
        if cues.ARBITRARY.search(rule.sentence.words) and "sequence" in rule.sentence.words:
            return []
        # The values of an example are those of one member of the family.
        values = [
            v
            for v in values
            if (example := v.formula.region.nearest(Kind.EXAMPLE)) is None
            or example.holds(rule.sentence)
            or v.formula.mood is Mood.ASSERTED
            and v.is_printed
        ]
        values.sort(
            key=lambda v: (v.is_printed, v.formula.mood is Mood.SUPPOSED, abs(v.formula.sentence.number - number))
        )
        clusters: dict[object, list[Value]] = {}
        for value in values:
            clusters.setdefault(value.formula.sentence, []).append(value)
        chosen = [first_values(group, cluster, False) for cluster in [*clusters.values(), values]]
        return [Plan(group, found) for found in dict.fromkeys(chosen) if found][:_MOST_CLUSTERS]

    def _planned(self, plan: Plan) -> Meaning:
        return self._definer.define(plan)[0]

    def _named(self, stretch: Stretch, naming: Naming, start: str) -> Meaning:
        meaning = named_meaning(self._glossary, stretch.shape.outline, naming, start, stretch.formulas[0].sentence)
        self._glossary.add(meaning)
        return meaning

    def _add_conventions(self, meaning: Meaning, stretch: Stretch) -> None:
        """A sequence that is only named may be counted from another start."""
        if meaning.steps or not meaning.remark:
            return
        for naming in self._names.namings_of(stretch.shape.outline)[:1]:
            for start in naming.known.starts:
                rival = named_meaning(self._glossary, stretch.shape.outline, naming, start, meaning.sentence)
                self._glossary.add(rival, is_visible=False)
                meaning.rivals.append({meaning.identifier: rival.identifier})

    def add_usual_meaning(self, meaning: Meaning) -> None:
        """If a statement is true of the well-known sequence, the misprint may be in the definition instead."""
        for naming in self._names.namings_of(meaning.shape.outline)[:1]:
            start = naming.known.starts[0]
            rival = named_meaning(self._glossary, meaning.shape.outline, naming, start, meaning.sentence)
            self._glossary.add(rival, is_visible=False)
            is_same_rule = characteristic_polynomial(rival) == characteristic_polynomial(meaning)
            if is_same_rule and not self._glossary.parameters_of([meaning]) and not naming.is_guessed:
                meaning.rivals.append({meaning.identifier: rival.identifier})

    def _borrowed(self, stretch: Stretch) -> Iterator[Candidate]:
        """ "The sequence G with G_0 = 0 and G_1 = 1" obeys the rule that was given last."""
        values = [value for value in self._known.values.get(stretch.shape.outline, []) if not value.is_printed]
        values = [value for value in values if value.formula.sentence is values[0].formula.sentence]
        has_own_rule = any(p.shape == stretch.shape and p.is_rule and with_siblings(p, ()) for p in self._known.all)
        if len(values) < 2 or len(stretch.shape.labels) != 1 or has_own_rule:
            return
        earlier = [
            meaning
            for meaning in self._glossary.by_identifier.values()
            if meaning.role is Role.SEQUENCE
            and meaning.is_firm
            and meaning.shape.outline.places == stretch.shape.outline.places
            if len(meaning.links) == len(values) + 1 and meaning.sentence.number <= values[0].formula.sentence.number
        ]
        for lender in sorted(earlier, key=lambda meaning: -meaning.sentence.number)[:2]:
            yield functools.partial(self._with_rule_of, lender, stretch.shape, values)

    def _with_rule_of(self, lender: Meaning, shape: Shape, values: list[Value]) -> Meaning:
        identifier, sentence = self._glossary.new_identifier(shape.name), values[0].formula.sentence
        indices = [index.offset for value in values if (index := index_of(value.head.arguments[0]))]
        meaning = replace(
            lender, shape=shape, identifier=identifier, sentence=sentence, first=min(indices), is_firm=False
        )
        meaning.steps, meaning.rivals = [step for value in values for step in value.steps], []
        meaning.needed_support = len(values) + 1
        meaning.remark = f"Its rule is taken to be that of {lender.shape.name}."
        self._glossary.add(meaning)
        try:
            meaning.links = [
                Link(
                    term_of(identifier, [build.number(index)]),
                    "=",
                    Translator(self._glossary, value.formula).expr(value.node),
                )
                for index, value in zip(indices, values)
            ] + [map_link(lender.links[-1], lambda part: renamed(part, {lender.identifier: identifier}))]
            self._definer.require_values(meaning)
        except Unreadable:
            self._glossary.remove(meaning)
            raise
        return meaning


def _may_start_anew(formula: Formula, stretch: Stretch) -> bool:
    """A letter that has a meaning gets another only at the head of its part, and not from a hypothesis."""
    is_early = formula in [other for other in stretch.formulas if other.chain.relations][:5]
    return is_early and (formula.mood in (Mood.ASSERTED, Mood.INTRODUCED) or not formula.is_in_proof)
