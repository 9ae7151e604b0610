"""Builds small files of each format."""

import io
import tarfile
import zipfile

import pytest

import checker
from checker.diagnostics import InputError
from checker.importers.manuscript.blocks import Block, Math, Paragraph
from checker.importers.manuscript.frontends.pandoc.program import find_pandoc
from checker.importers.manuscript.frontends.read import read_document

DEFINITION = "Let $F_0=0$, $F_1=1$ and $F_n=F_{n-1}+F_{n-2}$ for $n\\ge2$."
THEOREM = "\\begin{theorem} For $n\\ge1$,\n\\[F_{n+1}F_{n-1}-F_n^2=(-1)^{n+1}.\\]\n\\end{theorem}"


def latex(body):
    preamble = "\\documentclass{article}\n\\newtheorem{theorem}{Theorem}"
    return f"{preamble}\n\\begin{{document}}\n{body}\n\\end{{document}}\n"


PAPER = latex(f"{DEFINITION}\n{THEOREM}")


def _has_pandoc():
    try:
        return bool(find_pandoc("", ""))
    except InputError:
        return False


needs_pandoc = pytest.mark.skipif(not _has_pandoc(), reason="pandoc is not installed")


def zipped(files, method=zipfile.ZIP_DEFLATED):
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return output.getvalue()


def tarred(files, mode="w:gz", kind=tarfile.REGTYPE):
    output = io.BytesIO()
    with tarfile.open(fileobj=output, mode=mode) as archive:
        for name, text in files.items():
            entry = tarfile.TarInfo(name)
            entry.size, entry.type = len(text.encode()), kind
            archive.addfile(entry, io.BytesIO(text.encode()))
    return output.getvalue()


def docx(*blocks, **parts):
    """A block that is no paragraph or table is put in a paragraph. `parts` are further files under word/."""
    schemas = "http://schemas.openxmlformats.org"
    spaces = f'xmlns:w="{schemas}/wordprocessingml/2006/main" xmlns:m="{schemas}/officeDocument/2006/math"'
    body = "".join(block if block.startswith(("<w:p>", "<w:tbl>")) else f"<w:p>{block}</w:p>" for block in blocks)
    main = f'Id="1" Type="{schemas}/officeDocument/2006/relationships/officeDocument" Target="word/document.xml"'
    relations = f'xmlns="{schemas}/package/2006/relationships"'
    files = {
        "[Content_Types].xml": "<Types/>",
        "_rels/.rels": f"<Relationships {relations}><Relationship {main}/></Relationships>",
        "word/document.xml": f"<w:document {spaces}><w:body>{body}</w:body></w:document>",
    }
    return zipped(files | {f"word/{name}.xml": f"<w:{name} {spaces}>{xml}</w:{name}>" for name, xml in parts.items()})


def run(text, settings=""):
    return f'<w:r><w:rPr>{settings}</w:rPr><w:t xml:space="preserve">{text}</w:t></w:r>'


def symbols(text):
    return f"<m:r><m:t>{text}</m:t></m:r>"


def term(letter, index):
    return f"<m:sSub><m:e>{symbols(letter)}</m:e><m:sub>{symbols(index)}</m:sub></m:sSub>"


def equation(*parts):
    return "<m:oMath>" + "".join(part if part.startswith("<") else symbols(part) for part in parts) + "</m:oMath>"


def page(*lines):
    return "<!DOCTYPE html>\n<html><body>\n" + "\n".join(lines) + "\n</body></html>"


def maths(item):
    if isinstance(item, Paragraph):
        return [part for part in item.parts if isinstance(part, Math)]
    inside = [item.title, *item.children] if isinstance(item, Block) else [cell for row in item.rows for cell in row]
    return [math for child in inside for math in maths(child)]


def spelled(math):
    """Without spaces; "?" for one that is not read."""
    return "?" if math.doubt else "".join(math.tex.split())


def read(path):
    """The formulas and the warnings."""
    document = read_document(str(path))
    return list(map(spelled, maths(document.root))), [warning.message for warning in document.warnings]


def refusal(path):
    with pytest.raises(InputError) as raised:
        read_document(str(path))
    return str(raised.value.diagnostic)


def refuted(path):
    report = checker.check(path, fast=True)
    assert not report.problems
    return [finding.claim for finding in report.findings if finding.verdict == "refuted"]
