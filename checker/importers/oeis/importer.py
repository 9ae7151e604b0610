"""The claims of an entry. Its listed terms are the truth: only they can refute a formula."""

from __future__ import annotations

import itertools
import os
import re
from dataclasses import dataclass
from functools import partial

from checker.algebra.errors import MathError
from checker.analysis.from_series import sequence_of_series
from checker.analysis.infinite import new_system
from checker.diagnostics import InputError
from checker.importers.draft import Draft, Entry, Skip
from checker.importers.oeis.definition import Definition, aliases_of, definition_at, listed_terms
from checker.importers.oeis.lines import KNOWN, Formula, Line, plain, read_line
from checker.importers.probe import truth
from checker.language import build
from checker.language.conditions import parse_conditions
from checker.language.errors import FormulaError
from checker.language.parser import parse_expression
from checker.language.scope import Scope
from checker.language.text import show
from checker.language.tree import Call, Div, Expr, Limit, Mul, Name, Statement, Term
from checker.language.walk import (
    free_names,
    is_infinite,
    map_children,
    map_statement,
    nodes,
    sequence_names,
    substitute,
    substitute_statement,
)
from checker.ranges.linear import linear_form
from checker.sequences.definitions import Definitions, Sequence, from_recurrence
from checker.sequences.domain import Domain
from checker.sequences.system import System

_CONSTANTS = {"i": "sqrt(-1)", "phi": "(1 + sqrt(5))/2"}
_FEWEST = 3
_WORK = 150_000
_N = Name("n")


@dataclass
class Trial:
    """A reading of a formula, with its truth at each n for which the terms are listed."""

    statement: Statement
    results: dict[int, bool]
    helper: str | None = None

    @property
    def fits(self) -> bool:
        return all(self.results.values())


def import_entry(path: str, folder: str | None = None) -> Draft:
    return _Importer(path, folder).draft


class _Importer:
    def __init__(self, path: str, folder: str | None) -> None:
        own = definition_at(path)
        self._entry, self._folders = own.entry, [os.path.dirname(path), *([folder] if folder else [])]
        self._definitions = {"a": own}
        self._listed: dict[str, Sequence] = {name: from_recurrence(name, 0, *rule) for name, rule in KNOWN.items()}
        self._listed["a"] = listed_terms(own.entry, "a")
        self._used = {"a": None}
        self.draft = Draft(path, f"{own.entry.number}: {own.entry.name}"[:200])
        helpers: list[str] = []
        self._helpers = helpers
        moved_until = 0
        for place, kind, text in own.entry.formulas:
            if kind == "F" and re.search(r"(?i)\boffset|\bprepend|\bprefac|\bshift|\bleading\b", text):
                # It speaks for its block, or else for the next lines.
                ends = [
                    p
                    for p, _, other in own.entry.formulas
                    if p >= place and re.search(r"\((Start|End)\)", other) and (p > place or "(End)" in other)
                ]
                closes = ends and any(p == ends[0] and "(End)" in other for p, _, other in own.entry.formulas)
                moved_until = ends[0] if closes else place + 2
            self._line(place, kind, text, place <= moved_until)
        for name in self._used:
            self.draft.define += self._listed[name].lines() if name in KNOWN else self._definitions[name].named(name)
        self.draft.define += helpers
        self.draft.assumptions = [
            _assumption(name, self._definitions[name]) for name in self._used if name not in KNOWN
        ]

    def _line(self, place: int, kind: str, text: str, shifted: bool) -> None:
        line, where = read_line(text, aliases_of(self._entry)), f"{self._entry.number} %{kind}"
        if not line.formulas and not line.values:
            if kind == "F" and plain(text) or "=" in text:
                self.draft.entries.append(Entry(place, where=where, skip=line.obstacle or "the line has no formula"))
            return
        entries = []
        for formula in line.formulas:
            try:
                entries.append(self._claim(place, formula, line, shifted))
            except (Skip, MathError) as reason:
                entries.append(Entry(place, formula.text[:300], skip=str(reason)))
        if line.obstacle and not entries:
            entries.append(Entry(place, skip=line.obstacle))
        if not any(entry.skip for entry in entries):
            system = self._system()
            for value in line.values:
                known = truth(system, value, {}) if sequence_names(*value.parts) == {"a"} else None
                if known or (known is False and not line.doubts and not shifted):
                    entries.append(Entry(place, show(value)))
        for entry in entries:
            entry.where = where
            if place == self._definitions["a"].line and not entry.skip:
                entry.note = " ".join(filter(None, [entry.note, "This line is taken as the definition."]))
        self.draft.entries += entries

    def _system(self, *extra: Sequence) -> System:
        return new_system(Definitions({**self._listed, **{sequence.name: sequence for sequence in extra}}))

    def _cite(self, name: str) -> None:
        places = [
            os.path.join(folder, *part, name + ".seq")
            for folder in self._folders
            for part in ((), (name[:4],), ("seq",), ("seq", name[:4]))
        ]
        found = next(filter(os.path.isfile, places), None)
        if found is None:
            raise Skip(f"it cites {name}, which is not beside this entry or under --oeis")
        try:
            self._definitions[name] = definition_at(found)
        except InputError:
            raise Skip(f"it cites {name}, whose file cannot be read") from None
        self._listed[name] = listed_terms(self._definitions[name].entry, name)

    def _claim(self, place: int, formula: Formula, line: Line, shifted: bool) -> Entry:
        exprs = formula.functions or [part for statement in formula.statements for part in statement.parts]
        for name in sorted(sequence_names(*exprs) - self._listed.keys()):
            self._cite(name)
        doubts, conditions = list(line.doubts), list(formula.conditions)
        names = free_names(*exprs) - {"pi", "I", "x" if formula.series else "n"}
        constants = {name: parse_expression(_CONSTANTS[name], Scope()) for name in names & _CONSTANTS.keys()}
        doubts += [f"{name} is taken for {_CONSTANTS[name]}" for name in sorted(constants)]
        if names - constants.keys():
            return self._several(place, formula, sorted(names - constants.keys()), constants)
        if formula.series:
            trials = [self._series(place, formula.series, substitute(f, constants)) for f in formula.functions]
        elif any(map(is_infinite, nodes(*exprs))) or "~" in formula.statements[0].relations:
            return self._asymptotic(place, substitute_statement(formula.statements[0], constants))
        else:
            trials = [
                self._trial(substitute_statement(s, constants), conditions, line.values) for s in formula.statements
            ]
        if not (trials := [trial for trial in trials if len(trial.results) >= _FEWEST or not trial.fits]):
            raise Skip("too few listed terms bear on it, or it has no value at them")
        trial = next((trial for trial in trials if trial.fits), trials[0])
        notes = [f"The line gives {trial.helper}."] if trial.helper else []
        if not trial.fits:
            shift = self._shift(trial) if set(trial.statement.relations) == {"="} else None
            doubts += ["a line nearby speaks of another offset"] * bool(shifted and shift)
            wrong = [n for n, right in trial.results.items() if not right]
            if (
                not trial.helper
                and truth(self._system(), _in_pascals_triangle(trial.statement), {"n": wrong[0]}) is None
            ):
                doubts.append("conventions differ on a binomial coefficient whose top is negative or a fraction")
            if doubts:
                raise Skip(f"it does not fit the listed terms as it is read here, but {doubts[0]}")
            late = sum(n > wrong[-1] for n in trial.results) > max(2 * _FEWEST, len(wrong))
            notes += [shift] if shift else [f"It fits the listed terms only from n = {wrong[-1] + 1} on."] * late
        self._note_use(trial.statement)
        self._helpers += [trial.helper] if trial.helper else []
        start, end = min(trial.results), max(trial.results)
        others = [c for c in conditions if not re.fullmatch(r"n *>=? *-?\d+", c)]
        return Entry(
            place,
            show(trial.statement),
            ", ".join([f"n >= {start}", *others]),
            data=f"n <= {end}",
            note=" ".join(notes),
        )

    def _note_use(self, statement: Statement) -> None:
        self._used.update(dict.fromkeys(sorted(sequence_names(*statement.parts) & self._listed.keys())))

    def _trial(self, statement: Statement, conditions: list[str], values: list[Statement]) -> Trial:
        """Without a range it starts at the first n where the listed terms give it a value, past any stated values."""
        system, first = self._system(), min(self._entry.offset, 0)
        system.meter.allowance = _WORK
        try:
            stated = parse_conditions(", ".join([*conditions, f"n >= {first}"]), Scope())
        except FormulaError as error:
            raise Skip(f"its range cannot be read: {error.message}") from None
        if stated.variables != ("n",):
            raise Skip("its range has a variable that the formula lacks")
        own = [
            form
            for node in nodes(*statement.parts)
            if isinstance(node, Term)
            and node.sequence == "a"
            and (form := linear_form(node.index, {"n"}))
            and form["n"] > 0
        ]
        given = {
            form.constant
            for value in values
            for m in value.members
            if isinstance(m, Term) and (form := linear_form(m.index, ()))
        }
        reach = self._entry.offset + len(self._entry.terms) + 12
        results: dict[int, bool] = {}
        for point in itertools.takewhile(lambda p: p["n"] < max(reach, 60), Domain.of(system, stated).points()):
            if not results and own and max(form.at(point) for form in own) <= max(given, default=first - 1_000):
                continue
            if (known := truth(system, statement, point)) is not None:
                results[point["n"]] = known
            elif len(results) >= _FEWEST:
                break
            else:
                results.clear()  # a stray value before a gap is not where the formula starts
        return Trial(statement, results)

    def _series(self, place: int, kind: str, function: Expr) -> Trial:
        if sequence_names(function) or "x" not in free_names(function):
            raise Skip("the generating function is not an explicit function of x")
        name = f"{kind.capitalize()}{place}" + "b" * sum(f"{place}" in helper.split(",")[0] for helper in self._helpers)
        sequence = sequence_of_series(self._system(), name, "x", function, exponential=kind == "egf")
        statement = Statement((Term("a", _N), Term(name, _N)), ("=",))
        system, indices = self._system(sequence), self._listed["a"].initial
        self._listed[name + "'"] = sequence
        results = {n: truth(system, statement, {"n": n}) for n in indices if n >= 0}
        known = dict(itertools.takewhile(lambda item: item[1] is not None, results.items()))
        return Trial(statement, {n: bool(right) for n, right in known.items()}, f"{kind}({name}, x) = {show(function)}")

    def _shift(self, trial: Trial) -> str | None:
        names = sequence_names(*trial.statement.parts)
        system = self._system(*(self._listed[name + "'"] for name in names if name + "'" in self._listed))
        for step, name in itertools.product(
            (1, -1, 2, -2, 3, -3, 4, -4), sorted(names & self._listed.keys(), reverse=True)
        ):
            moved = map_statement(trial.statement, partial(_moved, name=name, step=step))
            results = (truth(system, moved, {"n": n}) for n in trial.results if n >= min(trial.results) + 1)
            known = list(itertools.takewhile(bool, (result for result in results if result is not None)))
            if len(known) >= max(_FEWEST + 2, len(trial.results) - abs(step) - 2):
                return f"It is merely shifted: it fits the listed terms with {name}(n{step:+}) in place of {name}(n)."
        return None

    def _require_definitions(self, statement: Statement) -> None:
        if any(self._definitions[name].origin is None for name in sequence_names(*statement.parts) - KNOWN.keys()):
            raise Skip("it cannot be tested on the listed terms, and there is no linear definition to prove it from")
        self._note_use(statement)

    def _asymptotic(self, place: int, statement: Statement) -> Entry:
        """No listed term can refute it, so it is kept only if the definition bears it out."""
        is_limit = statement.relations == ("=",) and isinstance(statement.members[0], Limit)
        if not is_limit and statement.relations != ("~",):
            raise Skip("the listed terms cannot decide an infinite sum or product")
        self._require_definitions(statement)
        return Entry(place, show(statement), data="none")

    def _several(self, place: int, formula: Formula, variables: list[str], constants: dict[str, Expr]) -> Entry:
        system = self._system()
        for statement, low in itertools.product(
            (substitute_statement(s, constants) for s in formula.statements), (0, 1, 2)
        ):
            bounds = [
                *formula.conditions,
                *(f"{name} >= {low}" for name in variables),
                f"n >= {max(low, self._entry.offset)}",
            ]
            try:
                domain = Domain.of(system, parse_conditions(", ".join(bounds), Scope()))
                with system.allowed(3_000):
                    points = list(itertools.islice(domain.points(), 60))
                results = list(
                    itertools.takewhile(lambda known: known is not False, (truth(system, statement, p) for p in points))
                )
            except FormulaError:
                break
            if all(results[:20]) and len(results) == 60 and set(domain.variables) == {"n", *variables}:
                self._require_definitions(statement)
                return Entry(place, show(statement), ", ".join(bounds), data="none")
        raise Skip(f"it is not clear what {', '.join(variables)} stands for, or over what range")


def _in_pascals_triangle(statement: Statement) -> Statement:
    """The same, but without a value where the top of a binomial coefficient is not a natural number."""

    def guarded(expr: Expr) -> Expr:
        expr = map_children(expr, guarded)
        if isinstance(expr, Call) and expr.function == "binomial":
            guard = Call("factorial", expr.arguments[:1])
            return Div(Mul((expr, guard)), guard)
        return expr

    return map_statement(statement, guarded)


def _moved(expr: Expr, name: str, step: int) -> Expr:
    expr = map_children(expr, lambda part: _moved(part, name, step))
    return (
        Term(name, build.add(expr.index, build.number(step)))
        if isinstance(expr, Term) and expr.sequence == name
        else expr
    )


def _assumption(name: str, definition: Definition) -> str:
    label = f"{definition.entry.number}" + (" (here a)" if name == "a" else "")
    if definition.origin is None:
        return (
            f"{label} has no linear definition that fits; only its "
            f"{len(definition.entry.terms)} listed terms are known."
        )
    return f"{label} is defined by {definition.origin}, which fits all its {len(definition.entry.terms)} listed terms."
