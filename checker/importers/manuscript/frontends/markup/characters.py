"""Unicode mathematics as TeX. What has no known spelling stays as it is, so that its formula is unreadable."""

from __future__ import annotations

import re
import unicodedata

from checker.importers.manuscript.frontends.vocabulary import word_set

INVISIBLE = "\u200b\u200c\u200d\u2060\u2061\u2062\u2063\u00ad\ufe00"
FUNCTIONS = word_set("gcd lcm det log ln exp sin cos tan sinh cosh arctan min max lim mod")
# Typed in italics with spaces around them, these are words all the same.
SHORT_WORDS = word_set(
    """for all if and or where with when even odd otherwise then else is are any each every some by since as in of to
    prime the we be so let it on at an no not has its see but can get use put set one two"""
)

_SIGNS = {
    **dict.fromkeys("−–‐‑‒", "-"),
    **dict.fromkeys("·⋅∙•", r"\cdot "),
    **dict.fromkeys("\u2003\u2001\t", r"\quad "),
    **dict.fromkeys("′’ʹ", "'"),
    **dict.fromkeys("∕⁄", "/"),
    **dict.fromkeys("⟨〈〈", r"\langle "),
    **dict.fromkeys("⟩〉〉", r"\rangle "),
    **dict.fromkeys(INVISIBLE, ""),
    **{sign: "\\" + sign for sign in "{}%#$"},
    "″": "''", "∗": "*", "×": r"\times ", "≤": r"\le ", "≥": r"\ge ", "≠": r"\ne ", "≡": r"\equiv ", "∣": r"\mid ",
    "∤": r"\nmid ", "∉": r"\notin ", "∈": r"\in ", "ϵ": r"\epsilon ", "∑": r"\sum ", "∏": r"\prod ", "∞": r"\infty ",
    "→": r"\to ", "⟶": r"\to ", "∼": r"\sim ", "~": r"\sim ", "≅": r"\cong ", "≃": r"\simeq ", "∓": r"\mp ",
    "⟺": r"\iff ", "∧": r"\land ", "∨": r"\lor ", "⊤": r"\top ", "∆": r"\Delta ", "ℓ": r"\ell ", "∶": ":",
    "≜": ":=", "≝": ":=", "\\": r"\backslash ", "^": r"\caret ", "_": r"\underscore ", "\u2064": r"\invisibleplus ",
    # The sign does not show how far the root reaches.
    "√": r"\surd ",
    "ε": r"\varepsilon ", "ϑ": r"\vartheta ", "ϱ": r"\varrho ", "µ": r"\mu ",
}  # fmt: skip
_FONTS = {
    "SCRIPT": r"\mathcal", "FRAKTUR": r"\mathfrak", "BLACK-LETTER": r"\mathfrak", "DOUBLE-STRUCK ITALIC": "",
    "DOUBLE-STRUCK": r"\mathbb", "BOLD": r"\mathbf",
}  # fmt: skip
_ACCENTS = {
    r"\hat": "^ˆ\u0302", r"\tilde": "~˜∼\u0303", r"\overline": "¯‾_―\u0304\u0305", r"\dot": "˙.\u0307",
    r"\ddot": "¨\u0308", r"\check": "ˇ\u030c", r"\breve": "˘\u0306", r"\vec": "→\u20d7", r"\overbrace": "⏞︷",
}  # fmt: skip
ACCENT_OF_SIGN = {sign: command for command, signs in _ACCENTS.items() for sign in signs}
SUPERSCRIPTS = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿⁱᵏᵐʳ", "0123456789+-()nikmr"))
SUBSCRIPTS = dict(zip("₀₁₂₃₄₅₆₇₈₉₊₋₍₎ₙᵢⱼₖₘᵣₚ", "0123456789+-()nijkmrp"))
_PIECE = re.compile(rf"[A-Za-z]+|[ \u00a0\n]+|[{''.join(SUPERSCRIPTS)}]+|[{''.join(SUBSCRIPTS)}]+|.")


def font_of(description: str) -> str:
    """The command for a font that Unicode, Word or MathML describes as, say, "bold-script". Empty for a plain one."""
    return next((command for word, command in _FONTS.items() if word in description.upper()), "")


def character_tex(character: str, font: str = "") -> str:
    """
    >>> character_tex("≤"), character_tex("ℒ"), character_tex("𝑛")
    ('\\\\le ', '\\\\mathcal{L}', 'n')
    """
    if character in _SIGNS:
        return _SIGNS[character]
    if character.isspace():
        return r"\,"
    decomposition = unicodedata.decomposition(character)
    if decomposition.startswith("<font>"):
        return character_tex(chr(int(decomposition.split()[1], 16)), font_of(unicodedata.name(character)) or font)
    if character.isalpha() and not (character.isascii() or "Α" <= character <= "ω" or character == "ϕ"):
        # The notation would take it for a word, and end the formula there.
        return rf"\foreign{{{character}}}"
    return f"{font}{{{character}}}" if font and character.isalpha() else character


def text_tex(text: str, font: str = "", is_upright: bool = False) -> str:
    """A stretch of one style. Authors set letters as text and words as mathematics, so its contents decide."""
    if is_upright and re.search(r"[À-ɏЀ-ӿ]{2}|[\u2e80-\ud7ff]|[a-z][À-ɏ]|[À-ɏ][a-z]", text):
        return _as_text(text)
    pieces = _PIECE.findall(text)
    has_words = is_upright and any(_is_word(piece, is_upright) for piece in pieces)
    result = []
    for place, piece in enumerate(pieces):
        is_space_before = place > 0 and pieces[place - 1].isspace()
        is_space_after = place + 1 < len(pieces) and pieces[place + 1].isspace()
        # Without a space after it, a word may be the name of a function.
        is_set_off = is_space_after or (is_space_before and piece.lower() in SHORT_WORDS)
        if piece in FUNCTIONS or (is_upright and piece in ("Re", "Im")):
            result.append(r"\bmod " if piece == "mod" else rf"\operatorname{{{piece}}}")
        elif ((is_upright or is_set_off) and _is_word(piece, is_upright)) or (has_words and piece == "a"):
            is_name = not (is_space_before or is_space_after) and piece.islower() and piece not in SHORT_WORDS
            result.append(rf"\mathrm{{{piece}}}" if is_name else _as_text(f" {piece} " if is_set_off else piece))
        elif piece[0] in " \u00a0\n":
            result.append(r"\quad " if len(piece) > 2 else " ")
        elif piece[0] in SUPERSCRIPTS:
            result.append("^{" + "".join(SUPERSCRIPTS[each] for each in piece) + "}")
        elif piece[0] in SUBSCRIPTS:
            result.append("_{" + "".join(SUBSCRIPTS[each] for each in piece) + "}")
        else:
            result += [character_tex(each, font) for each in piece]
    return re.sub(r" \} ?\\text\{ ", " ", "".join(result))


def _is_word(piece: str, is_upright: bool) -> bool:
    if not (piece.isascii() and piece.isalpha()) or piece in FUNCTIONS:
        return False
    return piece.lower() in SHORT_WORDS or (len(piece) > (2 if is_upright else 4) and piece[1:].islower())


def _as_text(words: str) -> str:
    return r"\text{" + re.sub(r"[\\{}$%]", " ", words) + "}"
