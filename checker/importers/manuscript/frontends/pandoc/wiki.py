"""Prepares a MediaWiki page for pandoc: lifts out its formulas, and opens the templates that pandoc would drop."""

from __future__ import annotations

import re

from checker import limits
from checker.diagnostics import Diagnostic, InputError
from checker.importers.manuscript.frontends.pandoc.lifted import Lifter, Loss, line_mark, without_marks
from checker.importers.manuscript.frontends.sources import check_length

_TAGGED = re.compile(r"<!--|<(math|nowiki|pre|syntaxhighlight|source|code|ref)\b([^<>]{0,200})(?<!/)>", re.IGNORECASE)
# Pandoc would turn these entities into the characters that stand-ins are made of.
_RESERVED = re.compile(r"\0|&#(?:[xX]0*[fF][dD]{2}[0-2]|0*6497[6-8]);?")
_TEXT_START = re.compile(r"(?m)^[:*#;]* *(?=[^\W_]|'')|^[|!] +(?=[^\W_])(?![^|\n]*=)")
_BRACES = re.compile(r"(\{\{|\}\}(?!\}(?!\})))")
_ARGUMENT_BAR = re.compile(r"\|(?![^\[\]]{0,200}\]\])")
_PICTURE = re.compile(r"\[\[(?:File|Image):(?:[^\[\]]|\[\[[^\[\]]{0,300}\]\]|\[[^\[\]]{0,300}\]){0,2000}+\]\]", re.I)
_SIGNS = {
    "=": "&#61;",
    "!": "&#124;",
    "pi": "''π''",
    "phi": "''φ''",
    "nbsp": " ",
    "thinsp": " ",
    "spaces": " ",
    "qed": "∎",
}
_WRAPPERS = {
    **dict.fromkeys(("math", "nowrap", "nobr", "big", "small", "center", "block indent"), "{}"),
    **dict.fromkeys(("mvar", "var", "em"), "''{}''"),
    "sub": "<sub>{}</sub>",
    "sup": "<sup>{}</sup>",
    "abs": "&#124;{}&#124;",
}
_FORMULA_TEMPLATES = ("sfrac", "frac", "sqrt", "radic", "overline", "su", "subsup", "floor", "ceil", "binom", "mset")
_NOTES = re.compile(r"cit[ea]|sfn|harv|cn$|efn|refn|rp$|r$|anchor|oeis|clarify")


def prepare_wiki(text: str, lifter: Lifter, path: str) -> bytes:
    """Wikitext without templates."""
    check_length(len(text), path)
    text = _RESERVED.sub("\N{REPLACEMENT CHARACTER}", without_marks(text))
    lines = _lifted(text, lifter).split("\n")
    marked = [_TEXT_START.sub(rf"\g<0>{line_mark(number)}", line, count=1) for number, line in enumerate(lines, 1)]
    text = "\n".join(marked).replace("\0\n", "").replace("\0", "")
    text = _PICTURE.sub(lambda match: lifter.lose(Loss.PICTURE) + "".join(re.findall(r"\ufdd0\d+.", match[0])), text)
    # What a template adds to the settings of a table is only its look, and pandoc would fail on it.
    text = re.sub(r"(?m)^(:*\{\||\|-).*", r"\1", _without_templates(text, lifter, path))
    return text.encode(errors="replace")


def _lifted(text: str, lifter: Lifter) -> str:
    """The line breaks of what is taken out stay, each after a zero, until the lines are numbered."""
    pieces: list[str] = []
    position, line = 0, 1
    lowered, never_closed = re.sub("[A-Z]", lambda match: match[0].lower(), text), set()
    while match := _TAGGED.search(text, position):
        tag = (match[1] or "").lower()
        closer = f"</{tag}>" if tag else "-->"
        end = -1 if closer in never_closed or tag == "ref" else lowered.find(closer, match.end())
        pieces.append(text[position : match.start()])
        line += text.count("\n", position, match.start())
        if end < 0:
            never_closed.add(closer)
            position = match.end()
            pieces.append(lifter.lose(Loss.UNSUPPORTED, line) if tag == "math" else match[0])
        else:
            position = end + len(closer)
            if tag == "math":
                pieces.append(lifter.tex(text[match.end() : end], "block" in match[2], line))
            elif tag in ("nowiki", "code"):
                pieces.append(text[match.start() : position].replace("\n", " "))
            pieces.append("\0\n" * text.count("\n", match.start(), position))
        line += text.count("\n", match.start(), position)
    return "".join([*pieces, text[position:]])


def _without_templates(text: str, lifter: Lifter, path: str) -> str:
    opened: list[list[str]] = [[]]
    for piece in _BRACES.split(text):
        if piece == "{{":
            opened.append([])
            if len(opened) > limits.NESTING:
                raise InputError(Diagnostic(path, f"templates are nested more deeply than {limits.NESTING} levels"))
        elif piece == "}}" and len(opened) > 1:
            body = "".join(opened.pop())
            opened[-1].append(_expanded(body, lifter, is_nested=len(opened) > 1))
        else:
            opened[-1].append(piece)
    return " ".join("".join(pieces) for pieces in opened)


def _expanded(body: str, lifter: Lifter, is_nested: bool) -> str:
    name, *written = _ARGUMENT_BAR.split(body)
    name = re.sub(r"\ufdd1\d+.", "", name).strip().lower().replace("_", " ")
    named = [re.fullmatch(r"\s*(?:\ufdd1\d+.)?([a-z_ ]{4,20}|\d)\s*=(.*)", each, re.DOTALL) for each in written]
    values = [(match[2] if match else each).strip() for match, each in zip(named, written)]
    settings = {match[1].strip(): match[2].strip() for match in named if match}
    unnamed = [value for match, value in zip(named, values) if not match or match[1].isdigit()]
    if name in _SIGNS:
        return _SIGNS[name]
    if name in _WRAPPERS and len(unnamed) == 1:
        return _WRAPPERS[name].format(unnamed[0])
    if name == "tmath" and unnamed:
        return lifter.tex(
            re.sub(r"\ufdd1\d+.", "", "|".join(unnamed)).replace("&#61;", "=").replace("&#124;", "|"), False, 0
        )
    if name in ("numblk", "numbered block") and len(unnamed) > 1:
        return f":{unnamed[1]}"
    if name in ("math theorem", "math proof"):
        head = settings.get("name") or settings.get("title") or name.split()[1].capitalize()
        text = settings.get("math_statement") or settings.get("proof") or " ".join(unnamed[-1:])
        return f"\n<blockquote>\n'''{head}.''' {text}\n</blockquote>\n"
    if name in _FORMULA_TEMPLATES or name in _WRAPPERS:
        return lifter.lose(Loss.TEMPLATE)
    if _NOTES.match(name):
        return ""
    # What any other template prints is not known. Its formulas are kept, and it spoils a formula that it stands in.
    kept = [value for value in values if "\ufdd0" in value]
    return "\n\n".join(kept) if kept else "<u>\N{REPLACEMENT CHARACTER}</u>"
