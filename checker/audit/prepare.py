"""From a claim to one problem for each of its links."""

from __future__ import annotations

from dataclasses import replace

from checker.algebra.errors import NoValue
from checker.algebra.values import check_exponent
from checker.language.tree import Conditions, Expr, Limit, Link, Number, Pow, Statement, Values
from checker.language.walk import free_names, map_children, map_link, mentions, nodes
from checker.provers.problem import Problem
from checker.sequences.domain import Domain
from checker.sequences.system import System


def problems_of(system: System, statement: Statement, conditions: Conditions) -> list[Problem]:
    if "n" not in conditions.variables:
        conditions = replace(conditions, variables=(*conditions.variables, "n"))
    if conditions.links or conditions.primes:
        _require_a_point(system, conditions)
    return [_problem(system, link, conditions) for link in statement.links]


def _require_a_point(system: System, conditions: Conditions) -> None:
    """On an empty range anything would be proven."""
    named = free_names(*(part for link in conditions.links for part in link.parts), *conditions.primes)
    domain = Domain.of(system, replace(conditions, variables=tuple(v for v in conditions.variables if v in named)))
    if not domain.cells()[0] or next(domain.points(), None) is None:
        raise NoValue("the range is empty; a variable without a lower bound or `in Z` starts at 0")


def _problem(system: System, link: Link, conditions: Conditions) -> Problem:
    variables, hidden = set(conditions.variables), system.definitions.hidden_parameters(*link.parts)
    if link.relation == "~":
        running = free_names(*link.parts) & variables
        if len(running) > 1 and "n" not in running:
            raise NoValue("it is not clear which variable tends to infinity: call it n")
        name = running.pop() if len(running) == 1 else "n"
        link = Link(Limit(name, link.left), "~", link.right)
        used = free_names(Limit(name, link.right), link.left)
    else:
        used = free_names(*link.parts)

    for node in nodes(*link.parts):
        if type(node) is Pow and type(node.exponent) is Number and mentions(node.base, variables):
            check_exponent(int(node.exponent.value))
        if type(node) is Limit and node.variable in hidden:
            raise NoValue(f"a limit in {node.variable}, which is a parameter of a definition, is not supported")

    def restricted(expr: Expr) -> Expr:
        """`for: n even` also speaks of the n of `lim(n -> oo, ...)`."""
        expr = map_children(expr, restricted)
        if not isinstance(expr, Limit) or expr.variable in used:
            return expr
        if any(expr.variable in free_names(prime) for prime in conditions.primes):
            raise NoValue("a limit over the primes is not supported")
        return replace(
            expr, along=tuple(c for c in conditions.links if free_names(*c.parts) & variables == {expr.variable})
        )

    if conditions.links or conditions.primes:
        link = map_link(link, restricted)
    wanted = (used | hidden) & variables
    if not wanted and (isinstance(link.left, Values) or isinstance(link.right, Values)):
        wanted = {conditions.variables[0]}
    return Problem(system, link, _domain(system, conditions, wanted))


def _domain(system: System, conditions: Conditions, wanted: set[str]) -> Domain:
    """The range of the variables that the link uses, and of those that a condition ties to them."""
    groups = [free_names(*link.parts) for link in conditions.links] + [free_names(expr) for expr in conditions.primes]
    groups = [group & set(conditions.variables) for group in groups]
    for _ in conditions.variables:
        wanted = wanted.union(*(group for group in groups if group & wanted))
    kept = Conditions(
        tuple(name for name in conditions.variables if name in wanted),
        tuple(link for link, group in zip(conditions.links, groups) if group & wanted),
        tuple(name for name in conditions.unbounded if name in wanted),
        tuple(expr for expr in conditions.primes if free_names(expr) & wanted),
    )
    return Domain.of(system, kept)
