"""Findings as a compiler shows them, then the summary."""

from __future__ import annotations

from checker.audit.findings import Finding, Report
from checker.diagnostics import Diagnostic
from checker.reports import coverage_wording, wording
from checker.reports.wording import printable

_COLOURS = {
    "proven": "32",
    "confirmed": "33",
    "refuted": "31",
    "error": "35",
    "skipped": "2",
    "warning": "33",
    "left out": "33",
    "assumed": "36",
}
# Bold red.
_ALARM = "1;31"
_EXCERPT = 110


class Style:
    """Colours text by a verdict, a level or an ANSI code; bold by default. Without `colour` it changes nothing."""

    def __init__(self, colour: bool) -> None:
        self._colour = colour

    def __call__(self, text: str, code: str = "1") -> str:
        return f"\x1b[{_COLOURS.get(code, code)}m{text}\x1b[0m" if self._colour else text


def diagnostic(problem: Diagnostic, colour: bool = False, level: str = "error", subject: str = "") -> str:
    """The place and the message, the line with carets under the fault, and the hint. `subject` leads the message."""
    style = Style(colour)
    lines = [f"{style(printable(problem.place))}: {style(level, level)}: {subject}{printable(problem.message)}"]
    if problem.excerpt and problem.column:
        start = max(0, problem.column - _EXCERPT + 20)
        shown = printable(problem.excerpt[start : start + _EXCERPT])
        width = max(1, min(problem.width, len(shown) - (problem.column - 1 - start)))
        gutter = " " * len(str(problem.line))
        caret = " " * (problem.column - 1 - start) + style("^" * width, level)
        lines += [f" {problem.line} | {shown}", f" {gutter} | {caret}"]
    if problem.hint:
        lines.append(f"  help: {printable(problem.hint)}")
    return "\n".join(lines) + "\n"


def _finding(finding: Finding, style: Style, require_proven: bool) -> list[str]:
    claim = finding.claim
    where = f" ({wording.place(finding)})" if wording.place(finding) else ""
    verdict = style(wording.headline(finding, require_proven), "warning" if finding.is_suspect else finding.verdict)
    lines = [f"{style(printable(wording.origin(claim)))}: {verdict}: {printable(claim.id + where)}"]
    if claim.text:
        stated = f"{claim.text}   for {claim.range}" if claim.range else claim.text
        lines.append(f"    {printable(stated)}")
    elif claim.range and finding.is_suspect:
        lines.append(f"    for {printable(claim.range)}")
    lines += [f"  {label}: {printable(wording.flat(sentence))}" for label, sentence in wording.details(finding)]
    if claim.note:
        lines.append(f"  note: {printable(claim.note)}")
    return lines


def render(report: Report, colour: bool = False, verbose: bool = False) -> str:
    """The claims that need a look, or with `verbose` all of them, and then the summary."""
    style, blocks = Style(colour), []
    for heading, findings in _sections(report, style):
        shown = [finding for finding in findings if verbose or _needs_a_look(finding)]
        if shown and heading:
            blocks.append(heading + "\n")
        for finding in shown:
            if finding.claim.problem is not None:
                blocks.append(diagnostic(finding.claim.problem, colour, subject=f"{printable(finding.claim.id)}: "))
                continue
            lines = _finding(finding, style, report.require_proven)
            if verbose and finding.methods:
                lines.append(f"  by: {', '.join(finding.methods)}")
            blocks.append("\n".join(lines) + "\n")
    return "\n".join([*blocks, *_summary(report, style, verbose)]) + "\n"


def summary_lines(report: Report) -> str:
    """The end of the report alone, without colour."""
    return "\n".join(_summary(report, Style(False), verbose=False)) + "\n"


def _needs_a_look(finding: Finding) -> bool:
    if finding.claim.problem is not None or finding.is_suspect or finding.constants or finding.verified is False:
        return True
    return finding.verdict not in ("proven", "skipped") or not finding.is_expected()


def _sections(report: Report, style: Style) -> list[tuple[str | None, list[Finding]]]:
    """Each heading with its findings. Stated results and suspects go before the many other rows of a manuscript."""
    suspects = [finding for finding in report.findings if finding.is_suspect]
    rest = [finding for finding in report.findings if not finding.is_suspect]
    suspect_section = f"{style('Suspect claims')}\n{wording.SUSPECT_MEANING}", suspects
    if not report.coverage.results:
        return [(None, rest), suspect_section]
    return [
        (style("Stated results"), [finding for finding in rest if finding.claim.result]),
        suspect_section,
        (style("Other claims"), [finding for finding in rest if not finding.claim.result]),
    ]


def _summary(report: Report, style: Style, verbose: bool) -> list[str]:
    most = None if verbose else coverage_wording.FEW
    alarms = coverage_wording.alarms(report, most)
    lines = []
    if lead := coverage_wording.lead(report.coverage, most):
        lines.append(style(lead))
    lines += [style(alarm, _ALARM) for alarm in alarms]
    tint = "warning" if alarms else "proven"
    lines.append(style(wording.summary(report), "refuted" if report.exit_status else tint))
    return lines


def explain(report: Report, colour: bool = False) -> str:
    """Every step of every method."""
    style, blocks = Style(colour), []
    for finding in report.findings:
        if finding.claim.problem is not None:
            blocks.append(diagnostic(finding.claim.problem, colour))
            continue
        lines = _finding(finding, style, report.require_proven)
        lines += [f"  derived: {printable(premise)}" for premise in finding.premises]
        for place, link in enumerate(finding.links):
            if len(finding.links) > 1:
                lines += ["", style(f"Link {place + 1}: {printable(link.claim)}")]
            for attempt in link.attempts:
                tint = "skipped" if attempt.outcome == "undecided" else attempt.outcome
                lines += ["", f"{style(attempt.method)}: {style(attempt.outcome, tint)}"]
                lines += [f"  {printable(step)}" for step in attempt.steps]
        blocks.append("\n".join(lines) + "\n")
    return "\n".join(blocks)
