"""Files, lines, warnings and refusals."""

import pytest
from document_sketch import blocks, formulas, inlines, sketch

from checker import limits
from checker.diagnostics import InputError
from checker.importers.manuscript.blocks import Text
from checker.importers.manuscript.frontends.read import read_document


def warnings_of(document):
    return [(warning.line, warning.message) for warning in document.warnings]


def test_each_character_keeps_its_line(write):
    text = (
        "\\newcommand{\\pair}[2]{(#1,\n#2)}\n\\begin{lemma} One % hidden\n% hidden\ntwo\n"
        "\\begin{align}\n\\label{x}\na &= \\pair{b}{\nc} \\\\ % hidden\n% hidden\nd &= e\n\\end{align}\n\\end{lemma}"
    )
    document = read_document(str(write(text, "a.tex")))
    words, formula = inlines(document.root)
    assert isinstance(words, Text)
    assert (words.span.line, words.text.split("\n")[:3]) == (3, ["One", "", "two"])
    assert (formula.span.line, formula.tex) == (8, "a &= (b,\nc) \\\\\n\nd &= e")
    assert [(block.span.line, block.span.end_line) for block in blocks(document.root)] == [(3, 11)]


def test_inputs_and_style_files_are_read(write):
    write("\\def\\p@x#1{\\@x}\\def\\section{x}\\newcommand{\\Pell}[1]{P_{#1}}\\newtheorem{t}{Lemma} $x$", "own.sty")
    part = write(
        "\\documentclass{subfiles}\\begin{document}\n\\begin{t}$\\Pell n$\\end{t}\\end{document}", "in/part.tex"
    )
    text = "\\documentclass{amsart}\\usepackage{amsmath,own}\\title{On $P$}\\begin{document}\\subfile{in/part} $b$"
    document = read_document(str(write(text, "a.tex")))
    assert (sketch(document.root), document.title, document.warnings) == ("theorem:Lemma 1{$P_{n}$} | $b$", "On P", ())
    assert (formulas(document)[1].span.file, formulas(document)[1].span.line) == (str(part), 2)


def test_inputs_stay_in_the_folder_and_are_not_circular(write):
    outside = write("$a$", "outside.tex")
    main = write("\\input{../outside}\n\\input main\n\\include{gone}\n\\input{link}", "paper/main.tex")
    main.with_name("link.tex").symlink_to(outside)
    document = read_document(str(main))
    assert not formulas(document)
    assert warnings_of(document) == [
        (1, "the input `../outside` lies outside the document's folder, and is left out"),
        (2, "the input `main` was read already, and is left out"),
        (3, "the input `gone` was not found, and is left out"),
        (4, "the input `link` lies outside the document's folder, and is left out"),
    ]


@pytest.mark.parametrize("name", ["a.tex", "a.md"])
@pytest.mark.parametrize("opener", ["$", "$$", "\\(", "\\[", "\\begin{align}"])
def test_an_unclosed_formula_costs_only_its_paragraph(write, name, opener):
    document = read_document(str(write(f"$a$\n\nSo {opener}x = 1 holds.\n\nAnd then $b$ and\n$$c$$", name)))
    assert [formula.tex for formula in formulas(document)] == ["a", "b", "c"]
    ((line, message),) = warnings_of(document)
    assert (line, "never closed" in message) == (3, True)


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("a.tex", "\\iffalse $a$", "has no `\\fi`"),
        ("a.tex", "\\begin{lemma} $a$", "never ended"),
        ("a.tex", "\\begin{tikzpicture} $a$", "never ended"),
        ("a.tex", "\\end{lemma}", "not begun"),
        ("a.tex", "\\footnote{a", "never closed"),
        ("a.md", "```\n$a$", "never closed"),
        ("a.md", "    $a_n = 1$", "indented as code"),
        ("a.md", "<math><mi>a</mi></math>", "MathML"),
    ],
)
def test_what_is_left_out_or_unfinished_is_named(write, name, text, cause):
    ((line, message),) = warnings_of(read_document(str(write("\n" + text, name))))
    assert (line, cause in message) == (2, True)


@pytest.mark.parametrize(
    ("name", "text", "line", "cause"),
    [
        ("a.tex", "\\newcommand{\\a}{\\a\\a}\n$\\a$", 2, "without end"),
        ("a.md", "$\\def\\a{\\a}$\n$\\a$", 2, "without end"),
        ("a.tex", "a" * (limits.DOCUMENT_CHARACTERS + 1), 0, "more than the limit"),
        ("a.txt", "Words.", 0, "plain text without LaTeX"),
    ],
    ids=["macro", "macro in Markdown", "size", "suffix"],
)
def test_bad_input_is_refused_with_its_place(write, name, text, line, cause):
    path = str(write(text, name))
    with pytest.raises(InputError) as refusal:
        read_document(path)
    diagnostic = refusal.value.diagnostic
    assert (diagnostic.file, diagnostic.line, cause in diagnostic.message) == (path, line, True)


def test_another_encoding_and_windows_line_ends(write):
    document = read_document(str(write("# Für\r\n\r\n**Satz 1.** $a$\r\n".encode("cp1252"), "A.MD")))
    assert (document.title, formulas(document)[0].span.line, len(document.warnings)) == ("Für", 3, 1)
