"""The definitions that hold in a file: its own, and those of the files that it uses."""

from __future__ import annotations

import os
import re
from dataclasses import dataclass, field, replace

from checker.claimfile import fields
from checker.claimfile.define import DefinitionReader, Equation, equations_of
from checker.claimfile.regions import named_pairs, read_region
from checker.claimfile.well_formed import faults, with_aliases_inlined
from checker.claimfile.yaml_tree import Node, Pairs, Scalar, Source
from checker.diagnostics import Diagnostic, InputError
from checker.files import read_text
from checker.language.counts import count_name
from checker.language.errors import FormulaError, did_you_mean
from checker.language.scope import Scope
from checker.language.tokens import plain_name
from checker.sequences.definitions import Definitions, Derived
from checker.tilings.counts import sequences_of
from checker.tilings.geometry import Family

LIBRARY = os.path.join(os.path.dirname(__file__), "library")
FILE_KEYS = ("title", "source", "note", "use", "parameters", "regions", "define", "claims")
DEFINING_KEYS = ("use", "parameters", "regions", "define")
_DEEPEST_USE = 40


@dataclass
class Context:
    definitions: Definitions = field(default_factory=Definitions)
    scope: Scope = Scope(scalars=frozenset({"x"}))
    places: dict[str, Diagnostic] = field(default_factory=dict)
    broken: dict[str, Diagnostic] = field(default_factory=dict)
    problems: list[Diagnostic] = field(default_factory=list)


def library_names() -> list[str]:
    return sorted(name.removesuffix(".yaml") for name in os.listdir(LIBRARY) if name.endswith(".yaml"))


def scope_of(sequences: set[str], scalars: set[str]) -> Scope:
    return Scope(frozenset(sequences), frozenset(scalars | ({"x"} - sequences)))


class Contexts:
    """Reads each used file once, so that files with the same definitions share them."""

    def __init__(self) -> None:
        self._done: dict[str, Context] = {}
        self._open: list[str] = []

    def of(self, source: Source, keys: dict[str, Node]) -> Context:
        key = os.path.realpath(source.name)
        self._open.append(key)
        try:
            return self._build(source, keys)
        finally:
            self._open.pop()

    def _used(self, source: Source, node: Node) -> Context:
        name = fields.scalar(source, node, "an entry of `use`").text.strip()
        if name.lower().endswith((".yaml", ".yml")):
            path = os.path.normpath(os.path.join(os.path.dirname(source.name), name.replace("\\", "/")))
        elif (plain := re.sub(r"[_ ]", "-", name.lower())) in library_names():
            path = os.path.join(LIBRARY, plain + ".yaml")
        else:
            hint = did_you_mean(name, library_names()) or f"name a .yaml file, or one of {', '.join(library_names())}"
            raise InputError(source.at(node, f"`{name[:60]}` is not in the built-in library", hint))
        if "\0" in path or not os.path.isfile(path):
            raise InputError(
                source.at(node, f"cannot find `{name[:200]}`", "a path is relative to the file that has it")
            )
        key = os.path.realpath(path)
        if key in self._open or len(self._open) > _DEEPEST_USE:
            circle = [*self._open[self._open.index(key) if key in self._open else -3 :], key]
            message = "circular `use`: " + " uses ".join(map(os.path.basename, circle))
            raise InputError(source.at(node, message, "move the shared definitions to a file of their own"))
        if key not in self._done:
            self._done[key] = self._read_used(source, node, path)
        return self._done[key]

    def _read_used(self, user: Source, node: Node, path: str) -> Context:
        """Until it is known to be a claim file, nothing of it is quoted: a report must not disclose other files."""
        try:
            source = Source(path, read_text(path)[0])
            tree = source.tree()
        except InputError as error:
            where = f" (line {error.diagnostic.line})" if error.diagnostic.line else ""
            hint = "check that file on its own to see the cause"
            raise InputError(user.at(node, f"the used file cannot be read as YAML{where}", hint)) from None
        keys, problems = fields.keyed(source, tree, FILE_KEYS) if isinstance(tree, Pairs) else ({}, [])
        if not keys.keys() & set(DEFINING_KEYS):
            raise InputError(user.at(node, "the used file has no definitions", "it needs the key `define`"))
        if problems:
            message = f"the used file has an unknown or repeated key on line {problems[0].line}"
            raise InputError(user.at(node, message, "check that file on its own to see the cause"))
        return self.of(source, keys)

    def _build(self, source: Source, keys: dict[str, Node]) -> Context:
        context, parts = Context(), []
        for node in fields.listed(keys.get("use")):
            try:
                parts.append((node, self._used(source, node)))
            except InputError as error:
                context.problems.append(error.diagnostic)
        if len(parts) == 1 and not context.problems and not keys.keys() & {"parameters", "regions", "define"}:
            return parts[0][1]
        for node, part in parts:
            context.problems += part.problems
            _merge(context, part, source.at(node, ""))
        own = _own_definitions(source, keys, context)
        _merge(context, own, None)
        context.problems += own.problems
        definitions = context.definitions = with_aliases_inlined(context.definitions, own.places)
        # Counting a region takes time, and what rests on it is looked at only when a claim needs it.
        postponed = {*context.broken, *(name for name in definitions.sequences if ":" in name)}
        usable = [name for name in own.places if not definitions.closure([name]) & postponed]
        for name, message, hint in faults(definitions, [name for name in usable if name not in definitions.parameters]):
            context.broken[name] = replace(context.places[name], message=message, hint=hint)
        context.problems = list(dict.fromkeys([*context.problems, *context.broken.values()]))
        return context


def _merge(context: Context, part: Context, use: Diagnostic | None) -> None:
    ours, theirs = context.definitions, part.definitions
    context.broken.update(part.broken)
    for name, place in part.places.items():
        if (earlier := context.places.get(name)) is None:
            context.places[name] = place
        elif (ours.lines([name]), name in ours.parameters) != (theirs.lines([name]), name in theirs.parameters):
            origin = "the built-in library" if earlier.file.startswith(LIBRARY) else earlier.place
            message = f"`{name}` is already defined otherwise, in {origin}"
            context.broken[name] = replace(use or place, message=message, hint="give one of the two another name")
    for one, other in ((context, part), (part, context)):
        named = {*one.definitions.constants, *one.definitions.sequences}
        if "x" in named and "x" not in other.places and other is not part:
            for name in other.places:
                if "x" in other.definitions.closure([name]):
                    message = f"`x` is defined here, but a used file needs it as the variable of `{name}`"
                    context.broken[name] = replace(one.places["x"], message=message, hint="choose another name")
    context.definitions = Definitions(
        {**theirs.sequences, **ours.sequences},
        {**theirs.constants, **ours.constants},
        tuple(dict.fromkeys([*ours.parameters, *theirs.parameters])),
        {**theirs.regions, **ours.regions},
    )
    scalars = (context.scope.scalars | part.scope.scalars) - {"x"} | {"x"} & {*context.places} - {
        *context.definitions.sequences
    }
    context.scope = scope_of({*context.scope.sequences, *part.scope.sequences}, set(scalars))


def _own_definitions(source: Source, keys: dict[str, Node], used: Context) -> Context:
    own = Context()
    try:
        declared = fields.names(source, keys.get("parameters"), "parameters")
    except InputError as error:
        own.problems.append(error.diagnostic)
        declared = []
    parameters = tuple(dict.fromkeys(name for name, _ in declared))
    equations: list[Equation] = []
    for node in fields.listed(keys.get("define")):
        try:
            equations += _equations(source, node)
        except InputError as error:
            # Without this line, whatever it speaks of may be another sequence than the one that was meant.
            own.problems.append(error.diagnostic)
            line = node.text if isinstance(node, Scalar) else source.lines[node.line - 1]
            heads = re.findall(r"(?:^|[,;(])\W*([^\W\d_][^\W_]*)(?=\s*(?:[(\[_][^=]*)?(?:,\s*\w+\))?\s*:?=)", line)
            for word in heads or re.findall(r"[^\W\d_][^\W_]*", line):
                own.broken[plain_name(word)] = error.diagnostic
    regions, counts = _regions(source, keys["regions"], own) if "regions" in keys else ({}, {})
    sequences = {*counts, *(equation.name for equation in equations if not equation.is_constant)}
    scalars = {*parameters, *(equation.name for equation in equations if equation.is_constant)}
    sequences |= own.broken.keys() - scalars - used.scope.scalars - {"n", "gf"}
    own.scope = scope_of(sequences | used.scope.sequences, scalars | used.scope.scalars - {"x"})
    reader = DefinitionReader(source, own.scope)
    for equation in equations:
        reader.read(equation)
    defined = reader.defined
    own.places, own.broken = {**own.places, **defined.places}, {**defined.broken, **own.broken}
    for name, node in declared:
        if name in own.places and name in {*defined.sequences, *defined.constants}:
            own.broken[name] = source.at(node, f"`{name}` is both a parameter and defined", "keep one of the two")
        own.places.setdefault(name, source.at(node, ""))
    own.definitions = Definitions({**counts, **defined.sequences}, defined.constants, parameters, regions)
    return own


def _regions(source: Source, node: Node, own: Context) -> tuple[dict[str, Family], dict[str, Derived]]:
    regions: dict[str, Family] = {}
    counts: dict[str, Derived] = {}
    try:
        entries = named_pairs(source, node, "regions")
    except InputError as error:
        own.problems.append(error.diagnostic)
        entries = {}
    for name, (key, value) in entries.items():
        try:
            regions[name] = read_region(source, name, key, value)
        except InputError as error:
            kinds = [
                k.text
                for _, tiles in getattr(value, "pairs", ())
                for k, _ in getattr(tiles, "pairs", ())
                if isinstance(k, Scalar)
            ]
            names = [count_name("tilings", name), *(count_name("tiles", name, kind) for kind in (None, *kinds))]
            own.broken.update(dict.fromkeys(names, error.diagnostic))
        else:
            counts.update(found := sequences_of(regions[name]))
            own.places.update(dict.fromkeys(found, source.at(key, "")))
    return regions, counts


def _equations(source: Source, node: Node) -> list[Equation]:
    line = fields.scalar(source, node, "a definition")
    try:
        return equations_of(line)
    except FormulaError as error:
        raise InputError(source.in_formula(line, error)) from None
