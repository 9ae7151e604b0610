"""Heads such as "Theorem 2.1" that Word numbers by itself. Pandoc would make list items of them, without the word."""

from __future__ import annotations

import re
from dataclasses import dataclass

from checker.importers.manuscript.frontends.markup.elements import Element
from checker.importers.manuscript.frontends.vocabulary import kind_of_phrase

_MOST_BASE_STYLES = 10


@dataclass(frozen=True)
class _Level:
    """`pattern` is such as "Theorem %1.%2"."""

    pattern: str
    start: int


def _value(element: Element | None, *path: str) -> str:
    found = element and element.child(*path)
    return found.get("val") if found else ""


def _number(text: str, default: int) -> int:
    return int(text) if re.fullmatch(r"[0-9]{1,6}", text) else default


class Numbering:
    """Counts the paragraphs of each list, so it must see all of them in order."""

    def __init__(self, numbering: Element | None, styles: Element | None) -> None:
        definitions = numbering.elements if numbering else []
        self._styles = {style.get("styleId"): style for style in styles.elements} if styles else {}
        self._list_of = {each.get("numId"): _value(each, "abstractNumId") for each in definitions if each.name == "num"}
        self._levels = {each.get("abstractNumId"): _levels(each) for each in definitions if each.name == "abstractNum"}
        self._counts: dict[str, dict[int, int]] = {}

    def take_head(self, paragraph: Element) -> str:
        """If its number has a word such as "Lemma", gives that head and takes the paragraph out of its list."""
        settings = paragraph.child("pPr")
        owner = self._numbering_of(paragraph)
        name, depth = self._list_of.get(_value(owner, "numId"), ""), _number(_value(owner, "ilvl"), 0)
        levels = self._levels.get(name, {})
        if settings is None or depth not in levels:
            return ""
        counts = {level: count for level, count in self._counts.get(name, {}).items() if level <= depth}
        counts[depth] = counts.get(depth, levels[depth].start - 1) + 1
        self._counts[name] = counts
        if kind_of_phrase(re.sub(r"%\d", " ", levels[depth].pattern)) is None:
            return ""
        settings.children = [each for each in settings.elements if each.name not in ("numPr", "pStyle")]
        return re.sub(r"%(\d)", lambda match: str(counts.get(int(match[1]) - 1, 1)), levels[depth].pattern)

    def _numbering_of(self, paragraph: Element) -> Element | None:
        holder: Element | None = paragraph
        for _ in range(_MOST_BASE_STYLES):
            if holder is None:
                break
            if found := holder.child("pPr", "numPr"):
                return found
            holder = self._styles.get(_value(holder, "pPr", "pStyle") or _value(holder, "basedOn") or "no style")
        return None


def _levels(definition: Element) -> dict[int, _Level]:
    return {
        _number(level.get("ilvl"), 0): _Level(_value(level, "lvlText"), _number(_value(level, "start"), 1))
        for level in definition.elements
        if level.name == "lvl"
    }
