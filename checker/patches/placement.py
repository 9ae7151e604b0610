"""Finds where a refuted claim stands in the source, and edits it there."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from checker import limits
from checker.claimfile.model import Claim
from checker.diagnostics import InputError
from checker.errata.corrections import Correction
from checker.importers.documents import Settings
from checker.importers.manuscript.bench import Bench
from checker.importers.manuscript.discourse.model import Formula
from checker.importers.manuscript.frontends.tex.tokens import text_of
from checker.importers.manuscript.importer import resolve
from checker.importers.manuscript.notation.tree import Chain, Node, Unreadable
from checker.importers.manuscript.resolve.statements import statement_of
from checker.importers.manuscript.resolve.steps import Step, steps_of
from checker.language import build
from checker.language.tree import Expr, Link, Values
from checker.language.walk import nodes
from checker.patches import proposals
from checker.patches.bounds import Bound, moved_bound, stated_bound
from checker.patches.notation import Conventions, Notation, member_meaning
from checker.patches.omissions import LeftOut
from checker.patches.rewriting import Rewriter, has_same_head
from checker.patches.sameness import is_same
from checker.patches.versions import Version

_NOT_PLACED = "its correction could not be written into the source"
_MODELS = 8


@dataclass(frozen=True)
class _Side:
    """A member of a chain, or its modulus if `place` is None. `formula` counts through the document."""

    formula: int
    place: int | None

    def of(self, chain: Chain) -> Node | None:
        return chain.modulus if self.place is None else chain.members[self.place]

    def put(self, chain: Chain, node: Node) -> Chain:
        if self.place is None:
            return replace(chain, modulus=node)
        return replace(chain, members=(*chain.members[: self.place], node, *chain.members[self.place + 1 :]))


class Placer:
    """Symbols keep the meanings that they have in `original`, whose claims are `claims`."""

    def __init__(self, original: Version, claims: Sequence[Claim], settings: Settings) -> None:
        self._original, self._claims = original, claims
        title = original.document.title or ""
        self._glossary = resolve(original.discourse, Bench(), title, settings.define, settings.assume).glossary
        self._links: dict[Step, Link] = {}
        for step in (step for formula in original.formulas for step in steps_of(formula)):
            with contextlib.suppress(Unreadable):
                if not (statement := statement_of(self._glossary, step)).is_rounded:
                    self._links[step] = statement.link
        self._notations: dict[int, Notation] = {}
        self._readings = 0

    def corrected(self, version: Version, claims: Sequence[Claim], correction: Correction) -> Version:
        """`claims` are the links of the corrected chain. Raises LeftOut."""
        self._readings = 0
        for claim, new in zip(claims, correction.statement.links):
            assert claim.statement is not None
            old = claim.statement.links[0]
            if "range" in correction.kinds:
                return self._with_bound(version, self._step_of(claim), moved_bound(claim, correction))
            if old != new:
                version = self._with_link(version, self._step_of(claim), old, new)
        return version

    def _step_of(self, claim: Claim) -> Step:
        """The same formula may stand twice on a line; then the order decides."""
        assert claim.statement is not None
        link, place = claim.statement.links[0], (claim.file, claim.line)
        twins = [other for other in self._claims if (other.file, other.line) == place and other.text == claim.text]
        steps = [
            step
            for step, read in self._links.items()
            if (step.formula.file, step.line) == place and read.relation == link.relation
            if len(read.parts) == len(link.parts) and all(map(is_same, read.parts, link.parts))
        ]
        if len(steps) != len(twins):
            raise LeftOut("it was checked in another form than it is printed in")
        return steps[twins.index(claim)]

    def _with_link(self, version: Version, step: Step, old: Link, new: Link) -> Version:
        number = self._original.formulas.index(step.formula)
        sides = (self._left_side(step), _Side(number, step.place + 1), _Side(number, None))
        for side, before, after in zip(sides, old.parts, new.parts):
            if before != after:
                version = self._with_side(version, side, before, after)
        if old.relation != new.relation:
            version = self._with_relation(version, number, step.place, new.relation)
        return version

    def _left_side(self, step: Step) -> _Side:
        """Where words interrupt a chain, it is printed at the end of the formula before them."""
        formulas, previous = self._original.formulas, step.formula.previous
        if not step.place and step.formula.is_resumed and previous is not None:
            return _Side(formulas.index(previous), len(previous.chain.relations))
        return _Side(formulas.index(step.formula), step.place)

    def _with_bound(self, version: Version, step: Step, bound: Bound) -> Version:
        stated = stated_bound(step.formula, bound.name, self._original.formulas)
        side = _Side(self._original.formulas.index(stated.formula), stated.place)
        return self._with_side(version, side, build.number(stated.value), build.number(bound.start - stated.gap))

    def _meaning(self, version: Version, side: _Side) -> Expr | None:
        node = side.of(version.formulas[side.formula].chain)
        return None if node is None else member_meaning(self._glossary, self._original.formulas[side.formula], node)

    def _with_side(self, version: Version, side: _Side, old: Expr, new: Expr) -> Version:
        current = self._meaning(version, side)
        if is_same(current, new):
            return version  # the link before it shares this member
        if not is_same(current, old):
            raise LeftOut("another correction has changed it already")
        formula = version.formulas[side.formula]

        def reads(text: str, expr: Expr) -> bool:
            def is_intended(edited: Version, chain: Chain) -> bool:
                node = side.of(chain) if len(chain.members) == len(formula.chain.members) else None
                is_alone = node is not None and side.put(formula.chain, node) == chain
                return is_alone and is_same(self._meaning(edited, side), expr)

            return self._is_read_as(version, side.formula, text, is_intended)

        window = _window(version, formula)
        rewriter = Rewriter(self._notation(side.formula), window, lambda wanted: self._models(side.formula, wanted))
        text = rewriter.edited(window, old, new, reads)
        if text is None:
            raise LeftOut(_NOT_PLACED)
        return _with_window(version, formula, text)

    def _with_relation(self, version: Version, number: int, place: int, new: str) -> Version:
        formula = version.formulas[number]
        relations = formula.chain.relations
        wanted = replace(formula.chain, relations=(*relations[:place], new, *relations[place + 1 :]))
        document = version.file(formula.file).text
        for text in proposals.with_other_relation(_window(version, formula), relations[place], new, document):
            if self._is_read_as(version, number, text, lambda _, chain: chain == wanted):
                return _with_window(version, formula, text)
        raise LeftOut(_NOT_PLACED)

    def _is_read_as(
        self, version: Version, number: int, text: str, is_intended: Callable[[Version, Chain], bool]
    ) -> bool:
        """Whether, with `text` for the lines of a formula, that one reads as intended and all others as before."""
        self._readings += 1
        if self._readings > limits.PATCH_READINGS:
            raise LeftOut(f"{_NOT_PLACED} within the limit of {limits.PATCH_READINGS} attempts")
        edited = _with_window(version, version.formulas[number], text)
        try:
            chains = [formula.chain for formula in edited.formulas]
        except (InputError, UnicodeEncodeError):
            return False
        if len(chains) != len(version.formulas) or not is_intended(edited, chains[number]):
            return False
        if _definitions(edited, number) != _definitions(version, number):
            return False  # a macro may be defined on the formula's own line
        return all(
            place == number or chain == formula.chain or _is_resumed_alike(formula, chain)
            for place, (formula, chain) in enumerate(zip(version.formulas, chains))
        )

    def _notation(self, number: int) -> Notation:
        if number not in self._notations:
            original, formula = self._original, self._original.formulas[number]
            conventions = Conventions(original.macros_at(formula), original.discourse.long_names, original.is_markdown)
            self._notations[number] = Notation(self._glossary, formula, conventions)
        return self._notations[number]

    def _models(self, number: int, wanted: Expr) -> Iterator[str]:
        """The source of the nearest formulas that show a symbol."""
        here = self._original.formulas[number].sentence.number
        showing = dict.fromkeys(
            step.formula
            for step, link in self._links.items()
            if not isinstance(link.right, Values) and any(has_same_head(node, wanted) for node in nodes(*link.parts))
        )
        nearest = sorted(showing, key=lambda formula: (formula.cell is not None, abs(formula.sentence.number - here)))
        return (_window(self._original, formula) for formula in nearest[:_MODELS])


def _is_resumed_alike(formula: Formula, chain: Chain) -> bool:
    """A chain that goes on after words has its first member from the formula before it."""
    return (
        formula.is_resumed and replace(chain, members=(formula.chain.members[0], *chain.members[1:])) == formula.chain
    )


def _definitions(version: Version, number: int) -> dict[str, str]:
    return {name: text_of(macro.body) for name, macro in version.macros_at(version.formulas[number]).items()}


def _window(version: Version, formula: Formula) -> str:
    return version.extent_of(formula).of(version.file(formula.file).text)


def _with_window(version: Version, formula: Formula, text: str) -> Version:
    return version.with_file(version.file(formula.file).with_text(version.extent_of(formula), text))
