"""Parses the tokens of one formula. A token that is left over makes the whole formula unreadable."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

from checker.importers.manuscript.notation import vocabulary as tex
from checker.importers.manuscript.notation.clauses import CLOSERS, OPENERS, clauses, with_depths
from checker.importers.manuscript.notation.tokens import Sort, Token
from checker.importers.manuscript.notation.tree import (
    Applied,
    Binary,
    Bracket,
    Case,
    Cases,
    Chain,
    Derivative,
    Garbled,
    Grid,
    Large,
    Letter,
    Mark,
    Node,
    Numeral,
    Row,
    Sum,
    Summand,
    Unreadable,
)

_END = Token(Sort.SIGN, "the end", 0, 0)
_STARTS = (*OPENERS, "...", "oo", "frac", "binom", "sqrt", "sum", "prod", "lim", "transpose", "partial")
_SQUARE = Numeral("2")


def parse(tokens: Sequence[Token], line_of: Callable[[int], int] = int) -> Chain:
    """`line_of` gives the line of an offset in the TeX. Raises Unreadable."""
    tokens, modulus = _without_modulus([token for token in tokens if not token.is_sign("gap", "&", "row")])
    bars = [place for place, (token, depth) in enumerate(with_depths(tokens)) if token.is_sign("|") and not depth]
    if len(bars) == 1:
        tokens[bars[0]] = replace(tokens[bars[0]], sort=Sort.RELATION)
    members: list[list[Token]] = [[]]
    relations: list[str] = []
    for token, depth in with_depths(tokens):
        if token.sort is Sort.RELATION and not members[-1] and relations[-1:] == [token.text]:
            continue  # the sign is repeated after a break
        if token.sort is Sort.RELATION and not depth:
            members.append([])
            relations.append(token.text)
        else:
            members[-1].append(token)
    if not all(members):
        raise Unreadable("a side is missing")
    lines = tuple(line_of(member[0].start) for member in members)
    return Chain(tuple(map(_member, members)), tuple(relations), _whole(modulus) if modulus else None, lines)


def _member(tokens: Sequence[Token]) -> Node:
    """One member that cannot be read leaves the other links of its chain readable."""
    try:
        return _whole(tokens)
    except Unreadable as reason:
        return Garbled(str(reason))


def _without_modulus(tokens: list[Token]) -> tuple[list[Token], list[Token]]:
    is_congruence = any(token.text == "==" for token in tokens)
    for place, (token, depth) in reversed(list(enumerate(with_depths(tokens)))):
        if token.is_sign("mod") and depth == 1 and tokens[place - 1].is_sign("(") and tokens[-1].is_sign(")"):
            return tokens[: place - 1], tokens[place + 1 : -1]
        if not depth and (token.is_sign("pmod") or (token.is_sign("mod") and is_congruence)):
            return tokens[:place], tokens[place + 1 :]
    return tokens, []


def _whole(tokens: Sequence[Token]) -> Node:
    for place, token in enumerate(tokens):
        if token.is_sign("over", "choose"):
            operator = "frac" if token.text == "over" else "binom"
            return Binary(operator, _whole(tokens[:place]), _whole(tokens[place + 1 :]))
    parser = _Parser(tokens)
    items = parser.items()
    if parser.next is not _END:
        raise parser.surprise()
    return items[0] if len(items) == 1 else Bracket("", items)


def _split(tokens: Sequence[Token], sign: str) -> list[list[Token]]:
    pieces: list[list[Token]] = [[]]
    for token in tokens:
        if token.is_sign(sign):
            pieces.append([])
        else:
            pieces[-1].append(token)
    return pieces


def _case(row: list[Token]) -> Case:
    ends = (
        place
        for place, (token, depth) in enumerate(with_depths(row))
        if place and not depth and (token.sort is Sort.WORDS or token.is_sign("&", "gap", ",", ";", ":"))
    )
    end = next(ends, len(row))
    pieces = clauses(row[end:])
    return Case(_whole(row[:end]), tuple(p[0].text if p[0].sort is Sort.WORDS else parse(p) for p in pieces))


def _environment(token: Token) -> Node:
    rows = [row for row in _split(token.inside, "row") if row]
    if "cases" in token.text:
        return Cases(tuple(_case(row[row[0].is_sign("&") :]) for row in rows))
    grid = Grid(tuple(tuple(map(_whole, _split(row, "&"))) for row in rows))
    if len({len(row) for row in grid.rows}) != 1:
        raise Unreadable("the rows of its matrix differ in length")
    return Bracket(tex.MATRIX_BRACKETS[token.text][0], (grid,)) if token.text in tex.MATRIX_BRACKETS else grid


class _Parser:
    def __init__(self, tokens: Sequence[Token]) -> None:
        self._tokens = [token for token in tokens if not token.is_sign("gap", "&", "row")]
        self._place = 0
        self._is_between_bars = False

    @property
    def next(self) -> Token:
        return self._tokens[self._place] if self._place < len(self._tokens) else _END

    def _take(self) -> Token:
        token = self.next
        self._place += 1
        return token

    def _accept(self, *signs: str) -> bool:
        found = self.next.is_sign(*signs)
        self._place += found
        return found

    def surprise(self) -> Unreadable:
        token = self.next
        if token is _END:
            return Unreadable("it ends too early")
        if token.text == "\ufffd":
            return Unreadable("a part of it could not be identified")
        return Unreadable(
            f"`{token.text.strip()[:30]}` is {'unknown' if token.sort is Sort.UNKNOWN else 'out of place'}"
        )

    def items(self) -> tuple[Node, ...]:
        items = [self._sum()]
        while self._accept(",", ";"):
            items.append(self._sum())
        return tuple(items)

    def _sum(self) -> Node:
        summands: list[Summand] = []
        while not summands or self.next.is_sign("+", "-"):
            sign = 1
            while self.next.is_sign("+", "-"):
                sign *= -1 if self._take().text == "-" else 1
            summands.append(Summand(sign, self._product()))
        return summands[0].node if len(summands) == 1 and summands[0].sign > 0 else Sum(tuple(summands))

    def _product(self) -> Node:
        node = self._row()
        while self.next.is_sign("*", "/", "mod", "."):
            operator = self._take().text.replace(".", "*")
            node = Binary(operator, node, Sum((Summand(-1, self._row()),)) if self._accept("-") else self._row())
        return node

    def _starts_factor(self) -> bool:
        token = self.next
        if token.sort is Sort.SIGN:
            return token.text in _STARTS or (token.text == "|" and not self._is_between_bars)
        return token.sort in (Sort.DIGIT, Sort.LETTER, Sort.FUNCTION, Sort.GROUP, Sort.ENVIRONMENT)

    def _row(self) -> Node:
        factors = [self._factor()]
        while self._starts_factor():
            factors.append(self._factor())
        return factors[0] if len(factors) == 1 else Row(tuple(factors))

    def _argument(self) -> Node:
        """As TeX takes one: a group, or a single token."""
        if self.next.is_sign("frac", "sqrt", "binom"):
            return self._atom()
        token = self._take()
        return _whole(token.inside if token.sort is Sort.GROUP else [token])

    def _script(self) -> Node:
        """`F_10` is printed as a product, and meant as the tenth term."""
        token, second, third = [*self._tokens[self._place : self._place + 3], _END, _END, _END][:3]
        if token.sort is second.sort is Sort.DIGIT and second.start == token.end and not third.is_sign("^"):
            return self._numeral()
        return self._atom() if token.is_sign("(") else self._argument()

    def _factor(self) -> Node:
        node = self._atom()
        if isinstance(node, Letter):
            node = self._scripts(node)
        while self.next.is_sign("^", "!", "_", "'"):
            if self._accept("!"):
                if self.next.is_sign("!"):
                    raise Unreadable("it has a double factorial")
                node = Applied("factorial", (node,))
            elif self._accept("^"):
                node = Binary("^", node, self._script())
            elif isinstance(node, Bracket) and node.opening in "{(" and self._is_range_of_a_sequence():
                self._place += 2 + 2 * any(token.is_sign("^") for token in self._tokens[self._place + 2 :][:1])
            else:
                raise self.surprise()
        return node

    def _is_range_of_a_sequence(self) -> bool:
        """As in `{a_n}_{n >= 0}`."""
        script = self._tokens[self._place + 1 : self._place + 2]
        return any(token.sort is Sort.RELATION for group in script for token in group.inside)

    def _scripts(self, letter: Letter) -> Letter:
        while self.next.is_sign("_", "^", "'"):
            sign = self._take().text
            marks = [token.text for token in self.next.inside or (self.next,)]
            if sign == "'":
                letter = replace(letter, name=letter.name + "prime")
            elif marks in (["+"], ["-"]):
                self._take()
                letter = replace(letter, name=letter.name + ("plus" if marks == ["+"] else "minus"))
            elif sign == "_" and not letter.below:
                if "." in marks:
                    raise Unreadable("it has a dot in a subscript")
                below = self._script()
                letter = replace(
                    letter, below=below.items if isinstance(below, Bracket) and not below.opening else (below,)
                )
            elif sign == "^" and set(marks) <= {"'", "*", "\\star"}:
                self._take()
                letter = replace(letter, name=letter.name + "".join("prime" if m == "'" else "star" for m in marks))
            elif sign == "^" and letter.exponent is None:
                above = self._script()
                if isinstance(above, Bracket) and above.opening == "(" and not letter.label:
                    letter = replace(letter, label=above.items)
                else:
                    letter = replace(letter, exponent=above)
            else:
                self._place -= 1
                break
        return letter

    def _numeral(self) -> Numeral:
        digits = ""
        while True:
            after = self._tokens[self._place + 1 : self._place + 2]
            is_point = self.next.is_sign(".") and bool(after) and after[0].sort is Sort.DIGIT
            if self.next.sort is not Sort.DIGIT and not is_point:
                return Numeral(digits)
            digits += self._take().text

    def _atom(self) -> Node:
        token = self.next
        if token.sort is Sort.DIGIT:
            return self._numeral()
        if not self._starts_factor() and not token.is_sign("|"):
            raise self.surprise()
        self._take()
        is_over_n = [following.text for following in self._tokens[self._place : self._place + 2]] in (
            ["_", "n"],
            ["_", "k"],
        )
        if token.text in ("Sigma", "Pi") and self.next.is_sign("_") and (is_over_n or self._is_range_of_a_sequence()):
            return self._large("sum" if token.text == "Sigma" else "prod")
        if token.sort is Sort.LETTER or token.is_sign("partial"):
            return Letter(token.text)
        if token.sort is Sort.GROUP:
            if len(token.inside) == 1 and token.inside[0].is_sign("sum", "prod", "lim"):
                return self._large(token.inside[0].text)
            inner = _whole(token.inside)
            # Braces are not printed, so `{a+b}^2` may or may not mean what its brackets would.
            return Bracket("(", (inner,)) if isinstance(inner, Sum) else inner
        if token.sort is Sort.ENVIRONMENT:
            return _environment(token)
        if token.sort is Sort.FUNCTION:
            return self._function(token.text)
        if token.text in (*OPENERS, "|"):
            return self._bracket(token.text)
        if token.text in ("frac", "binom"):
            return self._fraction(Binary(token.text, self._argument(), self._argument()))
        if token.text == "sqrt":
            degree = self._bracket("[").items[0] if self._accept("[") else _SQUARE
            return Binary("root", self._atom() if self.next.is_sign("(") else self._argument(), degree)
        return self._large(token.text) if token.text in ("sum", "prod", "lim") else Mark(token.text)

    def _bracket(self, opening: str) -> Bracket:
        outer, self._is_between_bars = self._is_between_bars, opening == "|"
        items = self.items()
        self._is_between_bars = outer
        if not self._accept("|" if opening == "|" else CLOSERS[OPENERS.index(opening)]):
            raise Unreadable("its brackets do not match") if self.next is _END else self.surprise()
        return Bracket(opening[0], items)

    def _fraction(self, fraction: Binary) -> Node:
        match fraction.left, fraction.right:
            case Letter("d" | "partial", (), (), None), Row((Letter("d" | "partial"), Letter() as variable)):
                return Derivative(variable, self._row())
            case Row((Letter("d" | "partial", (), (), None), *body)), Row(
                (Letter("d" | "partial"), Letter() as variable)
            ):
                return Derivative(variable, Row(tuple(body)))
        return fraction

    def _function(self, name: str) -> Node:
        base = self._script() if self._accept("_") else None
        exponent = self._script() if self._accept("^") else None
        argument = self._atom() if self.next.is_sign("(", "[", "{") or self.next.sort is Sort.GROUP else self._row()
        is_bracketed = isinstance(argument, Bracket) and argument.opening in "([{"
        node: Node = Applied(name, argument.items if isinstance(argument, Bracket) and is_bracketed else (argument,))
        if base is not None:
            if name != "log":
                raise Unreadable(f"`{name}` has a subscript")
            node = Binary("frac", node, Applied("log", (base,)))
        return node if exponent is None else Binary("^", node, exponent)

    def _large(self, operator: str) -> Large:
        under, over = None, None
        while self.next.is_sign("_", "^"):
            if self._take().text == "^":
                over = self._script()
            else:
                token = self._take()
                under = parse(token.inside or [token])
        body = Sum((Summand(-1, self._product()),)) if self._accept("-") else self._product()
        return Large(operator, under, over, body)
