"""The table of importers, and the import of many documents at once."""

from __future__ import annotations

import importlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

from checker.diagnostics import Diagnostic, InputError, internal_fault
from checker.importers.formats.detection import format_of_file
from checker.importers.formats.kinds import Foreign, Format

if TYPE_CHECKING:
    from checker.importers.draft import Draft


@dataclass(frozen=True)
class Settings:
    """What the command line says about documents."""

    # A claim file whose definitions override what a manuscript seems to say.
    define: str | None = None
    # Where to look for the entries that an OEIS entry cites.
    oeis: str | None = None
    # Lines of definitions, each of which overrides one assumption about a manuscript.
    assume: tuple[str, ...] = ()


def _manuscript(path: str, settings: Settings) -> Draft:
    from checker.importers.manuscript.importer import import_manuscript

    return import_manuscript(path, settings.define, settings.assume)


def _entry(path: str, settings: Settings) -> Draft:
    from checker.importers.oeis.importer import import_entry

    return import_entry(path, settings.oeis)


# Every other format is that of a manuscript.
IMPORTERS: dict[Format | Foreign, Callable[[str, Settings], Draft]] = {Format.OEIS: _entry}


def is_document(path: str) -> bool:
    """Whether this is for an importer, which may yet refuse it. Otherwise it is read as a claim file."""
    return format_of_file(path) is not Format.CLAIMS


def import_documents(
    paths: list[str],
    settings: Settings,
    jobs: int = 1,
    timeout: float | None = None,
    progress: Callable[[], None] | None = None,
) -> list[Draft]:
    """A document that cannot be imported gives a draft with a problem, and never stops the others."""
    from checker.audit.workers import Interrupted, run_tasks
    from checker.importers.draft import Draft

    # This also drains standard input, which a worker cannot read.
    importers = [IMPORTERS.get(format_of_file(path), _manuscript) for path in paths]
    if _manuscript in importers:
        # Loaded before the workers are forked, the checker's modules are loaded once.
        importlib.import_module("checker.importers.manuscript.bench")

    def work(place: int) -> Iterator[Draft]:
        path = paths[place]
        try:
            draft = importers[place](path, settings)
            if not draft.problems and not any(entry.claim and not entry.skip for entry in draft.entries):
                draft.warnings.append(Diagnostic(path, "no equation was found that can be checked"))
            yield draft
        except InputError as error:
            yield Draft(path, problems=[error.diagnostic])
        except RecursionError:
            yield Draft(path, problems=[Diagnostic(path, "the document is nested too deeply")])
        except Exception as fault:
            yield Draft(path, problems=[Diagnostic(path, internal_fault(fault))])

    return [
        Draft(path, problems=[Diagnostic(path, f"{result.cause} while the document was imported")])
        if isinstance(result, Interrupted)
        else result
        for path, result in zip(paths, run_tasks(len(paths), work, jobs, timeout, progress))
    ]
