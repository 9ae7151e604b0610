"""Groups the glyphs of a row into words, numbers and signs, and says what each is by its own looks."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto

from checker.importers.manuscript.frontends.pdf import signs
from checker.importers.manuscript.frontends.pdf.atoms import UNKNOWN, Atom, Face, Form
from checker.importers.manuscript.frontends.pdf.formulas.rows import Node, Row
from checker.importers.manuscript.frontends.vocabulary import word_set
from checker.importers.manuscript.notation.vocabulary import FUNCTIONS

TEXT_FACES = (Face.UPRIGHT, Face.SMALL_CAPITALS, Face.ITALIC, Face.ITALIC_OR_MATH, Face.BITMAP)
FUNCTION_WORDS = frozenset([*FUNCTIONS, "lim", "mod", "cot", "tanh", "sup", "inf", "deg", "sgn", "arcsin", "arccos"])
# Short words that are not products of letters, even in the font of the formulas.
SHORT_WORDS = word_set(
    """a A I an as at be by do if If in In is it It no of on On or so So to up us we We As At By To all and any are
    but can few for For get has how its let Let may new non nor not now Now odd one our out put Put say see set Set sum
    the The two use via was who why de la le el en et es un si se"""
)
_LONGEST_MARK = 5
# In ems: a thin space is less, and the space between two words is more.
TOUCHING = 0.19
_WIDEST_GAP_IN_WORD = 0.13


class Use(Enum):
    """Whether a token belongs to a formula."""

    MATH = auto()
    PROSE = auto()
    EITHER = auto()  # digits, brackets and the like, whose neighbours decide


@dataclass(slots=True)
class Token:
    """`gap` is the space before it, in ems. `line` counts printed lines."""

    nodes: list[Node]
    text: str
    gap: float
    use: Use = Use.EITHER
    line: int = 0

    @property
    def atom(self) -> Atom:
        return self.nodes[0].atom

    @property
    def last(self) -> Node:
        return self.nodes[-1]

    @property
    def is_after_space(self) -> bool:
        return self.gap > 0.15

    @property
    def is_word(self) -> bool:
        return self.atom.face in TEXT_FACES and self.text.isalpha()

    @property
    def is_relation(self) -> bool:
        return self.text in signs.RELATIONS or self.text.startswith(("\\overset", "\\underset"))

    @property
    def is_opener(self) -> bool:
        return len(self.text) == 1 and self.text in signs.OPENERS

    @property
    def is_closer(self) -> bool:
        return len(self.text) == 1 and self.text in signs.CLOSERS

    @property
    def needs_operands(self) -> bool:
        return self.use is Use.MATH and (
            self.is_relation or self.text in signs.OPERATORS or self.text in ("/", UNKNOWN)
        )


# What stands beyond either end of a text.
_EDGE = Token([Node(Atom(Form.GLYPH, "", 0, 0, 0, 0, 0, 0, Face.UPRIGHT), 0, 0, 0)], "", 1, Use.PROSE)


@dataclass(frozen=True, slots=True)
class Around:
    """A token with its neighbours."""

    tokens: Sequence[Token]
    place: int

    def _at(self, place: int) -> Token:
        return self.tokens[place] if 0 <= place < len(self.tokens) else _EDGE

    @property
    def token(self) -> Token:
        return self._at(self.place)

    @property
    def before(self) -> Token:
        return self._at(self.place - 1)

    @property
    def after(self) -> Token:
        return self._at(self.place + 1)

    @property
    def next(self) -> Around:
        return Around(self.tokens, self.place + 1)


def text_of(tokens: Sequence[Token]) -> str:
    """As it is printed, without scripts."""
    return "".join(f" {token.text}" if token.is_after_space else token.text for token in tokens).strip()


def tokens_of(row: Row) -> list[Token]:
    """Without regard to their neighbours."""
    tokens: list[Token] = []
    for node in row.nodes:
        gap = (node.left - tokens[-1].last.right) / row.size if tokens else 0
        if tokens and gap < _WIDEST_GAP_IN_WORD and _is_same_token(tokens[-1].last, node):
            tokens[-1].nodes.append(node)
            tokens[-1].text += node.atom.text
        else:
            tokens.append(Token([node], node.atom.text, gap))
    for token in tokens:
        token.use = _use_of_word(token) if token.is_word else _use_of_sign(token)
        # The scripts of prose are not read, which is right for the mark of a footnote only.
        if token.last.below or (token.last.above and len(token.last.above.nodes) > _LONGEST_MARK):
            token.use = Use.MATH
    return tokens


def _is_same_token(last: Node, node: Node) -> bool:
    first, second = last.atom, node.atom
    if last.has_scripts or first.face is not second.face or first.is_bold != second.is_bold:
        return False
    if first.text.isdigit():
        return second.text.isdigit()
    return first.face in TEXT_FACES and _is_letter(first.text) and _is_letter(second.text)


def _is_letter(text: str) -> bool:
    """Capital Greek letters come from the font of the text, and make no words there."""
    return text.isalpha() and not "Α" <= text <= "Ω"


def _use_of_word(token: Token) -> Use:
    word, face, node = token.text, token.atom.face, token.last
    if "Α" <= word <= "Ω" and len(word) == 1:
        return Use.MATH
    if node.above is not None and (len(word) == 1 or (len(word) == 2 and word not in SHORT_WORDS)):
        return Use.MATH
    if face is Face.ITALIC_OR_MATH and word.isascii():
        if len(word) == 1:
            return Use.EITHER if word in SHORT_WORDS else Use.MATH
        return Use.EITHER if len(word) <= 3 and word not in SHORT_WORDS else Use.PROSE
    is_symbol = len(word) == 1 and word.isascii() and face is not Face.ITALIC
    return Use.EITHER if is_symbol or (word in FUNCTION_WORDS and face is Face.UPRIGHT) else Use.PROSE


def _use_of_sign(token: Token) -> Use:
    text, atom = token.text, token.atom
    if text in signs.END_OF_PROOF or text in ("•", "†", "‡", "§", "©"):
        return Use.PROSE
    if atom.face is Face.BITMAP:
        return Use.MATH if text in ("=", "+") else Use.PROSE
    if atom.form is not Form.GLYPH or atom.face not in TEXT_FACES or text in signs.RELATIONS or text in signs.OPERATORS:
        return Use.MATH
    if atom.face is not Face.UPRIGHT:
        return Use.PROSE
    if token.last.has_scripts and (text.isdigit() or text in signs.CLOSERS):
        return Use.MATH
    return Use.EITHER if text.isdigit() or text in "()[]{}|!:;,./…" else Use.PROSE
