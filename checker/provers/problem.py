"""What a method is given, and what it may answer."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeAlias

from checker.algebra.rationals import Value
from checker.analysis.formal import formal_variable
from checker.analysis.steps import Step
from checker.language.tree import Big, Expr, Link, Transform, Values
from checker.language.walk import free_names, is_infinite, nodes
from checker.sequences.domain import Domain
from checker.sequences.system import System


@dataclass(frozen=True)
class Problem:
    """One link of a claim, on the claim's range."""

    system: System
    link: Link
    domain: Domain

    @cached_property
    def nodes(self) -> list[Expr]:
        return list(nodes(*self.link.parts))

    @cached_property
    def infinite_parts(self) -> list[Expr]:
        return [node for node in self.nodes if is_infinite(node)]

    @cached_property
    def formal(self) -> str | None:
        """The variable in which the claim compares power series or polynomials."""
        for node in self.infinite_parts:
            name = node.variable if isinstance(node, Transform) else None
            name = formal_variable(self.system, node) if isinstance(node, Big) else name
            if name is not None and name not in self.domain.variables:
                return name
        return None

    @cached_property
    def parameters(self) -> list[str]:
        """All that the claim depends on, also through definitions."""
        definitions, parts = self.system.definitions, self.link.parts
        implicit = {"x"} - {*definitions.constants, *definitions.sequences, *self.domain.variables}
        written = free_names(*parts) & {*definitions.parameters, *implicit}
        return sorted((written | definitions.hidden_parameters(*parts)) - self.system.bindings.keys())

    @cached_property
    def free_parameters(self) -> list[str]:
        return [name for name in self.parameters if name != self.formal and name not in self.domain.variables]

    @property
    def is_list(self) -> bool:
        return isinstance(self.link.left, Values) or isinstance(self.link.right, Values)

    @property
    def is_equation(self) -> bool:
        return self.link.relation == "=" and self.link.modulus is None

    @property
    def is_general(self) -> bool:
        """Whether it speaks of a range of integers, and not of a list, a limit or fixed numbers."""
        return bool(self.domain.variables) and not self.is_list and self.link.relation != "~"


@dataclass(frozen=True)
class Witness:
    """Why a claim is false. The values come from direct evaluation, never from a prover."""

    point: Mapping[str, int] = field(default_factory=dict)
    left: Value | None = None
    right: Value | None = None
    parameters: Mapping[str, Value] = field(default_factory=dict)
    # For power series: the first power whose coefficients, `left` and `right`, differ.
    power: int | None = None
    explanation: str = ""
    # For a printed list: each wrong entry as (point, printed, value).
    mismatches: tuple[tuple[Mapping[str, int], Value, Value], ...] = ()


@dataclass(frozen=True)
class Proof:
    steps: tuple[Step, ...]


@dataclass(frozen=True)
class Refutation:
    witness: Witness
    steps: tuple[Step, ...] = ()


@dataclass(frozen=True)
class Hole:
    """The claim has no value at a point of its range."""

    point: Mapping[str, int]
    reason: str


@dataclass(frozen=True)
class Unknown:
    reason: str


@dataclass(frozen=True)
class Fault:
    """A method contradicts direct evaluation."""

    reason: str


# None: the method is not made for this kind of claim.
Outcome: TypeAlias = Proof | Refutation | Hole | Unknown | Fault | None


def at(point: Mapping[str, object]) -> str:
    return ", ".join(f"{name} = {value}" for name, value in point.items())


def false_alarm(point: Mapping[str, int]) -> Fault:
    return Fault(f"it finds a counterexample at {at(point)}, where the claim holds")
