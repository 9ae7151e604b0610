"""Cuts running text into its words and its formulas."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, groupby

from checker.importers.manuscript.frontends.pdf import signs
from checker.importers.manuscript.frontends.pdf.atoms import UNKNOWN, Face, Form
from checker.importers.manuscript.frontends.pdf.formulas.boundaries import settle
from checker.importers.manuscript.frontends.pdf.formulas.names import QUANTIFIERS
from checker.importers.manuscript.frontends.pdf.formulas.spelling import WIDE_GAP
from checker.importers.manuscript.frontends.pdf.formulas.tokens import FUNCTION_WORDS, TOUCHING, Token, Use
from checker.importers.manuscript.frontends.pdf.layout.headings import label_length
from checker.importers.manuscript.frontends.pdf.layout.lines import Line

# In ems.
_WORD_SPACE = 0.3
_LONGEST_CONDITION = 5
_SET_WITH_SPACE = {",", "|", "…", "⋯", ":", *FUNCTION_WORDS, *signs.LARGE_OPERATORS}
_DASHES = ("-", "–", "—")


def runs_of(lines: Sequence[Line]) -> Iterator[list[Token]]:
    """Each run is wholly prose or is one formula. The `line` of a token is its place in `lines`."""
    tokens = _joined(lines)
    label = label_length(lines[0])
    for token in tokens[:label]:
        token.use = Use.PROSE
    settle(tokens[label:], is_formula=False)
    _note_dashes(tokens)
    runs = [list(run) for _, run in groupby(tokens, key=lambda token: token.use)]
    for before, run in zip([[], *runs], runs):
        if run[0].use is Use.MATH:
            if _starts_with_quantified_letter(before, run):
                yield [run.pop(0)]
            for formula in _apart(run):
                yield from _without_outer_brackets(formula)
        else:
            yield run


def _joined(lines: Sequence[Line]) -> list[Token]:
    tokens: list[Token] = []
    for place, line in enumerate(lines):
        own = [replace(token, line=place) for token in line.tokens]
        own[0].gap = _WORD_SPACE if tokens else 0
        if len(tokens) > 1 and tokens[-1].text == "-" and own[0].is_word:
            own[0].gap = 0
            if tokens[-2].is_word and len(tokens[-2].text) > 1 and own[0].text[0].islower():
                # The word was only broken.
                start = tokens[-2]
                tokens[-2:] = []
                own[0] = replace(start, nodes=start.nodes + own[0].nodes, text=start.text + own[0].text, use=Use.PROSE)
        tokens += own
    return tokens


def _note_dashes(tokens: Sequence[Token]) -> None:
    """A dash between two formulas may be meant as a minus sign. To read them apart could cut an equation short."""
    for before, dash, after in zip(tokens, tokens[1:], tokens[2:]):
        if dash.text in _DASHES and before.use is Use.MATH and (after.use is Use.MATH or after.text.isdigit()):
            dash.use = after.use = Use.MATH
            _make_unknown(dash)


def _starts_with_quantified_letter(before: list[Token], run: list[Token]) -> bool:
    """As in "for all n F_n > 0", where only a space stands between two formulas."""
    if not before or before[-1].text not in QUANTIFIERS or len(run) < 3 or run[0].last.has_scripts:
        return False
    return run[0].text.isalpha() and run[1].gap > TOUCHING and not run[1].needs_operands and run[1].text not in ",|"


def _apart(run: list[Token]) -> Iterator[list[Token]]:
    """Two formulas may follow each other with only a space between them, as in "if n > 1 F_n > 0".

    After more than a short condition, the space may as well stand in a product, and neither reading is sure.
    """
    start = depth = 0
    for place, token in enumerate(run):
        last = run[place - 1]
        if place > start and not depth and _is_between_operands(last, token):
            before, after = run[start:place], run[place:]
            if _has_relation(before) and _has_relation(after):
                is_condition = len(before) <= _LONGEST_CONDITION and (last.text.isdigit() or not before[0].last.below)
                if is_condition or token.gap > WIDE_GAP or token.line != last.line:
                    yield before
                    start = place
                else:
                    _make_unknown(token)
        depth = max(0, depth + token.is_opener - token.is_closer)
    yield run[start:]


def _make_unknown(token: Token) -> None:
    token.nodes = [replace(token.last, atom=replace(token.atom, form=Form.GLYPH, text=UNKNOWN))]
    token.text = UNKNOWN


def _is_between_operands(last: Token, token: Token) -> bool:
    if last.needs_operands or token.needs_operands or {last.text, token.text} & _SET_WITH_SPACE:
        return False
    if last.text.startswith(("\\sum", "\\prod", "\\lim")):
        return False
    # TeX adds thin spaces and margins around a fraction or a tall bracket, and room for an italic letter's overhang.
    room = 0.29 + 0.14 * (last.text[-1:].isalpha() and not last.last.has_scripts)
    room += 0.13 * sum(each.atom.form in (Form.STACK, Form.COLUMN) for each in (last, token))
    return token.gap > room or token.line != last.line


def _has_relation(tokens: Sequence[Token]) -> bool:
    """Outside brackets. One inside them is an aside, such as "(n > 0)"."""
    depths = accumulate(token.is_opener - token.is_closer for token in tokens)
    return any(token.is_relation and depth <= 0 for token, depth in zip(tokens, depths))


def _without_outer_brackets(formula: list[Token]) -> Iterator[list[Token]]:
    """A bracket at either end that has no partner is one of the text."""
    start, end = 0, len(formula)
    balance = sum(token.is_opener - token.is_closer for token in formula)
    if balance > 0 and _is_of_text(formula[0], "(["):
        start = 1
    elif balance < 0 and _is_of_text(formula[-1], ")]"):
        end -= 1
    for token in formula[:start] + formula[end:]:
        token.use = Use.PROSE
    yield from filter(None, (formula[:start], formula[start:end], formula[end:]))


def _is_of_text(token: Token, brackets: str) -> bool:
    return token.text in set(brackets) and token.atom.face is Face.UPRIGHT and not token.last.has_scripts
