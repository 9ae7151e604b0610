"""Reads one entry of `claims`."""

from __future__ import annotations

from dataclasses import replace

from checker.claimfile import fields
from checker.claimfile.model import ROLES, VERDICTS, Claim
from checker.claimfile.own_definitions import Context
from checker.claimfile.yaml_tree import Node, Pairs, Scalar, Source
from checker.diagnostics import InputError
from checker.language.conditions import parse_conditions
from checker.language.errors import FormulaError, did_you_mean
from checker.language.parser import parse_statement
from checker.language.scope import Scope
from checker.language.symbols import Kind, Symbol
from checker.language.tree import Conditions, Statement
from checker.semantics.definitions import Definitions

CLAIM_KEYS = (
    "id",
    "where",
    "line",
    "claim",
    "for",
    "exists",
    "expect",
    "note",
    "skip",
    "role",
    "supports",
    "cell",
    "data",
    "suspect",
    "result",
    "page",
)


def read_claim(source: Source, node: Node, position: int, context: Context) -> Claim:
    """It does not raise on bad input: what is wrong is in `Claim.problem`."""
    keys, problems = fields.keyed(source, node, CLAIM_KEYS) if isinstance(node, Pairs) else ({"claim": node}, [])
    texts: dict[str, Scalar] = {}
    for key in keys.keys() - {"exists", "supports", "cell", "for"}:
        try:
            texts[key] = fields.scalar(source, keys[key], f"`{key}`")
        except InputError as error:
            problems.append(error.diagnostic)

    def text(key: str) -> str | None:
        return texts[key].text.strip() if key in texts else None

    name, written = text("id") or str(position), " ".join((text("claim") or "").split())
    claim = Claim(name, source.name, node.line, written, where=text("where"), note=text("note"), skip=text("skip"))
    claim = replace(claim, result=" ".join((text("result") or "").split()) or None)
    try:
        claim = replace(claim, **_labels(source, keys, texts))  # type: ignore[arg-type]
        if problems:
            raise InputError(min(problems, key=lambda problem: problem.line))
        if claim.skip is not None:
            return claim
        if "claim" not in texts:
            raise InputError(source.at(node, "a claim needs the key `claim`, or `skip` with a reason"))
        return _parsed(source, claim, texts["claim"], keys, context)
    except InputError as error:
        return replace(claim, problem=error.diagnostic)


def _labels(source: Source, keys: dict[str, Node], texts: dict[str, Scalar]) -> dict[str, object]:
    def choice(key: str, allowed: tuple[str, ...]) -> str | None:
        word = texts[key].text.strip().lower() if key in texts else None
        if word is not None and word not in allowed:
            hint = did_you_mean(word, allowed) or f"it is one of {', '.join(allowed)}"
            raise InputError(source.at(texts[key], f"`{word[:40]}` is not a value of `{key}`", hint))
        return word

    def words(key: str) -> tuple[str, ...]:
        return tuple(fields.scalar(source, item, f"`{key}`").text.strip() for item in fields.listed(keys.get(key)))

    def number(key: str) -> int | None:
        if key not in texts:
            return None
        digits = texts[key].text.strip()
        if not (digits.isascii() and digits.isdigit() and len(digits) < 10):
            message = f"`{key}` must be a {key} number"
            raise InputError(source.at(texts[key], message, "put any other place under `where`"))
        return int(digits)

    line, page = number("line"), number("page")
    if len(words("cell")) not in (0, 2):
        raise InputError(source.at(keys["cell"], "`cell` must be a row and a column", "write `cell: [5, h]`"))
    is_suspect = choice("suspect", ("true", "false")) == "true"
    if is_suspect and "skip" not in keys:
        hint = "say under `skip` what is in doubt and how to settle it, or remove `suspect` to have the claim checked"
        raise InputError(source.at(texts["suspect"], "`suspect` needs the key `skip`", hint))
    supports = words("supports")
    return {
        "source_line": line,
        "page": page,
        "expect": choice("expect", VERDICTS),
        "role": choice("role", ROLES) or ("step" if supports else None),
        "supports": supports,
        "suspect": is_suspect,
        "cell": words("cell"),
        "range": " ".join(", ".join(words("for")).split()) or None,
    }


def _parsed(source: Source, claim: Claim, formula: Scalar, keys: dict[str, Node], context: Context) -> Claim:
    exists = fields.names(source, keys.get("exists"), "exists")
    for name, node in exists:
        if name in context.places:
            raise InputError(source.at(node, f"`{name}` is already defined", "a constant to be found needs a new name"))
    unknowns = tuple(dict.fromkeys(name for name, _ in exists))
    try:
        statement, conditions = parse_claim(formula.text, claim.range, unknowns, context.scope, context.definitions)
    except RangeError as error:
        node = keys["for"]
        raise InputError(
            source.in_formula(node, error) if isinstance(node, Scalar) else source.at(node, error.message)
        ) from None
    except FormulaError as error:
        raise InputError(source.in_formula(formula, error)) from None
    for name, node in exists:
        used = context.definitions.needed_for(*statement.parts)
        if any(Symbol(name, Kind.PARAMETER) in context.definitions.parameters_of(other) for other in used):
            raise InputError(source.at(node, f"a definition uses `{name}`", "a constant to be found needs a new name"))
    if context.broken:
        parts = [*statement.parts, *conditions.parts]
        for name in sorted(context.definitions.needed_for(*parts) & context.broken.keys()):
            cause = context.broken[name]
            what = f"the region `{name.split(':')[1]}`" if ":" in name else f"the definition of `{name}`"
            message = f"{what} cannot be used: {cause.message} ({cause.place})"
            raise InputError(source.at(formula, message))
    data = _data(source, fields.scalar(source, keys["data"], "`data`"), context) if "data" in keys else None
    return replace(claim, exists=unknowns, statement=statement, conditions=conditions, data=data)


def _data(source: Source, node: Scalar, context: Context) -> Conditions:
    try:
        return Conditions() if node.text.strip() == "none" else parse_conditions(node.text, context.scope)
    except FormulaError as error:
        raise InputError(source.in_formula(node, error)) from None


class RangeError(FormulaError):
    """The error lies in `for`."""


def parse_claim(
    text: str, range_text: str | None, unknowns: tuple[str, ...], scope: Scope, definitions: Definitions
) -> tuple[Statement, Conditions]:
    """The formula and its range, as they are written."""
    scope = scope.with_scalars(["n", *unknowns])
    try:
        conditions = (
            parse_conditions(range_text, scope, frozenset(definitions.names.values)) if range_text else Conditions()
        )
    except FormulaError as error:
        raise RangeError(error.message, error.start, error.end, error.hint) from None
    if clash := set(unknowns).intersection(map(str, conditions.variables)):
        raise RangeError(f"`{clash.pop()}` is a constant to be found, and cannot have a condition")
    return parse_statement(text, scope.with_scalars(map(str, conditions.variables))), conditions
