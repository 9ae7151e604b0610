"""What the TeX of a piece shows about whether it is a whole formula."""

from __future__ import annotations

import re

_RELATION = r"[=<>≈≡≤≥≠⩽⩾∈∣]| \| |\\(?:[lg]eq?(?:slant)?|neq?|equiv|approx|in|mid|[lg]t)(?![A-Za-z])"
_OPERATOR = rf"(?:{_RELATION}|[-+*/±÷]|\\(?:cdot|times|[bp]mod|pm)(?![A-Za-z]))"
_MODULUS = r"(?:\\[ ,]|\\quad|\s)*(?:\\left)?\(\s*(?:\\bmod|\\(?:text|mathrm|operatorname)\{\s*mod|mod)"


def has_relation(tex: str) -> bool:
    """One in a script, as under a sum, does not count."""
    return bool(re.search(_RELATION, re.sub(r"[_^]\{[^{}]*\}", "", tex)))


def starts_open(tex: str) -> bool:
    """Whether it goes on from something before it. A minus may also start a formula."""
    return bool(re.match(rf"[\s&]*+(?:{_OPERATOR}|[_^])", tex))


def ends_open(tex: str) -> bool:
    """Whether something must follow."""
    return bool(re.search(rf"{_OPERATOR}[\s&]*\Z", tex[-40:]))


def is_modulus(tex: str) -> bool:
    """Whether it starts like "(mod 5)"."""
    return bool(re.match(_MODULUS, tex[:100]))
