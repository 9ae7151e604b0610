"""The ways in which mathematics can fail to give an answer."""


class MathError(Exception):
    pass


class NoValue(MathError):
    """The expression certainly has no value here."""


class Diverges(NoValue):
    """A limit or an infinite series certainly has no finite value."""


class Undecided(MathError):
    """The answer is not known. The message says why."""


class TooClose(Undecided):
    """Two numbers agree in every digit that was computed, and are not known to be equal."""


class TooLarge(Undecided):
    """A limit of `checker.limits` was reached."""
