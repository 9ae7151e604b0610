"""The character that a glyph stands for, from its name in a font of TeX or from its Unicode text."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass

from fontTools import agl

from checker.importers.manuscript.frontends.pdf.atoms import UNKNOWN, Face, Form
from checker.importers.manuscript.frontends.pdf.signs import BRACE_TIP, LARGE_OPERATORS


@dataclass(frozen=True)
class Character:
    """`face` is None where the font decides it."""

    text: str
    form: Form = Form.GLYPH
    face: Face | None = None
    is_bold: bool = False


def _pairs(text: str) -> dict[str, str]:
    words = text.split()
    return dict(zip(words[::2], words[1::2]))


# Names that Adobe's list lacks, or gives another meaning.
_TEX_NAMES = _pairs(
    """phi ϕ phi1 φ epsilon1 ϵ epsilon ε theta1 ϑ rho1 ϱ pi1 ϖ Delta Δ Omega Ω mu μ lscript ℓ dotlessj ȷ prime ′
    negationslash \u0338 vector \u20d7 floorleft ⌊ floorright ⌋ ceilingleft ⌈ ceilingright ⌉ angbracketleft ⟨
    angbracketright ⟩ bardbl ‖ minusplus ∓ similarequal ≃ lessmuch ≪ greatermuch ≫ owner ∋ mapsto ↦ star ⋆ square □
    squaresolid ■ lessorequalslant ≤ greaterorequalslant ≥ lessdblequal ≤ greaterdblequal ≥ notbar ∤ nequal ≠
    nelement ∉ colonequal ≔ openbullet ∘ backslash ∖ Rfractur ℜ Ifractur ℑ latticetop ⊤ follows ≻ divides |"""
)
_GROWING = _pairs(
    """parenleft ( parenright ) bracketleft [ bracketright ] braceleft { braceright } floorleft ⌊ floorright ⌋
    ceilingleft ⌈ ceilingright ⌉ angbracketleft ⟨ angbracketright ⟩ slash / radical √ summation ∑ product ∏ integral ∫
    contintegral ∮ union ⋃ intersection ⋂ circleplus ⨁ circlemultiply ⨂ coproduct ∐"""
)
_GROWN_NAME = re.compile(r"([a-z]+?)(?:[bB]igg?|BIGG?|text|display)")
_PIECES = _pairs(
    """parenlefttp ⎛ parenleftex ⎜ parenleftbt ⎝ parenrighttp ⎞ parenrightex ⎟ parenrightbt ⎠ bracketlefttp ⎡
    bracketleftex ⎢ bracketleftbt ⎣ bracketrighttp ⎤ bracketrightex ⎥ bracketrightbt ⎦ bracelefttp ⎧ braceleftmid ⎨
    braceleftbt ⎩ braceex ⎪ bracerighttp ⎫ bracerightmid ⎬ bracerightbt ⎭ vextendsingle | vextenddouble ‖ radicalbt √
    radicalvertex ⏐ radicaltp ⏐"""
)
_WIDE_ACCENT = re.compile(r"(hat|tilde)wide(?:r|st)?")
# Unicode has several characters for these.
_SAME = _pairs(
    """⋅ · ∙ · ∣ | ∥ ‖ ∶ : ⩽ ≤ ⩾ ≥ ≦ ≤ ≧ ≥ ∆ Δ µ μ \u2126 Ω ⟶ → ⟹ ⇒ ⟸ ⇐ ⟺ ⇔ ⟼ ↦ \u2329 ⟨ \u232a ⟩ ◻ □ ◼ ■ ⁄ / ∕ /
    ˆ \u0302 ˜ \u0303 ¯ \u0304 ˉ \u0304 \u0305 \u0304 ˙ \u0307 ¨ \u0308 ˇ \u030c ˘ \u0306 ´ \u0301 ` \u0300 ˚ \u030a
    ″ ′′ ﬁ fi ﬂ fl ﬀ ff ﬃ ffi ﬄ ffl \u00ad - ‐ - ⎷ √"""
)
_ALPHABETS = {
    "SCRIPT": Face.SCRIPT,
    "DOUBLE-STRUCK": Face.BLACKBOARD,
    "FRAKTUR": Face.FRAKTUR,
    "BLACK-LETTER": Face.FRAKTUR,
}


def character_named(name: str) -> Character | None:
    """None if the name is not known."""
    if name in _PIECES:
        return Character(_PIECES[name], Form.PIECE, Face.MATH)
    if (grown := _GROWN_NAME.fullmatch(name)) and grown[1] in _GROWING:
        return Character(_GROWING[grown[1]], Form.CENTRED, Face.MATH)
    if name.startswith("bracehtip"):
        return Character(BRACE_TIP, face=Face.MATH)
    if accent := _WIDE_ACCENT.fullmatch(name):
        return Character("\u0302" if accent[1] == "hat" else "\u0303", face=Face.MATH)
    text = _TEX_NAMES.get(name) or agl.toUnicode(name.removesuffix("oldstyle"))
    character = character_of(text)
    return None if character.text == UNKNOWN else character


def character_of(text: str) -> Character:
    """A letter of one of Unicode's mathematical alphabets becomes a plain letter with a face."""
    text = _SAME.get(text, text)
    if not text or any(unicodedata.category(letter) in ("Cc", "Co", "Cn", "Cs") for letter in text):
        return Character(UNKNOWN, face=Face.MATH)
    if len(text) > 1 or text.isascii():
        return Character(text)
    if text in LARGE_OPERATORS:
        return Character(text, Form.CENTRED, Face.MATH)
    if "⎛" <= text <= "⎮":
        return Character(text, Form.PIECE, Face.MATH)
    decomposition, name = unicodedata.decomposition(text).split(), unicodedata.name(text, "")
    if decomposition[:1] == ["<font>"] and text not in "ℓℜℑ":
        face = next((face for word, face in _ALPHABETS.items() if word in name), Face.MATH)
        return Character(chr(int(decomposition[1], 16)), face=face, is_bold="BOLD" in name)
    return Character(text)
