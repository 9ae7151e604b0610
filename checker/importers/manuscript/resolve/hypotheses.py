"""The conditions that the text puts on letters, and which formulas they reach."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field, replace

from checker.importers.manuscript.blocks import Kind
from checker.importers.manuscript.discourse import cues
from checker.importers.manuscript.discourse.model import STATEMENTS, Discourse, Formula, Mood, Sentence
from checker.importers.manuscript.discourse.qualities import Description, Quality, descriptions
from checker.importers.manuscript.notation import tree as written
from checker.importers.manuscript.notation.tree import Chain, Unreadable, letters_in, plain_name
from checker.importers.manuscript.resolve.conditions import links_of, number_set, parity
from checker.importers.manuscript.resolve.meanings import Glossary, Meaning
from checker.importers.manuscript.resolve.shapes import head_with, heads_in
from checker.importers.manuscript.resolve.translate import Translator
from checker.language import build
from checker.language.symbols import Symbol
from checker.language.tree import Call, Expr, Link
from checker.language.walk import nodes

_SENTENCES_BACK = 30


@dataclass(frozen=True)
class Hypothesis:
    """A relation, or a quality of `subject`. With neither, it restricts its letters in a way that was not read."""

    formula: Formula
    letters: frozenset[str]
    link: Link | None = None
    quality: Quality | None = None
    subject: Expr | None = None

    @property
    def is_unread(self) -> bool:
        return self.link is None and self.quality is None


@dataclass
class InForce:
    """Each list of hypotheses comes from one place, and the nearest place is first."""

    # Those that the formula's sentence or theorem states for it, or that hold throughout.
    stated: list[list[Hypothesis]] = field(default_factory=list)
    # Those that may still be meant.
    nearby: list[list[Hypothesis]] = field(default_factory=list)


def is_condition(formula: Formula, glossary: Glossary) -> bool:
    """It speaks of plain letters only, and restricts them rather than stating an identity."""
    chain, census = formula.chain, glossary.census
    parts = written.parts_of(chain)
    letters = [part for part in parts if isinstance(part, written.Letter)]
    if not chain.relations or not letters or formula.cell is not None:
        return False
    if chain.relations[0] == "in":
        return all(map(plain_name, written.items_of(chain.members[0])))
    if any(isinstance(part, written.Large | written.Grid | written.Cases) for part in parts):
        return False
    for head in heads_in(parts):
        is_term = head.outline in census.varying and (
            head.outline.places != "_" or head.outline.name not in census.indices or letters_in(head.arguments)
        )
        if is_term and (head.outline.places.strip("(") or head.outline in census.applied):
            return False
    has_power = any(
        getattr(part, "exponent", None) or getattr(part, "operator", "") in ("^", "binom") for part in parts
    )
    if "==" in chain.relations and has_power and formula.mood is Mood.ASSERTED:
        return False
    if set(chain.relations) != {"="}:
        return not all(glossary.find(head_with(letter), formula.sentence) for letter in letters if letter.name != "pi")
    is_irrational = any(isinstance(part, written.Binary) and part.operator == "root" for part in parts)
    is_assignment = all(map(plain_name, written.items_of(chain.members[0]))) and not is_irrational
    if is_assignment:
        return len(chain.members) == 2 or all(map(plain_name, chain.members[:-1])) or formula.mood is not Mood.ASSERTED
    return formula.mood is Mood.SUPPOSED


class Hypotheses:
    """All of a document. `taken` are the formulas that were read as conditions."""

    def __init__(self, discourse: Discourse, glossary: Glossary, defining: set[Formula]) -> None:
        self._glossary, self._sentences = glossary, discourse.sentences
        self._by_formula: dict[Formula, list[Hypothesis]] = defaultdict(list)
        self.taken = {
            f
            for f in discourse.formulas
            if f not in defining and is_condition(f, glossary) and not self._is_about_constant(f)
        }
        for sentence in discourse.sentences:
            for formula in sentence.formulas:
                if formula in self.taken:
                    self._by_formula[formula] += self._from_chain(formula, formula.chain)
            for description in descriptions(sentence):
                self._by_formula[description.formula] += self._from_words(description)
        self._throughout = [s for s in discourse.sentences if cues.LASTING.search(s.words) and self._of(s)]

    def _is_about_constant(self, formula: Formula) -> bool:
        first = formula.chain.members[0]
        if (
            formula.mood is not Mood.ASSERTED
            or formula.chain.relations[0] != "="
            or not isinstance(first, written.Letter)
        ):
            return False
        return (
            first.name not in self._glossary.census.indices
            and self._glossary.find(head_with(first), formula.sentence) is not None
        )

    def _unread(self, formula: Formula, item: object) -> Hypothesis:
        names = (plain_name(letter) or letter.name for letter in letters_in(item))
        return Hypothesis(formula, frozenset(map(self._glossary.free, names)))

    def _from_chain(self, formula: Formula, chain: Chain) -> list[Hypothesis]:
        if chain.relations[0] == "->":
            return []
        if cues.EXCEPTING.search(formula.before):
            return [self._unread(formula, chain)]
        if chain.relations == ("in",) and (kind := number_set(formula.source)):
            subjects = written.items_of(chain.members[0])
            return [h for node in subjects for h in self._from_words(Description(formula, node, Quality[kind.upper()]))]
        try:
            links = links_of(chain, Translator(self._glossary, formula).expr)
        except Unreadable:
            return [self._unread(formula, chain)]
        # No prover can use a bound with a logarithm, and the search for its points is slow.
        if any(isinstance(node, Call) and node.function == "log" for link in links for node in nodes(*link.parts)):
            return [self._unread(formula, chain)]
        return [Hypothesis(formula, frozenset(self._glossary.letters_of(*link.parts)), link) for link in links]

    def _from_words(self, description: Description) -> list[Hypothesis]:
        formula, said = description.formula, description.said
        if isinstance(said, Chain):
            return self._from_chain(formula, said)
        try:
            subject = Translator(self._glossary, formula).expr(description.subject)
        except Unreadable:
            return []
        letters = frozenset(self._glossary.letters_of(subject))
        if said in (Quality.EVEN, Quality.ODD):
            return [Hypothesis(formula, letters, parity(subject, int(said is Quality.ODD)))]
        if said in (Quality.POSITIVE, Quality.NONNEGATIVE):
            return [Hypothesis(formula, letters, Link(subject, ">" if said is Quality.POSITIVE else ">=", build.ZERO))]
        return [Hypothesis(formula, letters, None, None if said is Quality.UNREAD else said, subject)]

    def _of(self, sentence: Sentence) -> list[Hypothesis]:
        return [hypothesis for formula in sentence.formulas for hypothesis in self._by_formula.get(formula, [])]

    def is_assertion(self, formula: Formula) -> bool:
        return bool(formula.chain.relations) and formula not in self.taken and formula.mood is Mood.ASSERTED

    def in_force(self, formula: Formula, meanings: list[Meaning]) -> InForce:
        """`meanings` are those that the formula uses; what their definitions say of parameters holds too."""
        found = self._in_sentence(formula)
        sentence, region = formula.sentence, formula.region
        theorem = region.nearest(*STATEMENTS, Kind.EXERCISE)
        start = max(region.topic.start, sentence.number - _SENTENCES_BACK)
        head = range(theorem.start, min(start, theorem.start + _SENTENCES_BACK)) if theorem else range(0)
        for number in reversed([*head, *range(start, sentence.number)]):
            earlier = self._sentences[number]
            if hypotheses := self._of(earlier):
                is_setting = not any(map(self.is_assertion, earlier.formulas)) or bool(
                    cues.IMPERATIVE.search(earlier.words)
                )
                is_around = earlier.region.holds(sentence)
                is_own_block = earlier.region.body is region.body and region.body.kind not in (
                    Kind.SECTION,
                    Kind.DOCUMENT,
                )
                if is_around and is_own_block and is_setting and not formula.is_in_proof:
                    found.stated.append(hypotheses)
                elif (
                    is_own_block
                    or (is_around and earlier.region.body is theorem)
                    or sentence.paragraph - earlier.paragraph < 3
                ):
                    is_lasting = is_setting and cues.IMPERATIVE.search(earlier.words) or sentence.number - number < 3
                    found.nearby.append([h for h in hypotheses if is_lasting or not _is_one_case(h)])
                elif is_around and cues.IMPERATIVE.search(earlier.words):
                    found.nearby.append([h for h in hypotheses if not _is_one_case(h)])
        for later in self._sentences[sentence.number + 1 : sentence.number + 3]:
            if later.region.body is region.body and not any(map(self.is_assertion, later.formulas)):
                found.nearby.append([h for h in self._of(later) if not _is_one_case(h)])
        # A theorem that says "for all integers m" says all about its m.
        own = {name for group in found.stated for h in group if h.quality is Quality.INTEGER for name in h.letters}
        for lasting in (self._of(s) for s in reversed(self._throughout) if s.number < sentence.number):
            found.stated.append([hypothesis for hypothesis in lasting if not hypothesis.letters & own])
            found.nearby.append(lasting)
        if cues.IN_GENERAL.search(" ".join(other.before for other in sentence.formulas)):
            found.nearby = [[h for h in group if not _is_narrowing(h)] for group in found.nearby]
        for meaning in meanings:
            others = {name for place, name in enumerate(meaning.placeholders) if place not in meaning.index_places}
            parameters = others | self._glossary.parameters_of([meaning])
            around = self._sentences[
                max(meaning.sentence.region.start, meaning.sentence.number - 1) : meaning.sentence.number + 1
            ]
            found.stated.append(
                [
                    h
                    for s in around
                    for h in self._of(s)
                    if h.letters <= parameters and not (h.link and h.link.relation == "=")
                ]
            )
        return found

    def _in_sentence(self, formula: Formula) -> InForce:
        """Conditions stand in groups between the assertions. They lead them, they follow one, or they end its row."""
        formulas = formula.sentence.formulas
        rows = {other.row for other in formulas if other.row and other.chain.relations and other not in self.taken}
        groups: list[list[Hypothesis]] = [[]]
        own, on_rows, words = 0, [], [""]
        for other in formulas:
            words[-1] += " " + other.before
            if other is formula or self.is_assertion(other):
                groups.append([])
                words.append("")
                own = len(groups) - 1 if other is formula else own
            elif other.row in rows:
                on_rows += self._by_formula.get(other, [])
            else:
                groups[-1] += self._by_formula.get(other, [])
        found = InForce([[h for h in on_rows if h.formula.row == formula.row]], [[h] for h in on_rows])
        found.nearby += [group for group in [*reversed(groups[:own]), *groups[own:]] if group]
        if groups[own] and (own == len(groups) - 1 or not groups[0] or groups[own][0].formula.before.startswith("(")):
            found.stated.append(groups[own])
        if groups[0] or not any(groups[own:]):
            for place in reversed(range(own)):
                between = " ".join(words[place + 1 : own])
                found.stated.append([after for h in groups[place] for after in _carried_on(h, between)])
        # A range at the end serves every formula of the sentence; a parity there only the last.
        later = groups[-1] if groups[0] else next(filter(None, groups[own:]), [])
        found.stated.append([hypothesis for hypothesis in later if not _is_narrowing(hypothesis)])
        return found


def _is_narrowing(hypothesis: Hypothesis) -> bool:
    """It picks some of the indices, and is more than a bound."""
    return hypothesis.quality is Quality.PRIME or (
        hypothesis.link is not None and hypothesis.link.relation in ("=", "|")
    )


def _carried_on(hypothesis: Hypothesis, words: str) -> list[Hypothesis]:
    """What is left of a condition for a later formula of its sentence, after these words."""
    link = hypothesis.link
    if cues.OTHERWISE.search(words):
        if link is not None and isinstance(link.left, Call) and link.left.arguments[1:] == (build.number(2),):
            return [replace(hypothesis, link=parity(link.left.arguments[0], int(link.right == build.ZERO)))]
        return [Hypothesis(hypothesis.formula, hypothesis.letters)]
    return [] if cues.IN_GENERAL.search(words) and _is_narrowing(hypothesis) else [hypothesis]


def _is_one_case(hypothesis: Hypothesis) -> bool:
    """Such as the `n = 1` that starts an induction."""
    link = hypothesis.link
    is_assignment = link is not None and link.relation == "=" and link.modulus is None and isinstance(link.left, Symbol)
    return is_assignment and len(hypothesis.letters) == 1
