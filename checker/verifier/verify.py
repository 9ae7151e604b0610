#!/usr/bin/env python3
"""Verifies claimcheck certificates. Usage: python verify.py CERTIFICATE_OR_FOLDER...

One fact carries every proof: a sequence that obeys some linear recurrence of order d, and is zero at d places in a
row, is zero from there on. `Orders` derives such a d from the statement, and `Values` computes the values exactly.
The evidence only says where to look; a wrong hint makes a check fail. Read the four parts in order.
"""

from __future__ import annotations

import itertools
import json
import math
import re
import sys
from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path
from typing import Any

Node = tuple[Any, ...]  # (operator, operand, ...)
Value = Any  # int, Fraction or Ratio
Env = dict[str, Value]
Polynomial = dict[tuple[tuple[str, int], ...], Any]
MOST_BYTES, MOST_STEPS, MOST_BITS = 300_000, 3_000_000, 100_000
steps = 0


class Refused(Exception):
    pass


def need(condition: object, reason: str) -> None:
    if not condition:
        raise Refused(reason)


def spend(count: int) -> None:
    global steps
    steps += count
    need(steps <= MOST_STEPS, "it takes too many steps")


# Part 1. Exact numbers. A symbol is a parameter, a variable, or "#r" for the principal square root of r.

RADICANDS: dict[str, Polynomial] = {}


def total(a: Polynomial, b: Polynomial) -> Polynomial:
    spend(len(a) + len(b))
    return {key: value for key in {**a, **b} if (value := a.get(key, 0) + b.get(key, 0))}


def product(a: Polynomial, b: Polynomial) -> Polynomial:
    spend(4 * len(a) * len(b))
    result: Polynomial = {}
    for (left, c), (right, d) in itertools.product(a.items(), b.items()):
        powers = Counter(dict(left))
        powers.update(dict(right))
        squares = [name for name, power in powers.items() if name[0] == "#" and power == 2]
        term = {tuple(sorted(item for item in powers.items() if item[1] and item[0] not in squares)): sized(c * d)}
        for name in squares:
            term = product(term, RADICANDS[name])
        for key, value in term.items():
            result[key] = result.get(key, 0) + value
    return {key: value for key, value in result.items() if value}


class Ratio:
    """A quotient of Laurent polynomials over Q. Nothing is cancelled, so it has a value wherever its formula has."""

    def __init__(self, top: Polynomial, bottom: Polynomial) -> None:
        self.top, self.bottom = top, bottom

    def __add__(self, other: Value) -> Value:
        c, d = parts(other)
        if d == self.bottom:
            return ratio(total(self.top, c), d)
        return ratio(total(product(self.top, d), product(c, self.bottom)), product(self.bottom, d))

    def __mul__(self, other: Value) -> Value:
        return ratio(product(self.top, parts(other)[0]), product(self.bottom, parts(other)[1]))

    __radd__, __rmul__ = __add__, __mul__


def parts(value: Value) -> tuple[Polynomial, Polynomial]:
    return (value.top, value.bottom) if isinstance(value, Ratio) else ({(): value} if value else {}, {(): 1})


def ratio(top: Polynomial, bottom: Polynomial) -> Value:
    """A Ratio is never zero, and never a plain number."""
    for root in sorted({name for key in bottom for name, _ in key if name[0] == "#"}):
        conjugate = {key: -c if (root, 1) in key else c for key, c in bottom.items()}
        top, bottom = product(top, conjugate), product(bottom, conjugate)
    need(bottom, "division by zero")
    if len(bottom) == 1 and bottom != {(): 1}:
        ((key, c),) = bottom.items()
        top, bottom = product(top, {tuple((name, -power) for name, power in key): 1 / Fraction(c)}), {(): 1}
    return Ratio(top, bottom) if top and (set(top) != {()} or len(bottom) > 1) else top.get((), 0)


def symbol(name: str) -> Value:
    return Ratio({((name, 1),): 1}, {(): 1})


def symbols(value: Value) -> set[str]:
    return {name for part in parts(value) for key in part for name, _ in key}


def sized(value: Value) -> Value:
    bits = 0 if isinstance(value, Ratio) else value.numerator.bit_length() + value.denominator.bit_length()
    need(bits <= MOST_BITS, "a number is too large")
    spend(1 + (bits >> 8) + (0 if isinstance(value, int) else 4 + (bits >> 9) ** 2))
    return value


def minus(a: Value, b: Value) -> Value:
    return a + b * -1


def divide(a: Value, b: Value) -> Value:
    return a * ratio(*parts(b)[::-1])


def is_whole(value: Value) -> bool:
    return not isinstance(value, Ratio) and value.denominator == 1


def whole(value: Value) -> int:
    need(is_whole(value), "a number that must be an integer is not")
    return int(value)


def power(base: Value, exponent: int) -> Value:
    base, result = base if exponent >= 0 else divide(1, base), 1
    for digit in bin(abs(exponent))[2:]:
        result = sized(result * result * (base if digit == "1" else 1))
    return result


def sqrt(value: Value) -> Value:
    """Of a rational, as a product of the roots of -1 and of primes. Those are independent, so zero is recognised."""
    if isinstance(value, Ratio):
        need(
            value.bottom == {(): 1} and all(name[0] != "#" for name in symbols(value)), "nested roots are out of reach"
        )
        RADICANDS[name := f"#{sorted(value.top.items())}"] = value.top
        return symbol(name)
    rest, result = abs(value.numerator * value.denominator), Fraction(int(value != 0), value.denominator)
    factors = [-1] * (value < 0)
    for prime in range(2, 20_000):
        while rest > 1 and rest % prime == 0:
            rest, factors = sized(rest // prime), [*factors, prime]
        if rest < 2:
            break
    spend(prime)
    need(math.isqrt(rest) ** 2 == rest, "a radicand has too large a prime factor")
    RADICANDS.update({f"#{prime}": {(): prime} for prime in factors})
    return math.prod((symbol(f"#{prime}") for prime in factors), start=result * math.isqrt(rest))


def sign(value: Value) -> int:
    """a + b sqrt(p) has the sign of a and b if they agree, and otherwise that of the one with the larger square."""
    if not isinstance(value, Ratio):
        return int(value > 0) - int(value < 0)
    need(all(re.fullmatch(r"#\d+", name) for name in symbols(value)), "a value that is compared is not a real number")
    root = max(symbols(value))
    a = ratio({key: c for key, c in value.top.items() if (root, 1) not in key}, value.bottom)
    b = divide(minus(value, a), symbol(root))
    return sign(b) if sign(a) * sign(b) >= 0 else sign(a) * sign(minus(a * a, b * b * int(root[1:])))


def floor(value: Value) -> int:
    if not isinstance(value, Ratio):
        return int(math.floor(value))
    size, result = 1, 0
    while sign(value + size) < 0 or sign(value + -size) >= 0:
        size *= 2
    result = -size
    while size:
        result, size = result + size * (sign(value + -(result + size)) >= 0), size // 2
    return result


# Part 2. The statement. Anything that could be read in two ways is refused.

ARITY = {"sqrt": 1, "floor": 1, "ceil": 1, "round": 1, "abs": 1, "binomial": 2, "gcd": 2, "min": 2, "max": 2}
SIGNS = {"=": {0}, "!=": {-1, 1}, "<": {-1}, "<=": {-1, 0}, ">": {1}, ">=": {0, 1}, "|": set()}
RESERVED = {*ARITY, "sum", "prod", "gf", "oo", "mod", "in", "odd", "even", "prime", "pi", "I", "det", "exp", "log"}


class Parser:
    def __init__(self, text: str, sequences: set[str]) -> None:
        self.tokens = re.findall(r"( *)([0-9]+(?:\.[0-9]+)?|[^\W\d_]\w*|\.\.|[<>!]=|[^ ])", text)[::-1]
        self.sequences = sequences

    def peek(self, ahead: int = 0) -> str:
        return str(self.tokens[-1 - ahead][1]) if ahead < len(self.tokens) else ""

    def accept(self, *texts: str) -> str:
        return str(self.tokens.pop()[1]) if self.tokens and self.peek() in texts else ""

    def expect(self, text: str, result: Any = None) -> Any:
        need(self.accept(text) if text else not self.tokens, f"cannot read a formula at `{self.peek()[:20]}`")
        return result

    def name(self) -> str:
        need(
            self.peek()[:1].isalpha() and self.peek() not in RESERVED, f"cannot read a formula at `{self.peek()[:20]}`"
        )
        return self.accept(self.peek())

    def links(self) -> list[Node]:
        """Each is (relation, left, right), and then the modulus if there is one."""
        relations: list[str] = []
        members, modulus = [self.sum()], []
        while relation := self.accept(*SIGNS):
            members, relations = [*members, self.sum()], [*relations, relation]
        if self.accept("("):
            modulus = [self.expect("mod") or self.expect(")", self.sum())]
        need(relations and (not modulus or set(relations) <= {"=", "!="}), "a formula is not a relation")
        return [(*link, *modulus) for link in zip(relations, members, members[1:])]

    def sum(self) -> Node:
        terms = [self.product(bool(self.accept("-")))]
        while operator := self.accept("+", "-"):
            terms.append(self.product(False) if operator == "+" else ("*", ("number", -1), self.product(False)))
        return terms[0] if len(terms) == 1 else ("+", *terms)

    def at_factor(self) -> bool:
        word = self.peek()
        return (
            self.peek(1) != "mod"
            if word == "("
            else word[:1].isalnum() and word not in ("mod", "in", "odd", "even", "prime")
        )

    def product(self, negative: bool) -> Node:
        node: Node = ("*", *[("number", -1)] * negative, self.power())
        while (operator := self.accept("*", "/", "mod")) or self.at_factor():
            plain = operator == "/" and self.peek()[:1].isdigit()
            factor = self.power()
            node = (*node, factor) if operator in ("*", "") else ("*", (operator, node, factor))
            clear = (
                operator in ("*", "")
                or not self.at_factor()
                or (plain and factor[0] == "number" and self.tokens[-1][0])
            )
            need(clear, "an ambiguous product")
        return node if len(node) > 2 else tuple(node[1])

    def power(self) -> Node:
        base = self.atom()
        base = ("!", base) if self.accept("!") else base
        if self.accept("^"):
            base = ("^", base, self.power())
            need(not (self.peek()[:1].isalpha() and not self.tokens[-1][0]), "an ambiguous exponent")
        return base

    def arguments(self, closer: str) -> list[Node]:
        found = [self.sum()]
        while self.accept(","):
            found.append(self.sum())
        return list(self.expect(closer, found))

    def atom(self) -> Node:
        word = self.peek()
        if word[:1] in tuple("0123456789"):
            return ("number", int(self.accept(word)) if word.isdigit() else Fraction(self.accept(word)))
        if self.accept("(", "["):
            return tuple(self.expect(")", self.sum())) if word == "(" else ("list", *self.arguments("]"))
        if self.accept("sum", "prod"):
            variable = self.expect("(") or self.expect("=", self.name())
            lower = self.expect("..", self.sum())
            upper = self.expect(",", ("oo",) if self.accept("oo") else self.sum())
            return (word, variable, lower, upper, self.expect(")", self.sum()))
        if self.accept("gf"):
            name, k = self.expect("(") or self.expect(",", self.name()), ("name", "'")
            formal = ("name", self.expect(")", self.name()))
            return ("sum", "'", ("number", 0), ("oo",), ("*", ("term", name, k), ("^", formal, k)))
        if self.accept(*ARITY):
            arguments = self.expect("(") or self.arguments(")")
            need(len(arguments) == ARITY[word], f"`{word}` has the wrong number of arguments")
            return (word, *arguments)
        self.name()
        return (
            ("term", word, self.expect("(") or self.expect(")", self.sum()))
            if word in self.sequences
            else ("name", word)
        )


def walk(node: Node) -> Iterator[Node]:
    yield node
    for part in node[1:]:
        yield from walk(part) if isinstance(part, tuple) else ()


def free(node: Node) -> set[str]:
    found = [
        {node[1]} if node[0] == "name" else free(part)
        for part in node[1:]
        if node[0] == "name" or isinstance(part, tuple)
    ]
    if node[0] in ("sum", "prod"):
        found[-1] = found[-1] - {node[1]}
    return set().union(*found)


def pieces(text: str) -> list[str]:
    """Splits at the commas outside brackets."""
    depths = itertools.accumulate((c in "([") - (c in ")]") for c in text)
    return [
        p.strip()
        for p in "".join("\0" if c == "," and not d else c for c, d in zip(text, depths)).split("\0")
        if p.strip()
    ]


# Part 3. Values, straight from the definitions.


class Values:
    def __init__(self, lines: list[str], parameters: Env) -> None:
        equations = [piece for line in lines for piece in pieces(line)]
        heads = [re.match(r"(gf\()?(\w*)(\(|,)?", equation) for equation in equations]
        self.sequences = {head[2] for head in heads if head and head[3]}
        self.scalars: dict[str, Value] = dict(parameters)
        self.constants: dict[str, Node] = {}
        self.initial: dict[str, dict[int, Node]] = {name: {} for name in self.sequences}
        self.rules: dict[str, list[tuple[int, int, Node]]] = {name: [] for name in self.sequences}
        self.series: dict[str, tuple[str, Node]] = {}
        self.known: dict[tuple[str, int], Value] = {}
        self.busy: list[str] = []
        self.sums: dict[int, Value] = {}
        for equation in equations:
            parser = Parser(equation, self.sequences)
            left = parser.sum()
            self.define(left, parser.expect("=") or parser.expect("", parser.sum()))
        if "x" not in {*self.sequences, *self.constants}:
            self.scalars.setdefault("x", symbol("x"))
        names = [*self.sequences, *self.constants, *self.scalars, "n"]
        need(len(set(names)) == len(names) and not RESERVED & set(names), "a name is defined twice, or is reserved")
        need(not any(self.initial[name] or self.rules[name] for name in self.series), "a sequence is defined twice")
        self.uses = {s: {n[1] for r in self.rules[s] for n in walk(r[2]) if n[0] == "term"} for s in self.sequences}
        for middle, name in itertools.product(self.sequences, repeat=2):  # the transitive closure
            spend(1)
            self.uses[name] |= self.uses[middle] if middle in self.uses[name] else set()

    def define(self, left: Node, right: Node) -> None:
        if left[0] == "name":
            need(self.constants.setdefault(left[1], right) is right, "a constant is defined twice")
        elif left[:2] == ("sum", "'"):
            need(
                self.series.setdefault(left[4][1][1], (left[4][2][1][1], right))[1] is right, "a series is given twice"
            )
        else:
            need(left[0] == "term" and free(left) <= {"n"}, "a line under `define` is not a definition")
            index = self.of(left[2], {"n": symbol("n")})
            offset = whole(parts(index)[0].get((), 0))
            step = whole(divide(index + -offset, symbol("n")))
            clash = any((offset - old) % math.gcd(step, m) == 0 for m, old, _ in self.rules[left[1]] if step)
            need(
                step >= 0 and not clash and (step or offset not in self.initial[left[1]]),
                "an index has two definitions",
            )
            if step:
                self.rules[left[1]].append((step, offset, right))
            else:
                self.initial[left[1]][offset] = right

    def group(self, name: str) -> list[str]:
        return sorted(other for other in self.uses[name] if name in self.uses[other])

    def of(self, node: Node, env: Env) -> Value:
        operator = node[0]
        spend(1)
        if operator == "number":
            return node[1]
        if operator == "name":
            if node[1] not in env and node[1] not in self.scalars:
                need(node[1] in self.constants, f"unknown name `{node[1][:20]}`")
                self.scalars[node[1]] = self.of(self.constants[node[1]], {})
            return env[node[1]] if node[1] in env else self.scalars[node[1]]
        if operator == "term":
            return self.term(node[1], whole(self.of(node[2], env)))
        if operator in ("sum", "prod") and node[3] == ("oo",):
            need(id(node) in self.sums and not free(node) & env.keys(), "this infinite sum is out of reach")
            return self.sums[id(node)]
        if operator in ("sum", "prod"):
            indices = range(whole(self.of(node[2], env)), whole(self.of(node[3], env)) + 1)
            return self.fold(operator == "sum", (self.of(node[4], {**env, node[1]: k}) for k in indices))
        operands = [self.of(part, env) for part in node[1:]]
        return self.fold(operator == "+", iter(operands)) if operator in ("+", "*") else self.apply(operator, *operands)

    def fold(self, is_sum: bool, operands: Iterator[Value]) -> Value:
        result = 0 if is_sum else 1
        for operand in operands:
            result = sized(result + operand if is_sum else result * operand)
        return result

    def apply(self, operator: str, a: Value = 0, b: Value = 0, *_: Value) -> Value:
        if operator in ("/", "^", "sqrt"):
            return sized(divide(a, b)) if operator == "/" else power(a, whole(b)) if operator == "^" else sqrt(a)
        if operator in ("floor", "ceil", "round"):
            return -floor(a * -1) if operator == "ceil" else floor(a + Fraction(int(operator == "round"), 2))
        if operator in ("abs", "min", "max"):
            return a * sign(a) if operator == "abs" else a if (sign(minus(a, b)) < 0) == (operator == "min") else b
        if operator == "binomial":
            falling = self.fold(False, (a + -i for i in range(whole(b))))
            return divide(falling, self.apply("!", b)) if b >= 0 else 0
        if operator == "!" and whole(a) >= 0:
            return self.fold(False, iter(range(1, whole(a) + 1)))
        need(operator == "gcd" or (operator == "mod" and whole(b) > 0), f"`{operator}` has no value here")
        return math.gcd(whole(a), whole(b)) if operator == "gcd" else whole(a) % whole(b)

    def term(self, name: str, index: int) -> Value:
        if (name, index) in self.known:
            return self.known[name, index]
        need(name in self.sequences and abs(index) < 50_000, "a sequence is unknown, or an index is too large")
        initial = self.initial[name]
        if index in initial:
            self.known[name, index] = self.of(initial[index], {})
        elif name in self.series:
            self.expand(name, index)
        elif self.group(name) and index < max(initial, default=index + 1):
            need(
                initial and index < min(initial) and not set(self.busy) & set(self.group(name)),
                "too few initial values",
            )
            self.continue_backwards(name, index)
        else:
            for earlier in (
                range(max(initial), index, 20) if self.group(name) and (name, index - 1) not in self.known else ()
            ):
                self.term(name, earlier)  # keeps the recursion shallow
            self.busy.append(name)
            self.known[name, index] = self.by_rule(name, index)
            self.busy.pop()
        return self.known[name, index]

    def by_rule(self, name: str, index: int) -> Value:
        rules = [(body, (index - offset) // m) for m, offset, body in self.rules[name] if (index - offset) % m == 0]
        need(rules, f"{name}({index}) has no value")
        return self.of(rules[0][0], {"n": rules[0][1]})

    def fraction(self, name: str) -> list[dict[int, Value]]:
        """The coefficients of a generating function's numerator and denominator; the latter starts at degree 0."""
        formal, body = self.series[name]
        halves: list[dict[int, Value]] = [{}, {}]
        value = self.of(body, {formal: symbol("'")})
        need(not any("'" in s for s in symbols(value) if s[0] == "#"), "a generating function is not rational")
        for half, polynomial in zip(halves, parts(value)):
            for key, c in polynomial.items():
                degree = dict(key).get("'", 0)
                half[degree] = half.get(degree, 0) + ratio({tuple(i for i in key if i[0] != "'"): c}, {(): 1})
        need(min(halves[0], default=min(halves[1])) >= min(halves[1]), "a generating function has a pole at 0")
        return [{degree - min(halves[1]): c for degree, c in half.items()} for half in halves]

    def expand(self, name: str, index: int) -> None:
        need(index >= 0, "a generating function is not continued backwards")
        above, below = self.fraction(name)
        for n in (n for n in range(2 * index + 1) if (name, n) not in self.known):
            earlier = self.fold(True, (c * self.known[name, n - i] for i, c in below.items() if 0 < i <= n))
            self.known[name, n] = divide(minus(above.get(n, 0), earlier), below[0])

    def linear(self, node: Node, group: list[str], offset: int) -> dict[tuple[str, int], Value]:
        """The constant coefficient of each (sequence, lag) in a rule. The rest must not mention the group."""

        def inside(part: Node) -> bool:
            return any(n[0] == "term" and n[1] in group for n in walk(part))

        if not inside(node):
            return {}
        if node[0] == "term":
            lag = whole(minus(symbol("n") + offset, self.of(node[2], {"n": symbol("n")})))
            need(lag > 0 and not inside(node[2]), "a rule does not look back")
            return {(node[1], lag): 1}
        inner = [part for part in node[1:] if node[0] in ("+", "*", "/") and inside(part)]
        need(
            inner and (node[0] == "+" or (len(inner) == 1 and (node[0] == "*" or not inside(node[2])))),
            "a rule is not linear",
        )
        scale = (
            1 if node[0] == "+" else self.of(tuple(("number", 1) if part is inner[0] else part for part in node), {})
        )
        result: dict[tuple[str, int], Value] = {}
        for key, c in (item for part in inner for item in self.linear(part, group, offset).items()):
            result[key] = result.get(key, 0) + c * scale
        return result

    def shape(self, name: str) -> tuple[list[str], list[dict[tuple[str, int], Value]], int]:
        """A linear group, the coefficients of its rules, and how far they look back."""
        group = self.group(name)
        need(
            all(self.initial[s] and [r[0] for r in self.rules[s]] == [1] for s in group), "a recurrence is out of reach"
        )
        rows = [self.linear(self.rules[s][0][2], group, self.rules[s][0][1]) for s in group]
        return group, rows, max(lag for row in rows for _, lag in row)

    def continue_backwards(self, name: str, index: int) -> Value:
        """Solves the rules for their lowest terms, by Gauss-Jordan elimination. Returns the determinant."""
        group, rows, depth = self.shape(name)
        first, last, determinant = min(self.initial[name]), max(self.initial[name]), 1
        need(
            last - first + 1 >= depth and all(sorted(self.initial[s]) == [*range(first, last + 1)] for s in group),
            "uneven initial values",
        )
        for level in range(last, index + depth - 1, -1):
            low = level - depth
            fresh = [s for s in group if low < first and ((s, low) not in self.known or low == index)]
            self.known.update({(s, low): 0 for s in fresh})  # the rules then show what the lowest terms must add
            gaps = [minus(self.term(s, level), self.by_rule(s, level)) for s in group]
            need(fresh or not any(gaps), "the initial values do not obey the recurrence")
            table, determinant = [[*(row.get((s, depth), 0) for s in group), gap] for row, gap in zip(rows, gaps)], 1
            for i in range(len(fresh)):
                table[i:] = sorted(table[i:], key=lambda row: row[i] == 0)  # noqa: B023
                determinant, table[i] = determinant * table[i][i], [divide(c, table[i][i]) for c in table[i]]
                table = [r if r is table[i] else [minus(c, r[i] * p) for c, p in zip(r, table[i])] for r in table]
            self.known.update({(s, low): row[-1] for s, row in zip(fresh, table)})
        return determinant

    def holds(self, link: Node, env: Env) -> bool:
        relation, (a, b, *modulus) = link[0], [self.of(part, env) for part in link[1:]]
        if relation == "|" or modulus:
            divisor, number = (whole(modulus[0]), whole(a) - whole(b)) if modulus else (whole(a), whole(b))
            return bool((number % divisor == 0 if divisor else number == 0) == (relation != "!="))
        if relation == "=":
            need(
                not any(s.startswith("#[") for s in symbols(minus(a, b))), "the sides differ by a root of unknown sign"
            )
            return not minus(a, b)
        return sign(minus(a, b)) in SIGNS[relation]


# Part 4. Orders, and the rules that accept a certificate.

# A space is (name, step, dimension): the solutions of one fixed monic recurrence, read with that step. A kind is a
# product of spaces, as a sorted tuple. A formula is a sum of kinds.
Kinds = frozenset[tuple[tuple[str, str, int], ...]]
CONSTANT: Kinds = frozenset({()})


def dimension(kinds: Kinds) -> int:
    """Products of k elements of a space of dimension d span at most binomial(d + k - 1, k); shifts keep that span."""
    return sum(math.prod(math.comb(space[2] + k - 1, k) for space, k in Counter(kind).items()) for kind in kinds)


def times(a: Kinds, b: Kinds) -> Kinds:
    spend(len(a) * len(b) * (1 + max(map(len, a), default=0) + max(map(len, b), default=0)))
    return frozenset(tuple(sorted(x + y)) for x in a for y in b)


class Orders:
    """Variables are polynomials in "+v" (natural numbers) and "*v" (all integers). "~k" is the offset inside a sum.

    `kinds` succeeds only if the formula has a value everywhere, and on each line in the direction `along` is a sum of
    its kinds. Towards minus infinity that needs recurrences that can be run backwards, and then it has them.
    """

    def __init__(self, values: Values, margin: int) -> None:
        self.values, self.margin, self.along, self.integral = values, margin, "", True
        self.skipped: list[str] = []
        self.spaces: dict[str, tuple[int, int | None, bool]] = {}

    def polynomial(self, node: Node, env: Env) -> Value:
        """With `floor`, `mod` and `abs` where they are polynomials too."""
        if not free(node) & env.keys() or node[0] == "name":
            return self.values.of(node, env)
        need(node[0] in ("+", "*", "/", "^", "floor", "ceil", "mod", "abs"), f"`{node[0]}` is out of reach here")
        a, *rest = operands = [self.polynomial(part, env) for part in node[1:]]
        constant = parts(a)[0].get((), 0)
        if node[0] in ("floor", "ceil", "mod"):
            self.integer(a + -constant if node[0] != "mod" else divide(a + -constant, whole(rest[0])))
            return (a + -constant) * (node[0] != "mod") + self.values.apply(node[0], constant, *rest)
        if node[0] == "abs":
            need(
                all(s[0] != "~" for s in symbols(a)) and (self.at_least(a, 0) or self.at_least(a * -1, 0)),
                "`abs` changes sign",
            )
            return a if self.at_least(a, 0) else a * -1
        need(node[0] in ("+", "*") or (not symbols(rest[0]) and (node[0] == "/" or rest[0] >= 0)), "not a polynomial")
        return self.values.of((node[0], *(("number", operand) for operand in operands)), {})

    def integer(self, value: Value) -> Value:
        top, bottom = parts(value)
        need(
            len(bottom) == 1 and all(map(is_whole, top.values())) and all(s[0] in "+*~" for s in symbols(value)),
            "not an integer",
        )
        return value

    def at_least(self, value: Value, bound: int) -> bool:
        """At offset 0 of each sum. An index is linear there, and both ends are asked, so this covers the whole sum."""
        terms = [(key, c) for key, c in parts(value + -bound)[0].items() if all(name[0] != "~" for name, _ in key)]
        return all(s[0] in "+*~" for s in symbols(value)) and all(
            c > 0 and all(n[0] == "+" for n, _ in k) for k, c in terms
        )

    def step(self, index: Value, env: Env) -> Value:
        top = parts(self.integer(index))[0]
        in_sum = any(name[0] == "~" for value in env.values() for name in symbols(value))
        need(all(sum(p for n, p in key if in_sum or n == self.along) <= 1 for key in top), "an index is not linear")
        return ratio(
            {tuple(i for i in key if i[0] != self.along): c for key, c in top.items() if (self.along, 1) in key},
            {(): 1},
        )

    def space(self, name: str, step: Value, size: int, unit: bool) -> Kinds:
        """A recurrence over Z stays so under a step, if that goes forwards or its lowest coefficient is 1 or -1."""
        self.integral &= unit or not step or (self.at_least(step, 0) and self.along[0] == "+")
        return frozenset({((name, str(sorted(parts(step)[0].items())), size),)}) if step else CONSTANT

    def kinds(self, node: Node, env: Env) -> Kinds:
        operator, values = node[0], self.values
        if operator == "term" and node[1] in self.skipped:
            return frozenset()
        if not free(node) & env.keys() and not (self.skipped and any(n[0] == "term" for n in walk(node))):
            values.of(node, {})
            return CONSTANT
        if operator in ("name", "floor", "ceil", "mod", "abs"):
            top = parts(self.integer(self.polynomial(node, env)))[0]
            need(
                operator == "name" or all(sum(p for _, p in key) <= 1 for key in top),
                f"`{operator}` is out of reach here",
            )
            return frozenset({(("'n", "", 2),) * max((dict(key).get(self.along, 0) for key in top), default=0)})
        if operator == "term":
            return self.term(node[1], self.polynomial(node[2], env), env)
        if operator == "sum" and node[3] != ("oo",):
            return self.sum(node, env)
        if operator in ("+", "*"):
            found = self.kinds(node[1], env)
            for part in node[2:]:
                found = found | self.kinds(part, env) if operator == "+" else times(found, self.kinds(part, env))
            return found
        need(operator in ("/", "^", "binomial"), f"`{operator}` is out of reach here")
        if operator == "/":
            return times(self.kinds(node[1], env), self.kinds(self.inverse(node[2], env), env))
        if operator == "^" and not free(node[1]) & env.keys():
            base = values.of(node[1], {})
            need(base, "a power of zero is out of reach")
            self.integral &= is_whole(base)
            return self.space(f"'{node[1]}", self.step(self.polynomial(node[2], env), env), 1, base in (1, -1))
        need(not free(node[2]) & env.keys(), f"`{operator}` is out of reach here")
        count, factor, found = whole(values.of(node[2], {})), self.kinds(node[1], env), CONSTANT
        need(count >= 0, "a denominator may vanish")
        for _ in range(count):  # the space of polynomials holds the constants, so they need no kind of their own
            found = times(found, factor if operator == "^" or factor == {(("'n", "", 2),)} else factor | CONSTANT)
        return found

    def inverse(self, node: Node, env: Env) -> Node:
        """Only of constants and their powers, which never vanish."""
        if not free(node) & env.keys():
            return ("/", ("number", 1), node)
        need(node[0] == "*" or (node[0] == "^" and not free(node[1]) & env.keys()), "a denominator may vanish")
        return (
            ("*", *(self.inverse(p, env) for p in node[1:]))
            if node[0] == "*"
            else ("^", node[1], ("*", ("number", -1), node[2]))
        )

    def sum(self, node: Node, env: Env) -> Kinds:
        """Let P annihilate the terms along the path of the lower bound, and Q along that of the upper bound.

        P cancels all terms but a fixed number at the upper end, and Q cancels those. The `margin` terms at each end,
        which may use irregular initial values, lie on these paths themselves.
        """
        lower, upper = self.polynomial(node[2], env), self.polynomial(node[3], env)
        offset = symbol(f"~{len(env)}{node[1]}{id(node)}")
        for end in (lower, upper):
            self.step(end, {"": offset})
        need(self.at_least(minus(upper, lower), 2 * self.margin - 1), "a sum may be too short")
        ends = []
        for end, inwards in ((lower, 1), (upper, -1)):
            places = [end + i * inwards for i in (*range(self.margin), offset + self.margin)]
            ends.append(frozenset().union(*(self.kinds(node[4], {**env, node[1]: place}) for place in places)))
        return frozenset({((f"'{[sorted(end) for end in ends]}", "", dimension(ends[0]) + dimension(ends[1])),)})

    def term(self, name: str, index: Value, env: Env) -> Kinds:
        values, step = self.values, self.step(index, env)
        if not symbols(index):
            values.term(name, whole(index))
            return CONSTANT
        need(name in values.sequences, "unknown sequence")
        if values.group(name) or name in values.series:
            key = ",".join(values.group(name)) or name
            if key not in self.spaces:
                self.spaces[key] = self.recurrence(name)
            size, start, unit = self.spaces[key]
            need(start is None or self.at_least(index, start), f"{name} is used before its recurrence holds")
            return self.space(key, step, size, unit)
        need(not values.initial[name] or self.at_least(index, max(values.initial[name]) + 1), f"{name} has exceptions")
        for m, offset, body in values.rules[name]:
            if all(is_whole(c) for c in parts(divide(index + -offset, m))[0].values()):
                return self.kinds(body, {"n": divide(index + -offset, m), **{f"'{k}": v for k, v in env.items()}})
        raise Refused(f"the rule of {name} depends on a residue")

    def recurrence(self, name: str) -> tuple[int, int | None, bool]:
        """The last terms of a group form a vector with v' = M v + forcing, so Cayley-Hamilton bounds the order."""
        values = self.values
        if name in values.series:
            above, below = values.fraction(name)
            self.integral &= all(is_whole(divide(c, below[0])) for c in below.values())
            return max(1, *below), max(0, max(above, default=0) + 1 - max(below)), False
        group, rows, depth = values.shape(name)
        first_rule = max(max(values.initial[s]) for s in group) + 1

        def order(variable: str, start: int) -> int:
            for member, index in itertools.product(group, range(start - depth, start + 1)):
                values.term(member, index)
            inner = Orders(values, self.margin)
            inner.along, inner.skipped = variable, group
            rules = [values.rules[member][0] for member in group]
            forcing = frozenset().union(*(inner.kinds(r[2], {"n": symbol(variable) + (start - r[1])}) for r in rules))
            self.integral &= inner.integral and all(is_whole(c) for row in rows for c in row.values())
            return len(group) * depth + dimension(forcing)

        integral, known = self.integral, dict(values.known)
        for variable, start in (("*n", first_rule), ("+n", first_rule)):  # on all integers, or at least onwards
            try:
                size = order(variable, start)
                if variable == "+n":
                    return size, start - depth, False
                return size, None, values.continue_backwards(name, min(values.initial[name]) - 1) in (1, -1)
            except Refused:
                self.integral, values.known, values.busy = integral, dict(known), []
        return order("+n", first_rule + 8), first_rule + 8 - depth, False


class Statement:
    def __init__(self, certificate: dict[str, Any], point: Env) -> None:
        names = certificate["parameters"]
        need(all(re.fullmatch(r"[^\W\d_]\w*", name) for name in names), "a parameter has no proper name")
        self.values = Values(
            certificate["define"], {name: point.get(name, symbol(name)) for name in {*names, *point.keys() & {"x"}}}
        )
        parser = Parser(certificate["claim"], self.values.sequences)
        self.links: list[Node] = parser.expect("", parser.links())
        self.conditions: list[Node] = []
        everywhere: set[str] = set()
        for text in pieces(certificate["for"] or ""):
            if found := re.fullmatch(r"([^\W\d_]\w*) in Z", text):
                everywhere.add(found[1])
                continue
            parser = Parser(
                re.sub(r"^(\w+) (odd|even)$", lambda m: f"{m[1]} mod 2 = {int(m[2] == 'odd')}", text), set()
            )
            self.conditions += parser.expect("", parser.links())
        named = everywhere.union(*map(free, self.conditions))
        for name in named & self.values.constants.keys():
            self.values.of(("name", name), {})
        self.variables = sorted((named | ({"n"} & set().union(*map(free, self.links)))) - self.values.constants.keys())
        need(not {*self.variables} & (self.values.sequences | RESERVED), "a variable has the name of something else")
        # A variable without `in Z` starts at 0, unless a linear condition bounds it from below on its own.
        for form, is_equation in self.forms({name: symbol("*" + name) for name in self.variables}):
            rising = [key[0][0][1:] for key, c in parts(form)[0].items() if key and (c > 0 or is_equation)]
            everywhere.update(rising if len(rising) == 1 else ())
        self.conditions += [(">=", ("name", name), ("number", 0)) for name in self.variables if name not in everywhere]

    def forms(self, env: Env) -> list[tuple[Value, bool]]:
        """The linear conditions, each as a form that is >= 0, or = 0."""
        found = []
        for relation, *sides in self.conditions:
            plain = all(n[0] in ("number", "name", "+", "*") for side in sides for n in walk(side))
            need(
                plain or (sides[0][0] == "mod" and not free(sides[1])) or len(sides) > 2 or relation in ("|", "!="),
                "a condition is out of reach",
            )
            if plain and len(sides) == 2 and relation not in ("|", "!="):
                form = minus(*(self.values.of(side, env) for side in sides)) * (-1 if "<" in relation else 1)
                need(
                    all(is_whole(c) and sum(p for _, p in key) <= 1 for key, c in parts(form)[0].items()),
                    "a condition is out of reach",
                )
                need(all(name[0] in "+*" for name in symbols(form)), "a condition is out of reach")
                found.append((form + -int(relation in ("<", ">")), relation == "="))
        return found

    def contains(self, point: Env) -> bool:
        return all(self.values.holds(condition, point) for condition in self.conditions)

    def cover(self) -> Env:
        """Polynomials whose values include the whole range: a condition with a term +v is solved for v."""
        env = {name: symbol("*" + name) for name in self.variables}
        for place in sorted(range(len(self.forms(env))), key=lambda i: -len(symbols(self.forms(env)[i][0]))):
            form, is_equation = self.forms(env)[place]
            old = next((key[0][0] for key, c in parts(form)[0].items() if key and key[0][0][0] == "*" and c == 1), None)
            if old is not None:
                env = moved(env, old, minus(symbol(old) + (0 if is_equation else symbol("+" + old[1:])), form))
        return env


def moved(env: Env, old: str, new: Value) -> Env:
    """Puts `new` for a symbol in linear forms."""
    return {name: value + minus(new, symbol(old)) * parts(value)[0].get(((old, 1),), 0) for name, value in env.items()}


def boxes(statement: Statement, period: int, start: int, margin: int) -> Iterator[tuple[Node, Env, dict[str, int]]]:
    """For each link and residue class: how many values of each variable decide it.

    In each variable, and for all values of the others, the difference of the sides obeys a recurrence from `start`
    on. So zeros on the box spread along the first variable, then along the second, and so over the whole class. Over
    Z, every term is an integer combination of those in the box, so the same goes for a congruence.
    """
    whole_range = statement.cover()
    own = sorted(set().union(*map(symbols, whole_range.values())))
    for residues, link in itertools.product(itertools.product(range(period), repeat=len(own)), statement.links):
        env, orders = whole_range, Orders(statement.values, margin)
        for name, residue in zip(own, residues):
            env = moved(env, name, symbol(name) * period + residue)
        if any(excluded(orders, condition, env) for condition in statement.conditions):
            continue
        relation, left, right, *modulus = link
        if relation == "|":
            relation, left, right, modulus = "=", right, ("number", 0), [left]
        elif left[0] == "mod" and not modulus and (right[0] == "number" or (right[0], right[2:]) == ("mod", left[2:])):
            left, right, modulus = left[1], right[1] if right[0] == "mod" else right, [left[2]]
        need(relation == "=" and not any(free(m) & env.keys() for m in modulus), "this relation is out of reach")
        sizes = {}
        for orders.along in own:  # noqa: B020
            onward = moved(env, orders.along, symbol(orders.along) + start)
            sizes[orders.along] = start + max(1, dimension(orders.kinds(left, onward) | orders.kinds(right, onward)))
        need(orders.integral or not modulus, "a recurrence does not have integer coefficients")
        yield link, env, sizes


def excluded(orders: Orders, condition: Node, env: Env) -> bool:
    """Whether a condition on residues is false on a whole class."""
    try:
        sides = [orders.polynomial(side, env) for side in condition[1:]]
    except Refused:
        return False
    return not any(map(symbols, sides)) and not orders.values.holds((condition[0], *(("number", s) for s in sides)), {})


def sum_series(statement: Statement, recurrences: list[list[str]], start: int, margin: int) -> None:
    """Let Q(shift) cancel the terms of a sum from some index on, with Q(0) = 1 and all other coefficients multiples of
    x. Then the terms vanish in the limit as power series, and Q(1) times the sum is what Q leaves of the first ones."""
    values = statement.values
    series = [n for link in statement.links for n in walk(link) if n[0] == "sum" and n[3] == ("oo",)]
    need(len(series) == len(recurrences), "each infinite sum needs a recurrence")
    for node, texts in zip(series, recurrences):
        need(
            not (free(node) - values.constants.keys() - values.scalars.keys()) and not statement.variables,
            "a series has a variable",
        )
        q = [values.of((parser := Parser(text, set())).expect("", parser.sum()), {}) for text in texts]
        keys = [dict(key) for c in q[1:] for key in parts(c)[0]]
        small = any(
            all(key.get(name, 0) > 0 for key in keys) for name in values.scalars.keys() - values.constants.keys()
        )
        need(q[:1] == [1] and small and all(len(parts(c)[1]) == 1 for c in q), "a sum is not a power series")
        lower, orders = whole(values.of(node[2], {})), Orders(values, margin)
        orders.along, ready = "+k", start + len(q) - 1
        size = dimension(orders.kinds(node[4], {node[1]: symbol("+k") + (lower + start)}))
        terms = [values.of(node[4], {node[1]: lower + i}) for i in range(ready + size)]
        need(not any(len(parts(term)[1]) > 1 for term in terms), "the terms of a series are not polynomials")
        left = [values.fold(True, (c * terms[m - i] for i, c in enumerate(q[: m + 1]))) for m in range(len(terms))]
        need(not any(left[ready:]), "the recurrence of a series does not hold")
        values.sums[id(node)] = divide(sum(left), sum(q))


def instances(statement: Statement) -> Iterator[tuple[Node, Env]]:
    """Every instance of a claim about finitely many values."""
    names, values = statement.variables, statement.values
    bounds = {(key, c): parts(form)[0].get((), 0) for form, _ in statement.forms({v: symbol("*" + v) for v in names})
              for key, c in parts(form)[0].items() if key and len(symbols(form)) == 1}  # fmt: skip
    for relation, left, right, *modulus in statement.links:
        is_list = right[0] == "list"
        need(
            all(((("*" + v, 1),), s) in bounds for v in names for s in (1, -1)[: 2 - is_list]),
            "the range is not finite",
        )
        spans = [range(-bounds[(("*" + v, 1),), 1], bounds.get(((("*" + v, 1),), -1), 10**9) + 1) for v in names]
        need(len(names) == 1 if is_list else math.prod(map(len, spans)) < MOST_STEPS, "the range is out of reach")
        grid: Any = zip(spans[0]) if is_list else itertools.product(*spans)
        points = filter(statement.contains, (dict(zip(names, point)) for point in grid))
        for item in right[1:] if is_list else itertools.repeat(right):
            if (env := next(points, None)) is None:
                need(not is_list, "the list is longer than its range")
                break
            need(not (names and env.keys() & values.scalars.keys()), "a parameter is a variable")
            yield (relation, left, item, *modulus), env


def check(certificate: dict[str, Any]) -> None:
    evidence, refuted = certificate["evidence"], certificate["verdict"] == "refuted"
    need(certificate["format"] == 1 and certificate["verdict"] in ("proven", "refuted"), "unknown format or verdict")
    hints = [evidence.get(key, least) for key, least in (("period", 1), ("start", 0), ("margin", 0))]
    need(
        all(type(hint) is int and 0 <= hint <= 2_000 for hint in hints) and 0 < hints[0] <= 60, "a hint is out of range"
    )
    at = {
        name: Fraction(text)
        for name, text in evidence.get("at", {}).items()
        if refuted and re.fullmatch(r"-?\d+(/\d+)?", text)
    }
    statement = Statement(certificate, at)
    values, rule = statement.values, evidence["rule"]
    sum_series(statement, evidence.get("recurrences", []), *hints[1:])
    if refuted and rule == "point":
        point = {name: whole(at[name]) for name in statement.variables}
        need(statement.contains(point), "the point is not in the range")
        need(not all(values.holds(link, point) for link in statement.links), "the claim holds at the point")
    elif rule == "finite":
        results = (values.holds(link, env) for link, env in instances(statement))
        need(all(results) != refuted, "the claim is true" if refuted else "the claim is false")
    else:
        need(rule == "recurrence" and not refuted and statement.variables, "unknown rule")
        need(not set(statement.variables) & values.scalars.keys() - {"x"}, "a parameter is a variable")
        need(
            "x" not in statement.variables
            or not any("x" in re.findall(r"[^\W\d]\w*", t) for t in certificate["define"]),
            "x is a variable",
        )
        for link, env, sizes in boxes(statement, *hints):
            spend(math.prod(sizes.values()))
            for offsets in itertools.product(*map(range, sizes.values())):
                point = env
                for name, offset in zip(sizes, offsets):
                    point = moved(point, name, offset)
                need(
                    values.holds(link, point), f"the claim fails at {', '.join(f'{k} = {v}' for k, v in point.items())}"
                )


def verify(text: str | bytes) -> str:
    """The statement that a certificate establishes. Raises Refused otherwise."""
    global steps
    steps = 0
    need(len(text) <= MOST_BYTES, f"it is larger than {MOST_BYTES:,} bytes")
    try:
        certificate = json.loads(text, object_pairs_hook=unique)
        lists = certificate["define"], certificate["parameters"]
        texts = [certificate["claim"], certificate["for"] or "", *lists[0], *lists[1]]
        need(
            all(type(part) is list for part in lists) and all(t.isprintable() for t in texts),
            "a statement is not plain text",
        )
        check(certificate)
    except (ValueError, TypeError, LookupError, AttributeError, ArithmeticError, RecursionError) as error:
        raise Refused(f"it is malformed or nested too deeply ({type(error).__name__})") from None
    words = [("for", certificate["for"]), ("with the parameters", ", ".join(lists[1])), ("where", "; ".join(lists[0]))]
    return f"{certificate['verdict']}: {certificate['claim']}" + "".join(
        f"\n  {word} {text}" for word, text in words if text
    )


def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    need(len(dict(pairs)) == len(pairs), "a key is repeated")
    return dict(pairs)


def main(arguments: list[str]) -> int:
    paths = [
        p
        for name in arguments
        for p in (sorted(Path(name).rglob("*.json")) if Path(name).is_dir() else []) or [Path(name)]
    ]
    refused = 0
    for path in paths:
        try:
            with path.open("rb") as file:
                print(f"{path}: verified {verify(file.read(MOST_BYTES + 1))}")
        except BrokenPipeError:
            raise
        except (Refused, OSError) as reason:
            refused += 1
            print(f"{path}: REFUSED: {ascii(str(reason))[1:-1]}")
    print(f"{len(paths) - refused} verified, {refused} refused" if paths else __doc__)
    return 1 if refused else 0 if paths else 2


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
