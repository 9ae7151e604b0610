"""Word, HTML, JATS and MediaWiki: each formula is read whole, or is listed as not read."""

import pytest
from format_samples import docx, equation, maths, needs_pandoc, page, read, refusal, refuted, run, spelled, term

import checker
from checker import limits
from checker.importers.manuscript.frontends.pandoc import program
from checker.importers.manuscript.frontends.read import read_document

MATHML = "<math><mi>x</mi><mo>=</mo><mn>1</mn></math>"
ANNOTATED = '<math><semantics><mi>?</mi><annotation encoding="application/x-tex">{}</annotation></semantics></math>'
# Each is one line of a page, with the formulas that are read from it.
LINES = {
    r"So \(a &lt; b\), $c=d$, not <code>$e$</code> or $5.": ["a<b", "c=d"],
    r"\[a=b<br>+c\] (4)": [r"a=b+c\tag{4}"],
    r"So $a<em>1 = b</em>2$.": ["?"],
    'So <span class="MathJax">x&lt;y</span><script type="math/tex">x<y</script>.': ["x<y"],
    f'So <span class="katex">{ANNOTATED.format("a=b")}<span class="katex-html">a=b</span></span>.': ["a=b"],
    'So <span class="mwe-math-element">' + ANNOTATED.format(r"{\displaystyle a=b}") + "<img></span>.": ["a=b"],
    f"So <mjx-container><svg></svg><mjx-assistive-mml>{MATHML}</mjx-assistive-mml></mjx-container>.": ["x=1"],
    "So <mjx-container><svg></svg></mjx-container>.": ["?"],
    'So <img class="latex" alt="a=b" src="a.png">.': ["a=b"],
    r'So \(a=b\) <img src="a.png">. <img src="figure.png">': ["?"],
    r"<table><tr><td>\(a\)<td>\(=b\)<td>(2)<tr><td><td>\(+c\)<td></table>": [r"a&=b\\&+c\tag{2}"],
    r"\[a=b\]<p>\[(c+d)\]": ["?"],
    "For <i>n</i> ≥ 1, <i>F</i><sub><i>n</i></sub><sup>2</sup> = (−1)<sup>n</sup>.": [r"n\ge1", "F_{n}^{2}=(-1)^{n}"],
    "<i>So F<sub>2n</sub> = F<sub>n</sub> L<sub>n</sub> for a prime p.</i>": ["F_{2n}=F_{n}L_{n}", "p"],
    "So F₂ₙ = FₙLₙ, i.e. Binet's, by A. Smith in 1970 - 1980.": ["F_{2n}=F_{n}L_{n}"],
    r"So \(a=b\)<i>L<sub>n</sub></i> and \(a\) = \(b\) + 1.": ["a=bL_{n}", "a=b+1"],
    r"So \(a\equiv b\) (mod 5) by Lemma 2 \(c=d\) [4].": [r"a\equivb(\bmod5)", "c=d"],
    r"So \(a=b\) <i>L<sub>n</sub></i> and 2 \(c=d\).": ["?", "?"],
    "So Fn = Fn-1 + Fn-2; F2 = 1; F(20) = 6,765; F(20) = 6 765.": ["?"] * 4,
    'So F(n) &lt; 2<span class="c3">n</span>; F(n) = <u>n + 1</u>; F(n) = 2<sup>2<sup>n</sup></sup>.': ["?"] * 3,
    "So F(n) = 2 x F(n-1); F(n) = L(n) squared; the sum of F(k) = 1; Σ F(k) = 1; φ = √5/2.": ["?"] * 5,
    "So F(n) = F(n-1) + the one before; Area = 5.": ["?", "?"],
    r"Cassini – \(a=b\); \(a=b\) – \(n\) even; x = y - a known fact; x = n!": ["?"] * 4,
    r"• \(a=b\) ∎ and \(c=d\)! Or ‘\(e=f\)’—the fact: \(g=h\): \(i=j\)": ["a=b", "c=d", "e=f", "g=h", "i=j"],
    "So F(2n) : F(n) = L(n); x = <b>i</b> + i; x = y ‑ 1; −x = 1.": ["?", "?", "x=y-1", "-x=1"],
    "- F(n) = 1": ["?"],
    "F<sub>n</sub> = F<sub>n-1</sub><br>+ 1": ["?"],
}


@pytest.fixture(scope="module")
def formulas_by_line(tmp_path_factory):
    """One page for all, since each run of pandoc takes a while."""
    path = tmp_path_factory.mktemp("page") / "a.html"
    lines = [f"<div>{line}</div><hr>" for line in LINES]
    path.write_text(page(*lines), encoding="utf-8")
    found = maths(read_document(str(path)).root)
    return {line: [spelled(math) for math in found if math.span.line == number] for number, line in enumerate(LINES, 3)}


@needs_pandoc
@pytest.mark.xdist_group("page")
@pytest.mark.parametrize("line", LINES, ids=range(len(LINES)))
def test_formulas_of_a_page(formulas_by_line, line):
    assert formulas_by_line[line] == LINES[line]


DEFINED = run("Let ") + equation(term("F", "0"), "=0,", term("F", "1"), "=1") + run(" and ")
DEFINED += equation(term("F", "n"), "=", term("F", "n-1"), "+", term("F", "n-2")) + run(".")
WRONG = equation(term("F", "n+3"), "=2", term("F", "n+1"), "-", term("F", "n"))
MATHTYPE = '<w:r><w:object><o:OLEObject xmlns:o="o" ProgID="Equation.DSMT4"/></w:object></w:r>'


def head(number):
    return run(f"Theorem {number}.", "<w:b/>")


def table(*cells):
    row = "".join(f"<w:tc><w:p>{cell}</w:p></w:tc>" for cell in cells)
    return f"<w:tbl><w:tblGrid>{'<w:gridCol/>' * len(cells)}</w:tblGrid><w:tr>{row}</w:tr></w:tbl>"


@needs_pandoc
def test_a_word_file_with_its_number_in_a_table(write):
    path = write(docx(DEFINED, head(1) + run(" For n ≥ 0,"), table("", WRONG, run("(2)"))), "paper")
    (claim,) = refuted(path)
    assert claim.where == "Theorem 1 (2), paragraph 3"


@needs_pandoc
def test_what_is_lost_is_counted_and_spoils_its_theorem(write):
    true = equation(term("F", "n+3"), "=2", term("F", "n+1"), "+", term("F", "n"))
    blocks = [
        DEFINED,
        head(1) + run(" If ") + MATHTYPE + run(", then ") + WRONG + run("."),
        head(2) + run(" We have ") + true + MATHTYPE + run("."),
        head(3) + run(" We have ") + true + run(" and ") + MATHTYPE + run("."),
        head(4) + run(" For ") + MATHTYPE + run(", we have ") + WRONG + run("."),
    ]
    report = checker.check(write(docx(*blocks), "a.docx"), fast=True)
    assert (report.summary["refuted"], report.coverage.checked) == (0, 0)
    assert report.files[0].warnings[0].message == "not read: 4 MathType or Equation Editor objects"


@needs_pandoc
def test_the_ways_of_word(write):
    box = f"<w:r><w:pict><w:txbxContent><w:p>{equation('t=1')}</w:p></w:txbxContent></w:pict></w:r>"
    field = '<w:r><w:instrText>EQ \\f(1,2)</w:instrText></w:r><w:r><w:fldChar w:fldCharType="end"/></w:r>'
    blocks = {
        run("So ") + equation("a=b") + equation("c") + run(" + ") + equation("d") + run("."): "a=bc+d",
        run("So ") + equation("a=b") + run(" ") + equation("c") + run("."): "?",
        run("So F") + run("n", '<w:vertAlign w:val="subscript"/>') + run(" = ") + equation("2") + run("."): "F_{n}=2",
        run("So x = 2") + run("n", '<w:position w:val="6"/>') + run("."): "?",
        run("So x = 2") + run("+1", "<w:vanish/>") + f"<w:del>{equation('+3')}</w:del>" + run("."): "x=2",
        run("So x = 2") + field + run("."): "?",
        run("So x = 2") + '<w:r><w:sym w:font="Symbol" w:char="F02D"/></w:r>' + run("1."): "x=2-1",
        run("So x = 2") + run("a", '<w:rFonts w:ascii="Symbol" w:hAnsi="Symbol"/>') + run("."): "?",
        run("So x = 2") + '<w:r><w:sym w:font="MT Extra" w:char="F04C"/></w:r>' + run("1."): "?",
        run("See the box.") + box: "t=1",
    }
    assert read(write(docx(*blocks), "a.docx"))[0] == list(blocks.values())


@needs_pandoc
def test_theorems_that_word_numbers(write):
    level = '<w:lvl w:ilvl="0"><w:start w:val="3"/><w:numFmt w:val="decimal"/><w:lvlText w:val="Lemma %1."/></w:lvl>'
    numbering = f'<w:abstractNum w:abstractNumId="0">{level}</w:abstractNum>'
    numbering += '<w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>'
    lemma = f'<w:pPr><w:numPr><w:ilvl w:val="0"/><w:numId w:val="1"/></w:numPr></w:pPr>{equation("a=b")}'
    document = read_document(str(write(docx(lemma, lemma, numbering=numbering), "a.docx")))
    assert [block.name for block in document.root.children] == ["Lemma 3", "Lemma 4"]


RULE, FALSE = "F_0=0, F_1=1, F_n=F_{n-1}+F_{n-2}", "F_{n+3}=2F_{n+1}-F_n"
DOCUMENTS = {
    "a.xml": f"""<article><front/><body><p>Let <inline-formula><tex-math>${RULE}$</tex-math></inline-formula>.</p>
        <statement><label>Theorem 2</label><p>For <italic>n</italic> &ge; 0,
        <disp-formula><alternatives><tex-math>\\documentclass{{minimal}}\\begin{{document}}$${FALSE}$$\\end{{document}}
        </tex-math><graphic/></alternatives></disp-formula></p></statement></body></article>""",
    "a.wiki": f"""Let <math>{RULE}</math>.<ref>{{{{cite book|title=One}}}}</ref><!-- <math>x</math>
        --> \n'''Theorem 2.''' For {{{{math|''n'' ≥ 0}}}}, <math display="block">{FALSE}</math>""",
    "a.html": f"""<html><body><p>Let <math class="ltx_Math" alttext="{RULE}"></math>.</p>
        <div class="ltx_theorem ltx_theorem_thm"><h6>Theorem 2.</h6><p>For <i>n</i> ≥ 0,</p><table><tr><td></td>
        <td><math class="ltx_Math" alttext="{FALSE}"></math></td></tr></table></div></body></html>""",
}


@needs_pandoc
@pytest.mark.parametrize("name", DOCUMENTS)
def test_findings_have_the_theorem_and_the_line(write, name):
    (claim,) = refuted(write(DOCUMENTS[name], name))
    assert (claim.where, claim.source_line) == ("Theorem 2", 3)


@needs_pandoc
def test_wiki_templates(write):
    text = "So {{math|1=''x'' = {{sfrac|1|2}}}} and {{math|''y'' {{=}} 2{{sup|''n''}}}} and ''z'' = 2{{unknown|3}}."
    assert read(write(text, "a.wiki"))[0] == ["?", "y=2^{n}", "?"]


@pytest.mark.parametrize(
    "name, content, said",
    [
        ("a.docx", docx(DEFINED)[:-40], "truncated"),
        ("a.docx", docx("<w:r>"), "damaged"),
        ("a.docx", docx("<w:r/>" * 2000), "tags, entities and lines"),
        ("a.html", "<html><p><math><mi>x</mi><mo>=</mo><mn>1</mn>", "truncated"),
        ("a.html", "<html>" + "<div>" * 500, "nested more deeply"),
        ("a.xml", '<!DOCTYPE article [<!ENTITY a "b">]><article>&a;</article>', "declares entities"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_bad_documents_are_refused(write, monkeypatch, name, content, said):
    monkeypatch.setattr(limits, "MARKUP_PIECES", 1000)
    assert said in refusal(write(content, name))


def test_without_pandoc_the_install_line_is_given(write, monkeypatch):
    monkeypatch.setattr(program, "_candidates", list)
    assert "pip install '.[pandoc]'" in refusal(write(docx(DEFINED), "a.docx"))
