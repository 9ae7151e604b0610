"""JUnit XML: a suite for each file, a test for each claim."""

from collections import Counter
from xml.etree import ElementTree as Xml

from checker.audit.findings import Finding, Report
from checker.reports import coverage_wording
from checker.reports.ci_formats import description, place_of_coverage, relative
from checker.reports.wording import place, printable

# Each attribute that holds a count, and the element that it counts.
_COUNTED = {"tests": "testcase", "failures": "failure", "errors": "error", "skipped": "skipped"}


def render(report: Report) -> str:
    """A test fails if its claim lacks the expected verdict. A file error or too low a coverage is a test of its own."""
    root = Xml.Element("testsuites", name="claimcheck")
    suites: dict[str, Xml.Element] = {}
    names: Counter[tuple[str, str]] = Counter()

    def test(file: str, name: str, line: int, seconds: float = 0.0) -> Xml.Element:
        file, name = printable(relative(file)), printable(name)
        if file not in suites:
            suites[file] = Xml.SubElement(root, "testsuite", name=file)
        names[file, name] += 1  # readers drop a test whose name they have seen
        if names[file, name] > 1:
            name += f" ({names[file, name]})"
        return Xml.SubElement(
            suites[file], "testcase", classname=file, name=name, file=file, line=str(line or 1), time=f"{seconds:.3f}"
        )

    for problem in report.problems:
        message = printable(str(problem))
        Xml.SubElement(test(problem.file, "file error", problem.line), "error", message=message).text = message
    for finding in report.findings:
        _outcome(test(finding.claim.file, finding.claim.id, finding.claim.line, finding.seconds), finding, report)
    coverage = "\n".join(coverage_wording.lines(report))
    if reason := coverage_wording.shortfall(report):
        failed = test(place_of_coverage(report), "coverage", 1)
        Xml.SubElement(failed, "failure", message=reason, type="coverage").text = coverage
    elif coverage and suites:
        Xml.SubElement(root[0], "system-out").text = coverage
    for element in (root, *suites.values()):
        for attribute, tag in _COUNTED.items():
            element.set(attribute, str(len(element.findall(f".//{tag}"))))
    Xml.indent(root)
    return '<?xml version="1.0" encoding="UTF-8"?>\n' + Xml.tostring(root, encoding="unicode") + "\n"


def _outcome(test: Xml.Element, finding: Finding, report: Report) -> None:
    text = description(finding, report.require_proven)
    if not finding.is_expected(report.require_proven) or finding.is_unreadable:
        tag = "error" if finding.verdict == "error" else "failure"
        Xml.SubElement(test, tag, message=text.split("\n")[0], type=finding.verdict).text = text
    elif finding.is_suspect:
        skipped = Xml.SubElement(test, "skipped", message=printable(f"suspect: {finding.reason}"))
        skipped.text = "\n".join(filter(None, [printable(place(finding)), text]))
    elif finding.verdict == "skipped":
        Xml.SubElement(test, "skipped", message=printable(finding.reason or ""))
    elif finding.verdict != "proven":
        Xml.SubElement(test, "system-out").text = text
