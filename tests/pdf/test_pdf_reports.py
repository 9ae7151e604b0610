"""A PDF from the command line: the verdicts, their places, and the annotated copy."""

import json

import pytest
from conftest import run
from pdf.typesetting import FIBONACCI, PROSE, typeset
from pypdf import PdfReader

BODY = r"""\section{Results}
\begin{theorem} For $n \ge 1$ we have $F_{n-1}F_{n+1} - F_n^2 = (-1)^n$. \end{theorem}
\newpage
\begin{theorem} For $n \ge 0$ we have \[ \sum_{k=0}^n F_k = F_{n+2} + 1, \qquad F_{n+3} = 2F_{n+1} + F_n. \]
\end{theorem}
"""


@pytest.fixture(scope="module")
def paper(tmp_path_factory):
    return typeset(tmp_path_factory.mktemp("paper"), PROSE + FIBONACCI + BODY)


def test_findings_carry_their_page_their_theorem_and_what_was_read(paper):
    done = run("check", paper, "--fast", "--format", "json")
    judged = [claim for claim in json.loads(done.stdout)["claims"] if claim["verdict"] != "skipped"]
    assert [(claim["verdict"], claim["where"], claim["page"], claim["line"]) for claim in judged] == [
        ("proven", "Theorem 1.1", 1, None),
        ("refuted", "Theorem 1.2", 2, None),
        ("proven", "Theorem 1.2", 2, None),
    ]
    assert r"read as: \sum_{k=0}^{n}F_{k} = F_{n+2} + 1" in judged[1]["note"]
    assert done.returncode == 1 and "assumed: Page 1, line" in done.stderr


def test_the_imported_file_keeps_the_pages(paper, tmp_path):
    run("import", paper, "--output", tmp_path / "claims.yaml")
    assert "(Theorem 1.2, page 2)" in run("check", tmp_path / "claims.yaml", "--fast").stdout


def test_the_copy_highlights_the_wrong_formula_alone(paper, tmp_path):
    before = paper.read_bytes()
    done = run("errata", paper, "--fast", "--output", tmp_path / "marked.pdf")
    assert done.returncode == 1 and "1 refuted" in done.stderr and paper.read_bytes() == before
    first, second = PdfReader(tmp_path / "marked.pdf").pages
    (mark,) = (each.get_object() for each in second["/Annots"])
    assert "/Annots" not in first and mark["/Subtype"] == "/Highlight"
    assert "Counterexample: at n = 0: left = 0, right = 2" in mark["/Contents"]
    assert "Correction (proven): sum(k = 0..n, F(k)) = F(n+2) - 1" in mark["/Contents"]
    import playa

    left, bottom, right, top = mark["/Rect"]
    with playa.open(paper, space="default") as document:
        glyphs = [(glyph.text, *glyph.origin) for glyph in document.pages[1].glyphs]
    inside = "".join(text for text, x, y in glyphs if left < x < right and bottom < y < top)
    assert inside.endswith("k=0Fk=Fn+2+1,") and inside.startswith("n")


def test_only_a_pdf_that_was_read_is_annotated(paper, write, tmp_path):
    output = tmp_path / "marked.pdf"
    done = run("errata", paper.with_suffix(".tex"), "--format", "annotated", "--output", output)
    assert done.returncode == 2 and "only a PDF can be annotated" in done.stderr
    done = run("errata", write(paper.read_bytes()[:5000], "cut.pdf"), "--output", output)
    assert done.returncode == 2 and "cut short" in done.stderr and not output.exists()
    assert "would replace an input" in run("errata", paper, "--output", paper).stderr
