"""A file is told by its content where its name is missing or wrong."""

import io
import json
import os
import sys

import pytest
from format_samples import DEFINITION, PAPER, read, refusal, refuted, zipped

import checker
from checker.cli.main import build_parser
from checker.importers.formats.detection import format_of
from checker.importers.formats.kinds import Format

CLAIMS = "note: after $$\\section{x}$$ in <math>x</math>\nclaims: [1 = 1]\n"


@pytest.mark.parametrize(
    "name, content, kind",
    [
        *((name, CLAIMS, Format.CLAIMS) for name in ("a", "a.txt", "a.html", "a.pdf", "a.mmd", "a.csv", "a.zip")),
        ("a.txt", '{"title": "$x=1$", "claims": ["1 = 1"]}', Format.CLAIMS),
        ("a.txt", "note: $x=1$\nclaims: [1 = 1", Format.CLAIMS),
        ("a.txt", CLAIMS.encode("utf-16"), Format.CLAIMS),
        ("a.tex", "%PDF-1.5", Format.PDF),
        ("a.yaml", "% a comment\n" + PAPER, Format.LATEX),
        ("a.md", PAPER, Format.LATEX),
        ("a.pdf", PAPER.encode("utf-16"), Format.LATEX),
        ("a.pdf", "<!-- x --><!DOCTYPE html><p>Log in", Format.HTML),
        ("a.md", "<html>\n\n# Notes", Format.MARKDOWN),
        ("a.txt", "Title: Notes\n\n" + DEFINITION, Format.MARKDOWN),
        ("a.txt", "\\section{One} $x=1$", Format.LATEX),
        ("a.mmd", "\\section*{One} \\(x=1\\)", Format.LATEX),
        ("a.mmd", "## One\n\\begin{tabular}{c} \\(x=1\\)", Format.MARKDOWN),
        ("a.txt", "== One ==\n<math>x=1</math>", Format.MEDIAWIKI),
        ("a.json", '{"metadata": {}, "cells": [{"cell_type": "code"}]}', Format.NOTEBOOK),
        ("a.xml", '<?xml version="1.0"?><article a="b">\n<front>', Format.JATS),
        ("a.txt", "%I A000045\n%S A000045 0,1,1", Format.OEIS),
    ],
)
def test_formats_are_told(name, content, kind):
    assert format_of(name, content if isinstance(content, bytes) else content.encode()) is kind


@pytest.mark.parametrize(
    "name, content, said",
    [
        ("a.docx", b"\xd0\xcf\x11\xe0\xa1\xb1", "old Office file"),
        ("a.docx", zipped({"mimetype": "", "content.xml": ""}), "OpenDocument"),
        ("a", zipped({"[Content_Types].xml": "", "xl/workbook.xml": ""}), "spreadsheet"),
        ("a.doc", b"{\\rtf1", "RTF"),
        ("a.tex", b"%!PS-Adobe", "PostScript"),
        ("a.pdf", b"\x89PNG\r\n", "picture"),
        ("a.tar.gz", b"\xfd7zXZ\0", "xz"),
        ("a.typ", b"= One\n$ F_n = 1 $", "Typst"),
        ("a", bytes(range(256)), "binary file"),
        ("a.txt", b"F(n) = F(n-1) + F(n-2)", "plain text"),
        ("a.docx", b"", "empty"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_other_formats_are_refused_by_name(write, name, content, said):
    assert said in refusal(write(content, name))


@pytest.mark.parametrize("content", [PAPER.encode(), zipped({"a.tex": PAPER})], ids=["LaTeX", "zip"])
def test_standard_input(monkeypatch, content):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(content)))
    assert [claim.source_line for claim in refuted("-")] == [6]


def test_standard_input_with_standard_output(monkeypatch, capsys):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(CLAIMS.encode())))
    options = build_parser("check").parse_args(["check", "-", "--output", "-", "--format", "json"])
    assert options.run(options) == 0
    assert json.loads(capsys.readouterr().out)["summary"]["proven"] == 1


@pytest.mark.skipif(not os.path.isdir("/dev/fd"), reason="pipes have no names here")
def test_a_pipe_is_not_used_up_by_looking_at_it():
    reading, writing = os.pipe()
    os.write(writing, CLAIMS.encode())
    os.close(writing)
    assert checker.check(f"/dev/fd/{reading}").summary["proven"] == 1
    os.close(reading)


def test_a_folder_says_which_file_to_name(write, tmp_path):
    write(DEFINITION, "intro.tex")
    write("# Read me", "README.md")
    paper = write(PAPER, "source/paper.tex")
    (problem,) = checker.check(tmp_path).problems
    assert problem.hint == f"to audit its manuscript, name `{paper}`"
    write(CLAIMS)
    assert len(checker.check(tmp_path).findings) == 1


def notebook(*cells):
    return json.dumps({"cells": [{"cell_type": "markdown", "source": c} if isinstance(c, str) else c for c in cells]})


def test_a_notebook_names_cells_and_accuses_no_output(write):
    wrong = "$$F_{n+1}F_{n-1}-F_n^2=(-1)^{n+1}$$"
    code = {"cell_type": "code", "source": ["x = '$a=b$'"], "outputs": [{"data": {"text/latex": [wrong]}}]}
    path = write(notebook(DEFINITION + "\n```python", code, f"**Theorem 1.** For $n\\ge1$,\n{wrong}"), "a.ipynb")
    claims = [(f.claim.where, f.verdict, f.claim.suspect) for f in checker.check(path, fast=True).findings]
    assert ("cell 2, output 1, line 1", "skipped", True) in claims
    assert [claim for claim in claims if claim[1] == "refuted"] == [("Theorem 1, cell 3, line 2", "refuted", False)]


def test_a_notebook_places_its_warnings(write):
    _, warnings = read(write(notebook("One", "![](attachment:a.png)\n\n$$x = 1"), "a.ipynb"))
    assert warnings[0].startswith("cell 2, line 3: this `$$`")
    assert warnings[1] == "not read: a picture in Markdown cells"


@pytest.mark.parametrize("text, said", [(notebook("One")[:-4], "truncated"), ('{"cells": [1]}', "not a Jupyter")])
def test_bad_notebooks(write, text, said):
    assert said in refusal(write(text, "a.ipynb"))
