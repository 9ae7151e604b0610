"""The built-in functions on exact values."""

import math
from collections.abc import Callable
from functools import partial, reduce

from flint import acb, fmpq, fmpz

from checker import limits
from checker.algebra import values
from checker.algebra.algebraic import Algebraic, rational_sqrt, root_of_unity
from checker.algebra.errors import NoValue, TooLarge, Undecided
from checker.algebra.express import brief
from checker.algebra.rationals import Value, as_integer, is_rational
from checker.algebra.symbolic import ATOM, Symbol, Symbolic, declare
from checker.language.tree import Name

HALF = fmpq(1, 2)
IMAGINARY_UNIT = rational_sqrt(-1)
PI = declare(ATOM + "pi", Symbol(Name("pi"), acb.pi))


def integer(value: Value, role: str) -> int:
    whole = as_integer(value)
    if whole is not None:
        return whole
    if isinstance(value, Symbolic):
        raise Undecided(f"{role} {brief(value)} is not known to be an integer")
    raise NoValue(f"{role} {brief(value)} is not an integer")


def _absolute(value: Value) -> Value:
    return value * values.sign(value) if values.is_real(value) else values.sqrt(values.squared_modulus(value))


def _mod(value: Value, modulus: Value) -> Value:
    if type(value) is int and type(modulus) is int and modulus > 0:
        return value % modulus
    if values.sign(modulus) <= 0:
        raise NoValue(f"the modulus {brief(modulus)} is not positive")
    return integer(value, "the left side of `mod`,") % integer(modulus, "the modulus")


def _factorial(value: Value) -> int:
    whole = integer(value, "the argument of `!`,")
    if whole < 0:
        raise NoValue(f"({whole})! has no value")
    if whole > limits.EXPONENT:
        raise TooLarge(f"a factorial is above the limit of {limits.EXPONENT:,}!")
    return math.factorial(whole)


def binomial(top: Value, bottom: Value) -> Value:
    count = integer(bottom, "the lower argument of `binomial`,")
    whole = as_integer(top)
    if count < 0 or (whole is not None and 0 <= whole < count):
        return 0
    if whole is not None and whole < 0:
        return (-1 if count % 2 else 1) * binomial(count - whole - 1, count)
    if whole is not None:
        count = min(count, whole - count)
    if count * (values.bits(top) + 1) > limits.NUMBER_BITS // (1 if whole is not None else 4_000):
        raise TooLarge("a binomial coefficient is beyond the size limit")
    if whole is not None:
        return math.comb(whole, count) if count < 500 or whole >> 60 else int(fmpz.bin_uiui(whole, count))
    return values.divide(math.prod(top - i for i in range(count)), math.factorial(count))


def half_turns(angle: Value) -> fmpq | None:
    """angle/pi, if that is rational."""
    ratio = angle * PI.inverse()
    return fmpq(ratio) if is_rational(ratio) else None


def _circular(name: str, angle: Value) -> Value:
    ratio = half_turns(angle)
    if ratio is None or ratio.q > 12:
        return values.atom(name, angle, name)
    point = root_of_unity((ratio if name == "cos" else HALF - ratio) / 2)
    value = (point + values.divide(1, point)) * HALF
    return value.simplest() if isinstance(value, Algebraic) else value


def exp(value: Value) -> Value:
    if (ratio := half_turns(value * -IMAGINARY_UNIT)) is not None:
        return root_of_unity(ratio / 2)
    if is_rational(value):
        return values.power(values.atom("exp", fmpq(1, value.denominator), "exp"), int(value.numerator))
    return values.atom("exp", value, "exp")


def _log(value: Value) -> Value:
    if values.is_zero(value):
        raise NoValue("log(0) has no value")
    return 0 if value == 1 else values.atom("log", value, "log")


def _arctan(value: Value) -> Value:
    if not values.is_real(value):
        raise Undecided("`arctan` is applied to a number that is not real")
    return value * PI * fmpq(1, 4) if value in (0, 1, -1) else values.atom("arctan", value, "atan")


def _of_integers(function: Callable[..., int], *arguments: Value) -> int:
    return function(*(integer(argument, f"the argument of `{function.__name__}`,") for argument in arguments))


def _extreme(direction: int, *arguments: Value) -> Value:
    return reduce(lambda a, b: a if direction * values.sign(a - b) >= 0 else b, arguments)


def _hyperbolic(sign: int, value: Value) -> Value:
    return (exp(value) + values.divide(sign, exp(value))) * HALF


def _rounded(direction: int, shift: Value, value: Value) -> int:
    return direction * values.floor(direction * value + shift)


FUNCTIONS: dict[str, Callable[..., Value]] = {
    "sqrt": values.sqrt,
    "abs": _absolute,
    "floor": values.floor,
    "ceil": partial(_rounded, -1, 0),
    "round": partial(_rounded, 1, HALF),
    "min": partial(_extreme, -1),
    "max": partial(_extreme, 1),
    "gcd": partial(_of_integers, math.gcd),
    "lcm": partial(_of_integers, math.lcm),
    "mod": _mod,
    "factorial": _factorial,
    "binomial": binomial,
    "exp": exp,
    "log": _log,
    "sin": partial(_circular, "sin"),
    "cos": partial(_circular, "cos"),
    "sinh": partial(_hyperbolic, -1),
    "cosh": partial(_hyperbolic, 1),
    "arctan": _arctan,
}
