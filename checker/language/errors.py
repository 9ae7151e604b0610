"""The error of a formula that cannot be read."""

from collections.abc import Iterable


class FormulaError(ValueError):
    """`start` and `end` are offsets into the formula's text."""

    def __init__(self, message: str, start: int = 0, end: int = 0, hint: str | None = None) -> None:
        super().__init__(message)
        self.message = message
        self.start = start
        self.end = max(end, start + 1)
        self.hint = hint


def did_you_mean(word: str, known: Iterable[str]) -> str | None:
    import difflib

    names = sorted(known)
    close = [name for name in names if name.lower() == word.lower()] or difflib.get_close_matches(word, names, 1)
    return f"did you mean `{close[0]}`?" if close else None
