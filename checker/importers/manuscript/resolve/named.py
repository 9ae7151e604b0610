"""Sequences and constants that a document only names."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass

from checker.importers.manuscript.discourse import cues
from checker.importers.manuscript.discourse.model import Discourse, Region, Sentence
from checker.importers.manuscript.notation.tree import items_of, plain_name
from checker.importers.manuscript.resolve.meanings import Glossary, Meaning, Role
from checker.importers.manuscript.resolve.shapes import Outline, Shape, head_of, open_shape
from checker.importers.manuscript.resolve.special_cases import renamed
from checker.language.parser import parse_statement
from checker.language.scope import Scope
from checker.language.tree import Link
from checker.language.walk import map_link


@dataclass(frozen=True)
class Known:
    """`starts` are the first values in use, the most usual first. With `x` in its rule it is a polynomial."""

    name: str
    pattern: str
    letters: str
    rule: str
    starts: tuple[str, ...]

    @property
    def layouts(self) -> tuple[str, ...]:
        return ("_(",) if "x" in self.rule else ("_", "(")


_FIBONACCI = r"Fibb?onn?acc?i|Фибоначч?и|[斐费]波[那纳拉]契|フィボナッチ|피보나치"
_LUCAS = r"(?<![a-z][-–])(?<![a-z]--)Lucas(?![-–])|Люка|卢卡斯|リュカ"
_SUM_OF_TWO, _SUM_OF_THREE = "S(n-1) + S(n-2)", "S(n-1) + S(n-2) + S(n-3)"
KNOWN = (
    Known("Fibonacci", _FIBONACCI, "F f Fib fib FIB", _SUM_OF_TWO, ("0 1", "1 1", "1 2", "1 0")),
    Known("Lucas", _LUCAS, "L l ell Luc Lucas", _SUM_OF_TWO, ("2 1", "1 3")),
    Known("Pell", r"Pell\b(?![-–]{1,2}Lucas|['’]s| eq)|Пелл?я|佩尔", "P", "2S(n-1) + S(n-2)", ("0 1", "1 2")),
    Known("Pell-Lucas", r"Pell[-–]{1,2}Lucas|companion Pell", "Q", "2S(n-1) + S(n-2)", ("2 2", "1 1")),
    Known("Jacobsthal", r"Jacobsthal(?![-–]{1,2}Lucas)", "J", "S(n-1) + 2S(n-2)", ("0 1", "1 1")),
    Known("Jacobsthal-Lucas", r"Jacobsthal[-–]{1,2}Lucas", "j", "S(n-1) + 2S(n-2)", ("2 1",)),
    Known("balancing", r"(?<![-–])[Bb]alancing", "B", "6S(n-1) - S(n-2)", ("0 1", "1 6")),
    Known("Lucas-balancing", r"Lucas[-–]{1,2}[Bb]alancing", "C", "6S(n-1) - S(n-2)", ("1 3",)),
    Known("Tribonacci", r"[Tt]ribonacci(?![-–])", "T", _SUM_OF_THREE, ("0 1 1", "0 0 1", "1 1 2", "1 1 1")),
    Known("Padovan", "Padovan", "P", "S(n-2) + S(n-3)", ("1 1 1", "1 0 0", "0 0 1", "0 1 0", "1 0 1", "0 1 1")),
    Known("Perrin", "Perrin", "R E", "S(n-2) + S(n-3)", ("3 0 2",)),
    Known("Leonardo", "Leonardo (?:number|sequence)", "Le", "S(n-1) + S(n-2) + 1", ("1 1",)),
    Known(
        "Catalan",
        r"Catalan (?:number|sequence)|n\w+ de Catalan|卡特兰数|Каталана",
        "C c",
        "(4n-2)/(n+1) * S(n-1)",
        ("1",),
    ),
    Known(
        "Fibonacci polynomials",
        rf"(?:{_FIBONACCI}).{{0,20}}(?:polynom|多项式)|poli?y?n[oô]m\w+ de Fibonacci",
        "F f",
        "x S(n-1, x) + S(n-2, x)",
        ("0 1", "1 x"),
    ),
    Known("Lucas polynomials", r"Lucas polynom", "L l", "x S(n-1, x) + S(n-2, x)", ("2 x",)),
    Known("Chebyshev, first kind", r"(?i)T?che[bv]\w+|Чебыш", "T", "2x S(n-1, x) - S(n-2, x)", ("1 x",)),
    Known("Chebyshev, second kind", r"(?i)T?che[bv]\w+|Чебыш", "U", "2x S(n-1, x) - S(n-2, x)", ("1 2x",)),
)
_MODIFIED = re.compile(r"(?i)generali[sz]|-$|gaussian|periodic|modified|weighted|complex|dual|обобщ|广义")
_GOLDEN_LETTERS = ("phi", "varphi", "Phi", "tau")
_CONJUGATES = ("psi", "phihat", "varphihat", "phibar", "varphibar", "phiprime", "varphiprime")


@dataclass(frozen=True)
class Naming:
    """`is_declared` if the sentence itself ties the letter to the name."""

    known: Known
    sentence: Sentence
    is_declared: bool
    # The document never says the name; only the letter suggests it.
    is_guessed: bool = False


class Names:
    """The well-known names in a document."""

    def __init__(self, discourse: Discourse, title: str) -> None:
        self._namings: dict[str, list[Naming]] = {}
        self._golden = [s for s in discourse.sentences if cues.GOLDEN_RATIO.search(s.words)]
        self._first = discourse.sentences[0] if discourse.sentences else None
        for sentence in discourse.sentences:
            words = sentence.words + (title if sentence is self._first else "")
            named = [known for known in KNOWN if re.search(known.pattern, words)]
            mentioned = {
                head.outline.name
                for f in sentence.formulas
                if not f.chain.relations
                for node in items_of(f.chain.members[0])
                if (head := head_of(node)) and head.arguments
            }
            for known in named:
                is_plain = not _MODIFIED.search(words)
                letters = set(known.letters.split())
                if len(named) == len(mentioned) == 1 and is_plain and _gives_the_name(words, known):
                    letters |= mentioned
                for letter in letters:
                    self._namings.setdefault(letter, []).append(
                        Naming(known, sentence, letter in mentioned and is_plain)
                    )

    def namings_of(self, outline: Outline, within: Region | None = None) -> list[Naming]:
        """One for each name, with the declared ones first."""
        fitting = [naming for naming in self._namings.get(outline.name, []) if outline.places in naming.known.layouts]
        fitting = [naming for naming in fitting if within is None or within.holds(naming.sentence)]
        if not fitting and within is None and self._first and len(outline.places) == 1:
            usual = [known for known in KNOWN[:2] if outline.name in known.letters.split()]
            fitting = [Naming(known, self._first, False, is_guessed=len(outline.name) == 1) for known in usual]
        fitting.sort(key=lambda naming: not naming.is_declared)
        first: dict[Known, Naming] = {}
        for naming in fitting:
            first.setdefault(naming.known, naming)
        return list(first.values())

    def golden_ratios(self, glossary: Glossary, defined: set[Shape]) -> Iterator[Meaning]:
        """For letters that are said to be the golden ratio, or that usually are where Fibonacci is named."""
        said = {
            name: sentence
            for sentence in reversed(self._golden)
            for formula in sentence.formulas
            if (name := plain_name(formula.chain.members[0]))
            and len(name) > 1
            and formula.chain.relations[:1] in ((), ("≈",))
        }
        context = self._golden[:1] or [naming.sentence for naming in self._namings.get("F", [])[:1]]
        context += [formula.sentence for formula in glossary.census.mentions.get(Outline("F", "_"), [])[:1]]
        usual = [*_GOLDEN_LETTERS[:3], *_CONJUGATES] if context else []
        for name in dict.fromkeys([*said, *usual]):
            outline = Outline(name)
            if (
                outline in glossary.census.mentions
                and not glossary.meanings_of(outline)
                and Shape(outline) not in defined
            ):
                if Outline(name, "(") in glossary.census.applied:
                    continue
                sentence = said.get(name) or context[0]
                identifier = glossary.new_identifier(name)
                sign = "-" if name in _CONJUGATES else "+"
                links = _parsed([f"S = (1 {sign} sqrt(5))/2"], identifier, Scope(scalars=frozenset("S")))
                meaning = Meaning(Shape(outline), Role.CONSTANT, identifier, sentence, sentence.region.document, links)
                meaning.remark = (
                    "It is taken from the name golden ratio."
                    if name in said
                    else "It is the usual meaning of the letter."
                )
                meaning.is_firm = name in said and len(said) == 1
                yield meaning


def _gives_the_name(words: str, known: Known) -> bool:
    """Not so in "let z(p) be the period of the Fibonacci sequence", where the letter only has to do with it."""
    about = r"(?<!sequence)(?<!term)(?<!element)(?<!member) +(?:of|in|for) +(?:the +|a +)?"
    is_only_about = re.search(rf"(?i)\bmodulo\b|{about}(?:{known.pattern.removeprefix('(?i)')})", words)
    return not is_only_about and bool(re.search(r"(?i)\b(be|is|denotes?)\b", words))


def is_named_in(words: str, letter: str) -> bool:
    """Whether the words name a sequence that usually has this letter."""
    return not _MODIFIED.search(words) and any(
        letter in k.letters.split() and re.search(k.pattern, words) for k in KNOWN
    )


def _parsed(lines: list[str], identifier: str, scope: Scope) -> list[Link]:
    links = (parse_statement(line, scope).links[0] for line in lines)
    return [map_link(link, lambda part: renamed(part, {"S": identifier})) for link in links]


def named_meaning(glossary: Glossary, outline: Outline, naming: Naming, start: str, sentence: Sentence) -> Meaning:
    """Under the convention `start`, from `sentence` on."""
    known, identifier = naming.known, glossary.new_identifier(outline.name)
    source = (
        f"its usual meaning, {known.name}" if naming.is_guessed else f"the name {known.name} on {naming.sentence.place}"
    )
    is_usual = outline.name in known.letters.split()
    rest = ", x" if "x" in known.rule else ""
    lines = [f"S({index}{rest}) = {value}" for index, value in enumerate(start.split())] + [
        f"S(n{rest}) = {known.rule}"
    ]
    links = _parsed(lines, identifier, Scope(frozenset("S"), frozenset("nx"), {"S": 2} if rest else {}))
    whole = sentence.region.document
    return Meaning(
        open_shape(outline),
        Role.SEQUENCE,
        identifier,
        sentence,
        whole,
        links,
        placeholders=("n", "x") if rest else ("n",),
        index_places=(0,),
        first=0,
        remark=f"{outline.name} is taken from {source}.",
        doubt=f"the document never says what {outline.name} is" if naming.is_guessed else "",
        needed_support=2
        if naming.is_guessed
        else int(not is_usual or (not naming.is_declared and outline.name.islower())),
        is_firm=start == known.starts[0]
        and not naming.is_guessed
        and (naming.is_declared or known is KNOWN[0] and outline.name.startswith("F")),
    )
