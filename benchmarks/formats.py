"""Builds papers in other formats, audits each, and compares its verdicts with those from the LaTeX source.

usage: python benchmarks/formats.py [-v] [--only NAME...] [--keep DIR] [--papers STEM...] [FOLDER]

results    the stated results of the sources; `agree` of them have the same verdict in the other format
accused    results, or other places, with more refuted claims than in the source
blessed    results that are refuted or suspect in the source, and hold in the other format

Archives must agree wholly, claim by claim; the others on 85% of results. Nothing may be accused or blessed.
"""

from __future__ import annotations

import argparse
import gzip
import json
import re
import shutil
import subprocess
import sys
import tarfile
import tempfile
import zipfile
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cache, partial
from pathlib import Path
from typing import Any

PAPERS = Path(__file__).parent / "labelled/papers"
LEAST_AGREEMENT = 0.85
HOLDS = ("proven", "confirmed")
ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii")

Claim = dict[str, Any]


def run(*command: str, folder: Path) -> None:
    subprocess.run(command, cwd=folder, capture_output=True, timeout=300, stdin=subprocess.DEVNULL)


def typeset(source: Path, target: Path, engine: str = "pdflatex") -> None:
    for _ in range(2):  # the second run fills in the references
        run(engine, "-interaction=batchmode", "-no-shell-escape", source.name, folder=source.parent)
    if source.with_suffix(".pdf").exists():
        shutil.copyfile(source.with_suffix(".pdf"), target)


def convert(source: Path, target: Path, options: tuple[str, ...] = ()) -> None:
    run("pandoc", "--standalone", source.name, "--output", str(target), *options, folder=source.parent)


def convert_to_bare_mathml(source: Path, target: Path) -> None:
    """Without the TeX that pandoc keeps beside each formula."""
    convert(source, target, ("--mathml",))
    page = re.sub(r"(?s)<annotation\b.*?</annotation>", "", target.read_text(encoding="utf-8"))
    target.write_text(page, encoding="utf-8")


def pack_zip(source: Path, target: Path) -> None:
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in as_project(source).items():
            archive.writestr(f"project/{name}", text)


def pack_tar(source: Path, target: Path) -> None:
    with tarfile.open(target, "w:gz") as archive:
        for name, text in as_project(source).items():
            part = source.parent / "part"
            part.write_text(text, encoding="utf-8")
            archive.add(part, f"./{name}")


def pack_gzip(source: Path, target: Path) -> None:
    target.write_bytes(gzip.compress(source.read_bytes()))


def as_project(source: Path) -> dict[str, str]:
    """As authors keep a paper: a file for each section, the declarations in a style file, and a figure beside it."""
    preamble, _, body = source.read_text(encoding="utf-8").partition("\\begin{document}")
    declaration = re.compile(r"(?m)^\\newtheorem.*\n")
    opening, *sections = re.split(r"(?m)^(?=\\section)", body.replace("\\end{document}", ""))
    parts = {f"sections/part{number}.tex": text for number, text in enumerate(sections, 1)}
    inputs = "".join(f"\\input{{{name.removesuffix('.tex')}}}\n" for name in parts)
    main = (
        f"{declaration.sub('', preamble)}\\usepackage{{own}}\n\\begin{{document}}{opening}{inputs}\\end{{document}}\n"
    )
    figure = "\\documentclass{standalone}\\begin{document}$1=2$\\end{document}\n"
    return {"a-figure.tex": figure, **parts, "own.sty": "".join(declaration.findall(preamble)), source.name: main}


def unchanged(text: str) -> str:
    return text


def in_two_columns(text: str) -> str:
    return re.sub(r"\\documentclass(?:\[(.*?)\])?", r"\\documentclass[twocolumn,\1]", text, count=1)


def with_package(text: str, name: str) -> str:
    return text.replace("\\begin{document}", f"\\usepackage{{{name}}}\\begin{{document}}", 1)


def numbered_through(text: str) -> str:
    """Pandoc does not number theorems within sections, so the source that it is compared with must not either."""
    return re.sub(r"(\\newtheorem\{\w+\}\{[^{}]*\})\[\w+\]", r"\1", text)


@dataclass(frozen=True)
class Variant:
    """`edit` changes the source before it is built. `compared_with` changes the source that gives the verdicts."""

    suffix: str
    build: Callable[[Path, Path], None]
    program: str | None = None
    edit: Callable[[str], str] = unchanged
    compared_with: Callable[[str], str] = unchanged
    must_be_exact: bool = False


def through_pandoc(suffix: str, *options: str) -> Variant:
    return Variant(suffix, partial(convert, options=options), "pandoc", numbered_through, numbered_through)


VARIANTS = {
    "pdf": Variant(".pdf", typeset, "pdflatex"),
    "pdf-two-columns": Variant(".pdf", typeset, "pdflatex", in_two_columns),
    "pdf-times": Variant(".pdf", typeset, "pdflatex", partial(with_package, name="mathptmx")),
    "pdf-lmodern": Variant(".pdf", typeset, "pdflatex", partial(with_package, name="lmodern")),
    "pdf-xelatex": Variant(".pdf", partial(typeset, engine="xelatex"), "xelatex"),
    "pdf-lualatex": Variant(".pdf", partial(typeset, engine="lualatex"), "lualatex"),
    "docx": through_pandoc(".docx"),
    "html-mathjax": through_pandoc(".html", "--mathjax"),
    "html-mathml": through_pandoc(".html", "--mathml"),
    "html-mathml-bare": replace(through_pandoc(".html"), build=convert_to_bare_mathml),
    "html-typed": through_pandoc(".html"),  # italics, subscripts and superscripts wherever they suffice
    "jats": through_pandoc(".xml", "--to", "jats"),
    "mediawiki": through_pandoc(".wiki", "--to", "mediawiki"),
    "notebook": through_pandoc(".ipynb"),
    "zip": Variant(".zip", pack_zip, must_be_exact=True),
    "tar.gz": Variant(".tar.gz", pack_tar, must_be_exact=True),
    "gz": Variant(".gz", pack_gzip, must_be_exact=True),
}


def audit(path: Path) -> list[Claim]:
    command = [sys.executable, "-m", "checker", "check", str(path), "--fast", "--timeout", "10", "--format", "json"]
    try:
        report = json.loads(subprocess.run(command, capture_output=True, text=True, timeout=600).stdout)
    except (ValueError, subprocess.TimeoutExpired):
        print(f"  {path.name}: no report")
        return []
    for problem in report["problems"]:
        print(f"  {path.name}: {problem['message']}")
    return list(report["claims"])


@cache
def audit_source(text: str) -> list[Claim]:
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "paper.tex")
        path.write_text(text, encoding="utf-8")
        return audit(path)


def built(paper: Path, name: str, folder: Path) -> Path:
    """The paper in this variant. A file that an earlier run left in `folder` is used again."""
    variant = VARIANTS[name]
    target = folder / f"{paper.stem}.{name.replace('.', '-')}{variant.suffix}"
    if not target.exists():
        with tempfile.TemporaryDirectory() as scratch:
            source = Path(scratch, paper.name)
            source.write_text(variant.edit(paper.read_text(encoding="utf-8")), encoding="utf-8")
            variant.build(source, target)
    return target


def plain_name(result: str) -> str:
    """Converters label the parts of a theorem in their own way: "(b)", "(ii)" and "(2)" are one part."""

    def number(match: re.Match[str]) -> str:
        label = match[1].lower()
        if label in ROMAN:
            return f"({ROMAN.index(label) + 1})"
        return f"({ord(label) - ord('a') + 1})" if len(label) == 1 else match[0]

    return re.sub(r"\(([A-Za-z]+)\)", number, result)


def by_result(claims: list[Claim]) -> dict[str, list[Claim]]:
    """Not every format numbers its tables, so they go by their order."""
    results: dict[str, list[Claim]] = {}
    tables: dict[str, str] = {}
    for claim in claims:
        if name := claim["result"]:
            if name.startswith("Table"):
                name = tables.setdefault(name, f"table of terms {len(tables) + 1}")
            results.setdefault(plain_name(name), []).append(claim)
    return results


def verdict_of(claims: list[Claim]) -> str:
    verdicts = {claim["verdict"] for claim in claims}
    if not claims:
        return "missing"
    if "refuted" in verdicts:
        return "refuted"
    if any(claim["suspect"] for claim in claims):
        return "suspect"
    if not verdicts <= set(HOLDS):
        return "not checked"
    return "confirmed" if "confirmed" in verdicts else "proven"


def block_of(claim: Claim) -> str:
    """The theorem with its parts and its proof; empty for the running text."""
    match = re.match(r"(?!paragraph|cell|line|page)\w+ [A-Z]?[\d.]*\d", claim["where"] or "")
    return match[0] if match else ""


def new_accusations(source: list[Claim], other: list[Claim]) -> list[Claim]:
    """A refuted claim is no new one if the source has it too: in the same words, or else in the same place."""
    unmatched = [claim for claim in source if claim["verdict"] == "refuted"]
    accused = [claim for claim in other if claim["verdict"] == "refuted"]
    for key in (lambda claim: claim["claim"], lambda claim: (block_of(claim), plain_name(claim["result"] or ""))):
        for claim in list(accused):
            if twin := next((each for each in unmatched if key(each) == key(claim)), None):
                unmatched.remove(twin)
                accused.remove(claim)
    return accused


@dataclass
class Tally:
    counts: Counter[str] = field(default_factory=Counter)
    faults: list[str] = field(default_factory=list)
    differences: list[str] = field(default_factory=list)

    def add(self, paper: str, source: list[Claim], other: list[Claim], must_be_exact: bool) -> None:
        found = by_result(other)
        for name, claims in by_result(source).items():
            wanted, got = verdict_of(claims), verdict_of(found.get(name, []))
            self.counts.update(results=1, agree=wanted == got)
            if wanted in ("refuted", "suspect") and got in HOLDS:
                self.counts["blessed"] += 1
                self.faults.append(f"BLESSED {paper}, {name}: {found[name][0]['claim']}")
            elif wanted != got:
                reason = next((claim["reason"] for claim in found.get(name, []) if claim["reason"]), "")
                self.differences.append(f"{paper}, {name}: {wanted} in the source, {got} here. {reason[:150]}")
        for claim in new_accusations(source, other):
            self.counts["accused"] += 1
            self.faults.append(f"ACCUSED {paper}, {claim['where'] or claim['id']}: {claim['claim']}")
        if must_be_exact and judgements(source) != judgements(other):
            self.faults.append(f"DIFFERENT {paper}: its claims are not those of the source")


def judgements(claims: list[Claim]) -> Counter[str]:
    """Without the names of results: one may hold a line, which differs once the paper is cut into files."""
    return Counter(json.dumps([claim[key] for key in ("claim", "for", "verdict", "suspect")]) for claim in claims)


def measure(name: str, papers: list[Path], folder: Path, is_verbose: bool) -> bool:
    """Prints the row of one variant. False if it misses its target."""
    variant, tally = VARIANTS[name], Tally()
    if variant.program and not shutil.which(variant.program):
        print(f"{name:16} not measured: {variant.program} is not installed")
        return False
    for paper in papers:
        source = audit_source(variant.compared_with(paper.read_text(encoding="utf-8")))
        tally.add(paper.stem, source, audit(built(paper, name, folder)), variant.must_be_exact)
    counts = tally.counts
    share = counts["agree"] / max(counts["results"], 1)
    print(
        f"{name:16} {counts['results']:7} {counts['agree']:5} {share:6.1%} {counts['accused']:7} {counts['blessed']:7}"
    )
    for line in [*tally.faults, *tally.differences] if is_verbose else tally.faults:
        print(f"  {line}")
    sys.stdout.flush()
    return not tally.faults and share >= LEAST_AGREEMENT


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", nargs="?", type=Path, default=PAPERS, help="of papers that are one .tex file each")
    parser.add_argument("--only", nargs="+", choices=VARIANTS, default=VARIANTS, metavar="NAME", help="%(choices)s")
    parser.add_argument("--papers", nargs="+", metavar="STEM", help="only these papers, named without .tex")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="keep the built files here, and use them again")
    parser.add_argument("--verbose", "-v", action="store_true", help="list each difference")
    options = parser.parse_args()
    papers = [path for path in sorted(options.folder.glob("*.tex")) if path.stem in (options.papers or [path.stem])]
    if not papers:
        parser.error(f"no such paper in {options.folder}")
    print(f"{'':16} results agree  share accused blessed")
    with tempfile.TemporaryDirectory() as scratch:
        folder = (options.keep or Path(scratch)).resolve()
        folder.mkdir(parents=True, exist_ok=True)
        met = [measure(name, papers, folder, options.verbose) for name in options.only]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
