"""Turns the inlines of pandoc's tree into words and formulas, and counts what is lost on the way."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from typing import Any, TypeAlias

from checker.importers.manuscript.blocks import Math, Span
from checker.importers.manuscript.frontends.events import Aside, Event, Mark, Word
from checker.importers.manuscript.frontends.markdown.formulas import Formulas
from checker.importers.manuscript.frontends.markup.characters import INVISIBLE, SUBSCRIPTS, SUPERSCRIPTS
from checker.importers.manuscript.frontends.pandoc.atoms import LINE_BREAK, SCRIPTS, Atom, Look
from checker.importers.manuscript.frontends.pandoc.hand_set import with_hand_set
from checker.importers.manuscript.frontends.pandoc.lifted import STAND_IN, Lifted, Loss
from checker.importers.manuscript.frontends.pandoc.typed_tex import with_typed_tex
from checker.importers.manuscript.frontends.sources import Sources

# A block or an inline of pandoc's JSON: its type is under "t", and its contents under "c".
Node: TypeAlias = dict[str, Any]

_SMALL = "".join([*SUPERSCRIPTS, *SUBSCRIPTS])
_ATOM = re.compile(rf"{STAND_IN}|[0-9]+|[^\W\d_{_SMALL}\u2e80-\ud7ff]+|[\u2e80-\ud7ff]+|[^{INVISIBLE}]")
_LOOKS = {
    "Emph": Look.ITALIC, "Strong": Look.BOLD, "SmallCaps": Look.BOLD, "Subscript": Look.LOWERED,
    "Superscript": Look.RAISED, "Underline": Look.MARKED, "Strikeout": Look.MARKED,
}  # fmt: skip
_SPACES = {"Space": " ", "SoftBreak": "\n", "LineBreak": LINE_BREAK}


class Inlines:
    """`line` is the current line of the file; or, without `has_lines`, the number of the paragraph."""

    def __init__(
        self,
        lifted: list[Lifted],
        sources: Sources,
        has_lines: bool,
        is_word: bool,
        read_blocks: Callable[[list[Node]], list[Event]],
    ) -> None:
        self.line = 1 if has_lines else 0
        self.losses: Counter[Loss] = Counter()
        self.unseen = dict(enumerate(lifted))
        self._lifted, self._sources, self._read_blocks = lifted, sources, read_blocks
        self.has_lines, self._is_word = has_lines, is_word
        self._formulas = Formulas(sources, is_markdown=False)
        self._is_sentence_open = False

    @property
    def span(self) -> Span:
        return Span(self._sources.path, max(self.line, 1), max(self.line, 1))

    def paragraph(self, nodes: list[Node], is_counted: bool = True) -> list[Event]:
        if not self.has_lines and (is_counted or not self.line):
            self.line += 1
        atoms = _with_one_space(self._atoms(nodes, Look.PLAIN))
        self._sources.count("".join(atom.formula.tex if atom.formula else atom.text for atom in atoms), self.span.file)
        atoms = self._with_pictures_told(with_typed_tex(atoms, self._warn))
        self.losses.update(atom.formula.loss for atom in atoms if atom.formula and atom.formula.loss)
        atoms = with_hand_set(atoms, self._is_word)
        self.losses.update(Loss.HAND_SET for atom in atoms if atom.formula and atom.formula.loss is Loss.HAND_SET)
        return self._events(atoms)

    def _warn(self, line: int, message: str) -> None:
        self._sources.warn(self._sources.path, line, message)

    def _atoms(self, nodes: list[Node], look: Look) -> list[Atom]:
        atoms: list[Atom] = []
        for node in nodes:
            kind, content = node["t"], node.get("c")
            if kind == "Str":
                atoms += self._text(node["c"], look)
            elif kind in _SPACES:
                atoms.append(Atom(_SPACES[kind], self.line, look))
            elif kind in _LOOKS:
                is_twice_moved = bool(look & _LOOKS[kind] & SCRIPTS)
                atoms += self._atoms(node["c"], look | (Look.MARKED if is_twice_moved else _LOOKS[kind]))
            elif content is not None:
                atoms += self._compound(kind, content, look)
        return atoms

    def _compound(self, kind: str, content: list[Any], look: Look) -> list[Atom]:
        if kind in ("Link", "Cite"):
            return self._atoms(content[1], look | Look.LINK)
        if kind == "Span":
            return self._atoms(content[1], look)
        if kind == "Quoted":
            return [Atom("“", self.line, look), *self._atoms(content[1], look), Atom("”", self.line, look)]
        if kind == "Code":
            return self._text(content[1], look | Look.CODE)
        if kind == "Note":
            span, is_open = self.span, self._is_sentence_open
            aside = Aside(span, self._read_blocks(content), "Footnote")
            self.line, self._is_sentence_open = span.line, is_open
            return [Atom("", self.line, aside=aside)]
        if kind == "Math":
            return [Atom("", self.line, formula=Lifted(content[1], content[0]["t"] == "DisplayMath"))]
        if kind == "Image":
            return [Atom("", self.line, formula=Lifted("", loss=Loss.PICTURE))]
        # Raw markup may set text in any way, so it spoils a formula that it touches.
        is_harmless = kind == "RawInline" and re.match(r"</?(?:ref|br|p|div|center|blockquote|!--)", content[1])
        return [] if is_harmless else [Atom("\N{REPLACEMENT CHARACTER}", self.line, Look.MARKED)]

    def _text(self, text: str, look: Look) -> list[Atom]:
        atoms = []
        for match in _ATOM.finditer(text):
            if match["line"]:
                if self.has_lines:
                    self.line = int(match["line"])
            elif match["formula"]:
                formula = self._lifted[int(match["formula"])]
                self.unseen.pop(int(match["formula"]), None)
                if self.has_lines:
                    self.line = formula.line or self.line
                if formula.tex.strip():
                    atoms.append(Atom("", self.line, look, formula))
            elif match[0] in SUPERSCRIPTS:
                atoms.append(Atom(SUPERSCRIPTS[match[0]], self.line, look | Look.RAISED))
            elif match[0] in SUBSCRIPTS:
                atoms.append(Atom(SUBSCRIPTS[match[0]], self.line, look | Look.LOWERED))
            else:
                atoms.append(Atom(match[0], self.line, look))
        return atoms

    def _with_pictures_told(self, atoms: list[Atom]) -> list[Atom]:
        """A picture may be a formula if it stands in a sentence. One between sentences, or an icon, is a figure."""
        result = []
        for place, atom in enumerate(atoms):
            if atom.formula and atom.formula.loss is Loss.PICTURE:
                following = next((each.text for each in atoms[place + 1 : place + 4] if each.text.strip()), "")
                is_in_sentence = self._is_sentence_open or following[:1].islower() or following in ("=", ",", "(")
                is_icon = Look.LINK in atom.look or (atom.is_script and len(atoms[place - 1].text) != 1)
                if is_in_sentence and not is_icon:
                    loss = Loss.FORMULA_PICTURE
                    atom = replace(atom, formula=Lifted(f"[{loss.value[0]}]", loss=loss, doubt=loss.doubt))
            elif atom.formula:
                self._is_sentence_open = not atom.formula.tex.rstrip().endswith(".")
            elif atom.text.strip():
                self._is_sentence_open = atom.text not in ".!?。" and not atom.look & (Look.LINK | Look.BOLD)
            result.append(atom)
        return result

    def _events(self, atoms: list[Atom]) -> list[Event]:
        events: list[Event] = []
        path, script = self._sources.path, Look.PLAIN
        for atom in atoms:
            # Without a sign, 2 with a raised 10 would read as 210.
            if atom.text and (atom.look & SCRIPTS) != script:
                script = atom.look & SCRIPTS
                if script and atom.text.isdigit() and Look.LINK not in atom.look:
                    events.append(Word("^" if Look.RAISED in script else "_", path, atom.line))
            if atom.aside is not None:
                events.append(atom.aside)
            elif atom.formula is not None:
                events += self.formula(atom.formula, atom.line)
            elif atom.text == LINE_BREAK:
                events.append(Mark.LINE_END)
            elif atom.text != "\N{REPLACEMENT CHARACTER}":
                is_emphasised = bool(atom.look & (Look.ITALIC | Look.BOLD))
                events.append(Word(" " if atom.is_space else atom.text, path, atom.line, is_emphasised))
        return events

    def formula(self, formula: Lifted, line: int) -> list[Event]:
        span = Span(self._sources.path, line, line)
        if formula.loss is Loss.PICTURE:
            return []
        if formula.doubt:
            return [Math(" ".join(formula.tex.split()), span, formula.is_display, formula.doubt)]
        pieces = self._formulas.read(formula.tex, line, formula.is_display)
        if self.has_lines:
            return list(pieces)
        return [
            replace(piece, tex=piece.tex.replace("\n", " "), span=span)
            if isinstance(piece, Math)
            else replace(piece, line=line)
            for piece in pieces
        ]


def _with_one_space(atoms: list[Atom]) -> list[Atom]:
    """Marks keep pandoc from joining spaces and from trimming them."""
    result: list[Atom] = []
    for atom in atoms:
        if not (atom.is_space and (not result or result[-1].is_space)):
            result.append(atom)
        elif result and atom.text == "\n":
            result[-1] = atom
    return result
