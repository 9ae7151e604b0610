"""A set of definitions, with everything computed from them so far."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from dataclasses import replace
from typing import Any, TypeVar

from checker import limits
from checker.algebra import polynomials
from checker.algebra.algebraic import Algebraic
from checker.algebra.errors import NoValue, TooLarge, Undecided
from checker.algebra.functions import IMAGINARY_UNIT, PI
from checker.algebra.rationals import Value, from_fraction, is_rational, to_fraction
from checker.algebra.symbolic import parameter
from checker.algebra.values import bits, checked_bits
from checker.language.build import number
from checker.language.text import show
from checker.language.tree import Expr, Number, Term
from checker.language.walk import sequence_names
from checker.ranges.linear import Rational
from checker.sequences.backward import Backward
from checker.sequences.definitions import RULE_VARIABLE, Definitions, Derived, Sequence
from checker.sequences.evaluator import Function, Point, compile_expression
from checker.sequences.meter import Allowance, Meter, OutOfSteps
from checker.sequences.tails import Tail, derive_tail

T = TypeVar("T")
Analysis = Callable[["System", Expr, Point], Value]
_NOWHERE: Point = {}
_JUMP = 5_000
_CHAIN = 150
_SHARED_RING = 8


class BadDefinition(NoValue):
    """A definition is circular or has too few initial values."""


class System:
    """`analysis` evaluates limits and infinite sums. `bindings` gives values to parameters."""

    def __init__(self, definitions: Definitions, analysis: Analysis, bindings: Point = _NOWHERE) -> None:
        self.definitions = definitions
        self.analysis = analysis
        self.bindings = bindings
        self.meter = Meter()
        self._scalars = dict(bindings)
        self._known: dict[str, dict[int, Value]] = {}
        self._missing: dict[tuple[str, int], NoValue] = {}
        self._filled: dict[str, int] = {}
        self._groups: dict[str, tuple[str, ...]] = {}
        self._stored_bits = 0
        self._keeps_paid_work = False
        self._pending: dict[tuple[str, int | None], None] = {}
        self._memory: dict[Hashable, Any] = {}
        self._functions: dict[int, tuple[Expr, Function]] = {}
        self._special: dict[Hashable, System] = {}

    def remember(self, key: Hashable, compute: Callable[[], T]) -> T:
        if key not in self._memory:
            self._memory[key] = self._to_keep(compute)
        result: T = self._memory[key]
        return result

    def _to_keep(self, compute: Callable[..., T], *arguments: object) -> T:
        """Computes something that will be kept, and notes if that took steps."""
        before = self.meter.spent
        try:
            return compute(*arguments)
        finally:
            if self.meter.spent != before:
                self._keeps_paid_work = True

    def for_next_claim(self) -> System:
        """This system, unless what it keeps would change how far a claim gets within its limits.

        So a finding does not depend on the claims before it, nor on the worker that it falls to.
        """
        if self._keeps_paid_work or self._stored_bits > limits.STORED_BITS // 100:
            return System(self.definitions, self.analysis, self.bindings)
        self._functions.clear()  # they keep partial sums
        self._special.clear()
        return self

    def specialised(self, bindings: Point) -> System:
        if not bindings:
            return self
        key = tuple(sorted(bindings.items()))
        if key not in self._special:
            if len(self._special) > 64:
                self._special.clear()
            self._special[key] = System(self.definitions, self.analysis, {**self.bindings, **bindings})
            self._special[key].meter = self.meter
        return self._special[key]

    def extended(self, *sequences: Sequence) -> System:
        known = {**self.definitions.sequences, **{sequence.name: sequence for sequence in sequences}}
        return System(replace(self.definitions, sequences=known), self.analysis, self.bindings)

    def allowed(self, work: int) -> Allowance:
        return Allowance(self.meter, work)

    def function(self, expr: Expr) -> Function:
        entry = self._functions.get(id(expr))
        if entry is None:
            if len(self._functions) > 2_000:
                self._functions.clear()
            entry = self._functions[id(expr)] = expr, compile_expression(self, expr)
        return entry[1]

    def value(self, expr: Expr, point: Point = _NOWHERE) -> Value:
        return self.function(expr)(point)

    def rational(self, expr: Expr) -> Rational | None:
        value = self.value(expr)
        return value if type(value) is int else to_fraction(value) if is_rational(value) else None

    def infinite(self, expr: Expr, point: Point) -> Value:
        return self.analysis(self, expr, point)

    def scalar(self, name: str) -> Value:
        """A name that is neither bound nor a constant is a symbol."""
        if name not in self._scalars:
            if (expr := self.definitions.constants.get(name)) is not None:
                value = self._guarded(name, None, self.function(expr))
                self._scalars[name] = value.simplest() if isinstance(value, Algebraic) else value
            elif name in ("pi", "I") and name not in self.definitions.parameters:
                self._scalars[name] = PI if name == "pi" else IMAGINARY_UNIT
            else:
                self._scalars[name] = parameter(name, self.definitions.parameters[:_SHARED_RING])
        return self._scalars[name]

    def sequence(self, name: str) -> Sequence:
        given = self.definitions.sequences[name]
        if not isinstance(given, Derived):
            return given
        return self.remember(("sequence", name), lambda: self._guarded(name, None, lambda _: given.derive(self)))

    def group(self, name: str) -> tuple[str, ...]:
        """The sequences whose rules lead to `name` and back; empty if `name` is given by an explicit formula."""

        if name not in self._groups:
            self._groups[name] = tuple(sorted(s for s in self._reached(name) if s == name or name in self._reached(s)))
        return self._groups[name]

    def _reached(self, start: str) -> set[str]:
        found: set[str] = set()
        todo = [start]
        while todo:
            new = sequence_names(*(rule.body for rule in self.sequence(todo.pop()).rules)) - found
            found |= new
            todo += new
        return found

    def tail(self, name: str) -> Tail:
        """The linear recurrence with constant coefficients that a recursive sequence ends in."""

        def attempt() -> Tail | Undecided:
            try:
                return derive_tail(self, name)
            except OutOfSteps:
                raise
            except Undecided as reason:
                return reason

        result = self.remember(("tail", name), attempt)
        if isinstance(result, Undecided):
            raise type(result)(*result.args)
        return result

    def is_linear(self, name: str) -> bool:
        """False for a recursive sequence without a known tail."""
        try:
            if self.group(name):
                self.tail(name)
        except Undecided:
            return False
        return True

    def known(self, name: str) -> dict[int, Value]:
        return self._known.setdefault(name, {})

    def term(self, name: str, index: int) -> Value:
        known = self.known(name)
        if index in known:
            return known[index]
        if (missing := self._missing.get((name, index))) is not None:
            raise type(missing)(*missing.args)
        if abs(index) > limits.INDEX:
            raise TooLarge(f"an index of {name} is beyond the limit of {limits.INDEX:,}")
        sequence = self.sequence(name)
        if sequence.floor is not None and index < sequence.floor:
            raise NoValue(f"{show(Term(name, number(index)))} has no value: the first index is {sequence.floor}")
        if index in sequence.initial or not self.group(name):
            return self._compute(sequence, index)
        if not sequence.initial:
            raise BadDefinition(f"{name} is defined by itself and has no initial value")
        if index < sequence.last:
            return self._backward(sequence, index)
        filled = self._filled.get(name, sequence.last)
        if index - filled > _JUMP and (jumped := self._jump(name, index)) is not None:
            return jumped
        if index - sequence.last > limits.STORED_TERMS:
            raise TooLarge(f"{name}({index}) needs more than the limit of {limits.STORED_TERMS:,} earlier terms")
        for earlier in range(filled + 1, index):  # in order, so that the recursion stays shallow
            if (name, earlier) in self._pending:
                break
            try:
                if earlier not in known:
                    self._compute(sequence, earlier)
            except BadDefinition:
                raise
            except NoValue as reason:
                self._missing[name, earlier] = reason
            self._filled[name] = earlier
        return known[index] if index in known else self._compute(sequence, index)

    def _guarded(self, name: str, index: int | None, compute: Callable[[Point], T], point: Point = _NOWHERE) -> T:
        key, pending = (name, index), self._pending
        if key in pending or len(pending) > _CHAIN:
            path = [*list(pending)[list(pending).index(key) if key in pending else 0 :][:4], key]
            names = [name if index is None else f"{name}({index})" for name, index in path]
            names[-1] = names[-1] if key in pending else "..."
            raise BadDefinition("circular definition: " + " needs ".join(names))
        pending[key] = None
        try:
            return self._to_keep(compute, point)
        finally:
            del pending[key]

    def _compute(self, sequence: Sequence, index: int) -> Value:
        name = sequence.name
        if (given := sequence.initial.get(index)) is not None:
            value = (
                from_fraction(given.value)
                if type(given) is Number
                else self._guarded(name, index, self.function(given))
            )
        elif sequence.direct is not None:
            value = sequence.direct(index)
        elif (found := sequence.rule_at(index)) is not None:
            value = self._guarded(name, index, self.function(found[0].body), {RULE_VARIABLE: found[1]})
        else:
            raise NoValue(f"{name}({index}) has no value: no initial value or rule gives it")
        self._stored_bits += checked_bits(value)
        if self._stored_bits > limits.STORED_BITS:
            self._forget()
            raise TooLarge(f"the terms up to {name}({index}) take more memory than the limit")
        self._known[name][index] = value
        return value

    def _forget(self) -> None:
        for known in self._known.values():
            known.clear()
        self._filled.clear()
        self._stored_bits, self._keeps_paid_work = 0, True  # the next claim starts afresh

    def _backward(self, sequence: Sequence, index: int) -> Value:
        name, group = sequence.name, self.group(sequence.name)
        user = next((key for key in reversed(self._pending) if key[0] in group), None)
        if user is not None:
            raise BadDefinition(f"too few initial values: {user[0]}({user[1]}) needs {name}({index})")
        if index > sequence.first:
            raise NoValue(f"{name}({index}) has no value: it lies between the initial values")
        if sequence.first - index > _JUMP and (jumped := self._jump(name, index)) is not None:
            return jumped
        return self._to_keep(self.remember(("backward", group), lambda: Backward(self, group)).value, name, index)

    def _jump(self, name: str, index: int) -> Value | None:
        """A far term, from x^index modulo the characteristic polynomial."""
        try:
            tail = self.tail(name)
        except Undecided:
            return None
        if index < tail.start and not tail.two_sided:
            return None
        weights = polynomials.power_of_x(index - tail.start, tail.polynomial)
        value = self.known(name)[index] = sum(w * self.term(name, tail.start + i) for i, w in enumerate(weights))
        self._stored_bits += bits(value)
        return value
