"""The corrections of one refuted statement, each with its own verdict."""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from dataclasses import dataclass, replace

from checker.algebra.errors import Diverges, MathError, NoValue
from checker.algebra.express import express
from checker.audit.claim import decide
from checker.audit.findings import Finding
from checker.audit.options import Options
from checker.audit.prepare import problems_of
from checker.claimfile.claims import parse_claim
from checker.claimfile.model import Claim
from checker.claimfile.own_definitions import scope_for
from checker.errata.content import is_empty
from checker.errata.restating import restates
from checker.errata.samples import Samples
from checker.errata.search import Candidate, Search
from checker.errata.slips import shifted_by
from checker.evaluation.system import System
from checker.language import build
from checker.language.errors import FormulaError
from checker.language.substitution import substitute
from checker.language.symbols import Symbol
from checker.language.text import show, show_conditions
from checker.language.tree import Conditions, Expr, Infinity, Limit, Link, Neg, Number, Statement, Term, Values
from checker.language.walk import is_infinite, map_statement, nodes
from checker.provers.evaluation import entries
from checker.provers.problem import Problem
from checker.semantics.claims import resolve_claim
from checker.semantics.names import as_written

MOST = 3
_TRIED = 12
# A runner-up is offered only if it is not much less plausible than the best.
_SPREAD = 1.0
_QUICK = Options(fast=True, steps=False)


@dataclass(frozen=True)
class Correction:
    """A true statement near a refuted one, as it is written. `kinds` name the slips; a lower `cost` is likelier."""

    statement: Statement
    conditions: Conditions
    range: str | None
    kinds: tuple[str, ...]
    cost: float
    verdict: str = "proven"
    methods: tuple[str, ...] = ()
    remark: str | None = None
    # It is the likeliest correction in other words.
    restates_best: bool = False

    @property
    def text(self) -> str:
        return show(self.statement)


class Corrector:
    """`claim` may be a chain that was put together from the claims of its links. It gets at most `most` corrections."""

    def __init__(self, system: System, claim: Claim, options: Options, most: int = MOST) -> None:
        assert claim.statement is not None
        self._system, self._claim, self._statement = system, claim, claim.statement
        self._options = replace(options, steps=False, timeout=None)
        self._scope, self._most = scope_for(system.definitions), most

    def _problems(self, statement: Statement, conditions: Conditions) -> list[Problem]:
        """With the constants as the author wrote them, since these are the formulas that get edited."""
        resolved = resolve_claim(self._system.definitions, statement, conditions, self._claim.exists)
        problems = problems_of(self._system, resolved)
        return [replace(problem, link=link.stated) for problem, link in zip(problems, resolved.links)]

    def corrections(self) -> Iterator[list[Correction]]:
        """Ever better lists; the last is final."""
        problems = self._problems(self._statement, self._claim.conditions)
        found = [checked for later in self._later_start() if (checked := self._checked(later))][:1]
        yield found
        stages = self._chain(problems) if len(problems) > 1 else self._link(problems[0])
        for stage in stages:
            kept: list[Correction] = []
            for candidate in itertools.islice(sorted(stage, key=lambda c: c.cost), _TRIED):
                best = min((correction.cost for correction in found + kept), default=candidate.cost)
                if len(kept) == self._most or candidate.cost > best + _SPREAD:
                    break
                if candidate.statement not in [c.statement for c in kept] and (checked := self._checked(candidate)):
                    kept.append(checked)
            found += kept
            if found:
                break
        found.sort(key=lambda correction: correction.cost + 0.5 * (correction.verdict != "proven"))
        del found[self._most :]
        yield found
        yield [*found[:1], *(replace(other, restates_best=self._restates(found[0], other)) for other in found[1:])]

    def _restates(self, best: Correction, other: Correction) -> bool:
        if best.conditions != other.conditions or "swapped factors" in (*best.kinds, *other.kinds):
            return False
        try:
            pairs = zip(*(self._problems(each.statement, each.conditions) for each in (best, other)))
            return all(not a.is_list and restates(a.link, b.link, Samples(a)) for a, b in pairs)
        except MathError:
            return False

    def _with(self, statement: Statement, cost: float, *kinds: str, remark: str | None = None) -> Correction:
        statement = map_statement(statement, as_written)
        return Correction(statement, self._claim.conditions, self._claim.range, kinds, cost, remark=remark)

    def _decide(self, correction: Correction, options: Options) -> Finding:
        """The verdict is on the very text that the reader is shown, and not on the tree that the search has built."""
        claim, definitions = self._claim, self._system.definitions
        try:
            statement, conditions = parse_claim(
                correction.text, correction.range, claim.exists, self._scope, definitions
            )
        except FormulaError as error:
            return Finding(claim, "error", error=error.message)
        return decide(self._system, replace(claim, statement=statement, conditions=conditions), options)

    def _checked(self, correction: Correction) -> Correction | None:
        """An edited formula may also need a later start."""
        finding = self._decide(correction, _QUICK)
        if finding.verdict in ("refuted", "error") and "range" not in correction.kinds and correction.cost < 2:
            later = next((c for c in self._later_start(correction, finding) if c.cost < correction.cost + 1.5), None)
            return later and self._checked(later)
        if finding.verdict == "proven" and not self._options.fast:
            finding = self._decide(correction, self._options)
        if finding.verdict not in ("proven", "confirmed"):
            return None
        return replace(
            correction, verdict=finding.verdict, methods=finding.methods, remark=correction.remark or finding.tested
        )

    def _later_start(self, base: Correction | None = None, finding: Finding | None = None) -> Iterator[Correction]:
        base = base or self._with(self._statement, 0.0)
        try:
            problem = self._problems(base.statement, base.conditions)[0]
        except NoValue:
            return  # an edit has left the formula without a meaning
        domain = problem.domain
        if not problem.is_general or self._claim.exists:
            return
        finding = finding or self._decide(base, _QUICK)
        starts = {name: low for name, low in domain.lower.items() if low is not None}
        moves = (
            [(name, step) for step in (1, 2) for name in starts] if len(domain.variables) > 1 or finding.error else []
        )
        if finding.failure is not None and finding.failure.holds_from is not None and len(starts) == 1:
            ((name, low),) = starts.items()
            moves = [(name, finding.failure.holds_from - low)]
        for name, step in moves:
            conditions = _bounded(base.conditions, Symbol(name.name), starts[name] + step)
            cost = base.cost + (0.95 if step <= 2 else 1.5) + 0.5 * (len(domain.variables) > 1)
            yield replace(
                base, conditions=conditions, range=show_conditions(conditions), kinds=(*base.kinds, "range"), cost=cost
            )

    def _link(self, problem: Problem) -> Iterator[list[Correction]]:
        link = problem.link
        if self._claim.exists:
            return
        if problem.is_list:
            yield from ([candidate] for candidate in self._list(problem))
            return
        value = self._value(problem)
        if self._claim.cell or link.relation == "~":
            yield value
            return
        search = Search(problem)
        for stage in search.stages():
            fits = [c for c in stage if not is_empty(c.link, link, search.samples)]
            if not problem.domain.variables and not problem.parameters:
                fits = [c for c in fits if _tells_of_one_number(c)]
            yield [self._with(_statement_of(c.link), c.cost, *c.kinds) for c in fits] + value
        yield value

    def _value(self, problem: Problem) -> list[Correction]:
        """For a claim about one number or one function: the true one."""
        link = self._statement.links[0]
        if problem.domain.variables or link.modulus is not None or link.relation not in ("=", "~"):
            return []
        swap = isinstance(link.left, Number) and not isinstance(link.right, Number)
        try:
            if link.relation == "~":
                ratio = self._system.value(problem.link.left)
                true: Expr | None = build.multiply(express(ratio), link.right) if ratio != 0 else None
            else:
                true = express(self._system.value(problem.link.right if swap else problem.link.left))
        except Diverges as reason:
            ends = reason.towards and link.relation == "=" and isinstance(link.left, Limit)
            true = (Infinity() if reason.towards == 1 else build.negate(Infinity())) if ends else None
        except MathError:
            true = None
        if (
            true is None
            or as_written(true) == (link.right if swap else link.left)
            or any(map(is_infinite, nodes(true)))
        ):
            return []
        new = replace(link, left=true) if swap else replace(link, right=true)
        return [self._with(_statement_of(new), 1.2 if problem.formal is None else 2.5, "value")]

    def _list(self, problem: Problem) -> Iterator[Correction]:
        link = problem.link
        formula, printed = (link.left, link.right) if isinstance(link.right, Values) else (link.right, link.left)
        if isinstance(formula, Values) or not isinstance(printed, Values) or link.relation != "=":
            return

        def stated(formula: Expr, items: Values) -> Statement:
            return Statement(
                (formula, items) if isinstance(link.right, Values) else (items, formula), ("=",), link.modulus
            )

        if problem.domain.variables and len(set(printed.items)) > 2:
            name = problem.domain.variables[0]
            start = next(problem.domain.points())[name]
            for step in (1, -1, 2, -2, 3, -3, 4, -4):
                remark = f"the list is merely shifted: it starts at {name} = {start + step}"
                yield self._with(stated(_moved(formula, name, step), printed), 2.0, "shifted list", remark=remark)
        try:
            wanted = [
                (self._system.value(formula, point), item) for (point, _), item in zip(entries(problem), printed.items)
            ]
            items = tuple(item if self._system.value(item) == value else express(value) for value, item in wanted)
        except MathError:
            return
        yield self._with(stated(formula, Values(items)), 2.0, "value")

    def _chain(self, problems: list[Problem]) -> Iterator[list[Correction]]:
        """Takes each value of a member as the right one in turn, and repairs the members that differ from it."""
        if (
            set(self._statement.relations) != {"="}
            or self._statement.modulus
            or any(p.is_list for p in problems)
            or self._claim.exists
        ):
            yield self._link_by_link(problems)
            return
        members = (*(problem.link.left for problem in problems), problems[-1].link.right)
        widest = max(problems, key=lambda problem: len(problem.domain.variables))
        samples = Samples(widest)
        classes: list[list[int]] = []
        for place, member in enumerate(members):
            same = next((c for c in classes if samples.accept(Link(members[c[0]], "=", member))), None)
            if same is None:
                classes.append([place])
            else:
                same.append(place)
        classes.sort(key=lambda places: -len(places))
        found: list[Correction] = []
        for kept in classes:
            if 1.0 * (len(members) - len(kept)) >= min((correction.cost for correction in found), default=99):
                continue
            anchor = min((members[place] for place in kept), key=lambda member: len(show(member)))
            repairs = {p: self._repairs(widest, members, anchor, p) for p in range(len(members)) if p not in kept}
            for choice in itertools.islice(itertools.product(*repairs.values()), 9):
                new = {place: candidate.link.right for place, candidate in zip(repairs, choice)}
                statement = replace(self._statement, members=tuple(new.get(p, m) for p, m in enumerate(members)))
                kinds = [kind for candidate in choice for kind in candidate.kinds]
                if choice:
                    found.append(self._with(statement, sum(c.cost for c in choice), *kinds))
        yield found

    def _repairs(self, problem: Problem, members: tuple[Expr, ...], anchor: Expr, place: int) -> list[Candidate]:
        link = Link(anchor, "=", members[place])
        search = Search(replace(problem, link=link), keep_left=True)
        for stage in search.stages():
            others = members[:place] + members[place + 1 :]
            if fits := [c for c in stage if c.link.right not in others and not is_empty(c.link, link, search.samples)]:
                return fits[: self._most]
        return []

    def _link_by_link(self, problems: list[Problem]) -> list[Correction]:
        """For chains of other relations: a member or a sign of a link that fails."""
        found, statement = [], self._statement
        for place, (problem, link) in enumerate(zip(problems, self._decide(self._with(statement, 0), _QUICK).links)):
            if link.verdict != "refuted" or not problem.is_general:
                continue
            search = Search(problem)
            for c in next((stage for stage in search.stages() if stage), []):
                members = (*statement.members[:place], c.link.left, c.link.right, *statement.members[place + 2 :])
                relations = (*statement.relations[:place], c.link.relation, *statement.relations[place + 1 :])
                if not is_empty(c.link, problem.link, search.samples):
                    found.append(self._with(Statement(members, relations, c.link.modulus), c.cost, *c.kinds))
        return found


def _tells_of_one_number(candidate: Candidate) -> bool:
    """Many edits fit a single number by chance: only the likeliest ones are believed."""
    return candidate.cost < 1.2 and len(candidate.kinds) == 1


def _statement_of(link: Link) -> Statement:
    return Statement((link.left, link.right), (link.relation,), link.modulus)


def _moved(formula: Expr, name: Symbol, step: int) -> Expr:
    if isinstance(formula, Term) and formula.index == name:
        return Term(formula.sequence, shifted_by(formula.index, step))
    return substitute(formula, {name: shifted_by(name, step)})


def _bounded(conditions: Conditions, name: Symbol, start: int) -> Conditions:
    def is_old_bound(link: Link) -> bool:
        larger, smaller = (link.left, link.right) if link.relation[0] == ">" else (link.right, link.left)
        literal = smaller.operand if isinstance(smaller, Neg) else smaller
        return link.relation[0] in "<>" and larger == name and isinstance(literal, Number)

    links = (
        Link(name, ">=", build.number(start)),
        *(link for link in conditions.links if not is_old_bound(link)),
    )
    return replace(conditions, variables=tuple(dict.fromkeys([*conditions.variables, name])), links=links)
