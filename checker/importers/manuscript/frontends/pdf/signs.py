"""The characters of mathematics: the part that each plays in a formula, and its command in TeX."""

from __future__ import annotations

from checker.importers.manuscript.notation.vocabulary import LETTERS

RELATIONS = frozenset("=<>≤≥≠≡≈∼≃≅→←↔⇒⇐⇔↦∈∉∋⊂⊃⊆⊇∤≪≫≺≻∝⊥≔≢≍")
OPERATORS = frozenset("+−±∓×·∗÷∘∪∩∧∨⊕⊗∖")
OPENERS, CLOSERS = "([{⌊⌈⟨", ")]}⌋⌉⟩"
BARS = "|‖"
BRACKETS = frozenset(OPENERS + CLOSERS + BARS)
LARGE_OPERATORS = frozenset("∑∏∫∮⋃⋂⨁⨂∐")
RADICAL = "√"
# One of the four curved parts of a brace that lies over or under a formula.
BRACE_TIP = "⏟"
NEGATION = "\u0338"
END_OF_PROOF = frozenset("□■∎")

# Each accent as a combining character, and its command.
ACCENTS = {
    "\u0302": "\\hat",
    "\u0303": "\\tilde",
    "\u0304": "\\bar",
    "\u0307": "\\dot",
    "\u0308": "\\ddot",
    "\u030c": "\\check",
    "\u0306": "\\breve",
    "\u20d7": "\\vec",
    "\u0301": "\\acute",
    "\u0300": "\\grave",
    "\u030a": "\\mathring",
}

_COMMANDS = """≤ le ≥ ge ≠ ne ≡ equiv ≈ approx ∼ sim ≃ simeq ≅ cong → to ← leftarrow ↔ leftrightarrow ⇒ Rightarrow
    ⇐ Leftarrow ⇔ Leftrightarrow ↦ mapsto ∈ in ∉ notin ∋ ni ⊂ subset ⊃ supset ⊆ subseteq ⊇ supseteq ∤ nmid ≪ ll ≫ gg
    ≺ prec ≻ succ ∝ propto ⊥ perp ≔ coloneqq ≍ asymp ± pm ∓ mp × times · cdot ∗ ast ÷ div ∘ circ ∪ cup ∩ cap ∧ wedge
    ∨ vee ⊕ oplus ⊗ otimes ∖ setminus ⌊ lfloor ⌋ rfloor ⌈ lceil ⌉ rceil ⟨ langle ⟩ rangle ‖ Vert ∑ sum ∏ prod ∫ int
    ∮ oint ⋃ bigcup ⋂ bigcap ⨁ bigoplus ⨂ bigotimes ∐ coprod ∞ infty ∂ partial ∇ nabla ∀ forall ∃ exists ∅ emptyset
    ′ prime … ldots ⋯ cdots ⋮ vdots ⋱ ddots ⋆ star • bullet ⊤ top ℓ ell ϑ vartheta ϱ varrho ϖ varpi ϵ epsilon
    ε varepsilon ϕ phi φ varphi ı imath ȷ jmath ∴ therefore ∵ because"""
_WORDS = _COMMANDS.split()
TEX = {
    **{letter: f"\\{name}" for letter, name in LETTERS.items() if len(letter) == 1},
    **{sign: f"\\{name}" for sign, name in zip(_WORDS[::2], _WORDS[1::2])},
    **{sign: f"\\{sign}" for sign in "{}%#&$_"},
    "−": "-",
    "≢": "\\not\\equiv",
    "ℜ": "\\operatorname{Re}",
    "ℑ": "\\operatorname{Im}",
}
