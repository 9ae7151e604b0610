"""An imported claim file. Checking a document is checking its draft, so `import` shows exactly what is audited."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import yaml

from checker.claimfile.context import Contexts
from checker.claimfile.loader import read_source
from checker.claimfile.model import Claim, ClaimFile
from checker.diagnostics import Diagnostic
from checker.importers.places import Places
from checker.reports.wording import printable

_DUMPER = getattr(yaml, "CSafeDumper", yaml.SafeDumper)


class Skip(Exception):
    """A formula is listed but not checked. The message says why."""


@dataclass
class Entry:
    """One claim of a draft, or a formula that is skipped."""

    line: int
    claim: str | None = None
    range: str | None = None
    where: str | None = None
    skip: str | None = None
    note: str | None = None
    data: str | None = None
    role: str | None = None
    cell: tuple[str, str] | None = None
    # A file that the document includes, if the equation stands there.
    included: str | None = None
    suspect: bool = False
    result: str | None = None
    # The lines that it takes up, if they are known.
    printed_on: Sequence[int] = ()


@dataclass(frozen=True)
class Assumption:
    """What an importer took something to mean, and the line that it took it from."""

    text: str
    line: int | None = None
    file: str | None = None

    def __str__(self) -> str:
        return f"Line {self.line}: {self.text}" if self.line else self.text


@dataclass
class Draft:
    """What an importer has read, to be written as a claim file."""

    document: str
    title: str | None = None
    assumptions: list[Assumption] = field(default_factory=list)
    use: list[str] = field(default_factory=list)
    parameters: list[str] = field(default_factory=list)
    define: list[str] = field(default_factory=list)
    entries: list[Entry] = field(default_factory=list)
    problems: list[Diagnostic] = field(default_factory=list)
    warnings: list[Diagnostic] = field(default_factory=list)
    units: list[str] = field(default_factory=list)
    products: list[str] = field(default_factory=list)
    is_manuscript: bool = False
    places: Places = Places()

    def to_yaml(self, folder: str = ".") -> str:
        """Paths are written relative to `folder`, where the file will lie."""
        counts: dict[str, int] = {}
        claims = []
        for entry in self.entries:
            stem, place = self._place_of(entry)
            counts[stem] = counts.get(stem, 0) + 1
            fields = {
                "id": f"{stem}-{counts[stem]}" if counts[stem] > 1 else stem,
                **place,
                "cell": entry.cell and list(entry.cell),
                "claim": entry.claim,
                "for": entry.range,
                **{key: getattr(entry, key) for key in ("data", "role", "result", "skip", "suspect", "note")},
            }
            claims.append({key: printable(v) if isinstance(v, str) else v for key, v in fields.items() if v})
        top = {
            "title": self.title and printable(self.title),
            "source": printable(os.path.relpath(self.document, folder).replace(os.sep, "/")),
            "note": printable(" ".join(map(str, self.assumptions))),
            "use": [os.path.relpath(path, folder).replace(os.sep, "/") for path in self.use],
            "parameters": self.parameters,
            "algebra": self.units and {"units": self.units, "products": self.products},
            "define": self.define,
            "claims": claims,
        }
        kept = {key: value for key, value in top.items() if value}
        return str(yaml.dump(kept, Dumper=_DUMPER, sort_keys=False, allow_unicode=True, width=100_000))

    def _place_of(self, entry: Entry) -> tuple[str, dict[str, object]]:
        """The start of its id, and the keys that say where it stands."""
        if place := self.places.by_line.get(entry.line):
            stem = "-".join(re.findall(r"\w+", place.name))
            if place.box:
                return stem, {"where": entry.where, "page": place.box.page}
            return stem, {"where": ", ".join(filter(None, [entry.where, place.name]))}
        if entry.included:
            part = os.path.relpath(entry.included, os.path.dirname(self.document) or ".")
            where = ", ".join(filter(None, [entry.where, f"{part}:{entry.line}"]))
            member = part.removeprefix(os.path.basename(self.document) + os.sep)  # of an archive
            return f"{os.path.splitext(member)[0]}-{entry.line}", {"where": where}
        return f"line-{entry.line}", {"where": entry.where, "line": entry.line}

    def _placed(self, claim: Claim, entry: Entry) -> Claim:
        """The claim at its place in the document, not in the text that `to_yaml` wrote."""
        if entry.line in self.places.by_line:
            lines = entry.printed_on or [entry.line]
            return replace(claim, file=self.document, line=0, boxes=self.places.boxes(lines[0], lines[-1]))
        file = entry.included or self.document
        return replace(claim, file=file, line=entry.line, source_line=entry.line, where=entry.where)

    def to_files(self, contexts: Contexts | None = None) -> list[ClaimFile]:
        """The document, and each included file with an equation, with the claims placed at their own lines."""
        read = read_source(self.to_yaml(os.path.dirname(self.document) or "."), self.document + " (imported)", contexts)
        placed = list(map(self._placed, read.claims, self.entries))
        main = replace(
            read,
            path=self.document,
            source=self.document,
            problems=(*self.problems, *read.problems),
            is_manuscript=self.is_manuscript,
        )
        return [
            replace(main, path=path, claims=tuple(c for c in placed if c.file == path), warnings=tuple(self.warnings))
            for path in dict.fromkeys([self.document, *(claim.file for claim in placed)])
        ]
