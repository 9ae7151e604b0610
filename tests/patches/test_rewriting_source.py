"""Each edit is made in the author's notation, and touches nothing else."""

import pytest

from checker.importers.manuscript.bench import Bench
from checker.importers.manuscript.importer import resolve
from checker.patches.notation import Conventions, Notation
from checker.patches.rewriting import Rewriter
from checker.patches.sameness import is_same
from checker.patches.versions import Version

DOCUMENT = r"""
\newcommand{\Luc}[1]{\mathcal{L}_{#1}} \newcommand{\sq}[1]{{#1}^2} \newcommand{\ph}{\varphi}
Let $F_0=0$, $F_1=1$, $F_n=F_{n-1}+F_{n-2}$ and $\Luc0=2$, $\Luc1=1$, $\Luc{n}=\Luc{n-1}+\Luc{n-2}$.
Put $\ph=\frac{1+\sqrt5}{2}$. Then $F_{2n}=F_n\Luc{n}$.
"""


@pytest.fixture(scope="module")
def notation(tmp_path_factory):
    path = tmp_path_factory.mktemp("notation") / "paper.tex"
    path.write_text(DOCUMENT)
    version = Version(str(path), is_markdown=False)
    glossary = resolve(version.discourse, Bench(), "", None, ()).glossary
    formula = version.formulas[-1]
    return Notation(glossary, formula, Conventions(version.macros_at(formula), frozenset(), is_markdown=False))


def edited(notation, text, meant):
    old, new = notation.meaning(text), notation.meaning(meant)
    assert old is not None and new is not None
    rewriter = Rewriter(notation, text, lambda wanted: DOCUMENT.splitlines()[2:])
    return rewriter.edited(text, old, new, lambda text, expr: is_same(notation.meaning(text), expr))


EDITS = [
    # Indices, exponents and bounds
    ("F_n + F_n^2", "F_n + F_{n+1}^2"),
    ("F^2_n", "F^2_{n-1}"),
    ("F_{n+1}", "F_{n}"),
    ("F_9", "F_{10}"),
    ("F_{n - 1}", "F_{n + 1}"),
    ("F_n", "F_{2n}"),
    ("F_{-n}", "F_{n}"),
    (r"\Luc{2n} - \Luc{2n}F_n", r"\Luc{2n} - \Luc{2n+1}F_n"),
    (r"\Luc n", r"\Luc {n+1}"),
    (r"\sq{n}", r"\sq{(n+1)}"),
    ("(-1)^n", "(-1)^{n+1}"),
    ("2^{n-1}F_n^{2}", "2^{n-1}F_n"),
    ("F_n F_{n+1}", "F_n F_{n+1}^2"),
    (r"\left(F_n+1\right)F_n", r"\left(F_n+1\right)^2F_n"),
    (r"\sum_{k=0}^n F_k", r"\sum_{k=1}^n F_k"),
    (r"\sum\limits_{k=0}^n F_k", r"\sum\limits_{k=0}^{n-1} F_k"),
    (r"\binom nk", r"\binom {n+1}k"),
    (r"F_{\left\lfloor n/2\right\rfloor}", r"F_{\left\lceil n/2\right\rceil}"),
    # Signs
    ("F_n + 1", "F_n - 1"),
    ("(+1)^n", "(-1)^n"),
    ("2^nF_n", "(-2)^nF_n"),
    ("(-2)^nF_n", "2^nF_n"),
    ("-F_n + 1", "F_n + 1"),
    ("F_n + 1", "-F_n + 1"),
    ("F_n + 1", "-(F_n + 1)"),
    ("F_n - (F_{n+1} - 1)", "F_n + (F_{n+1} - 1)"),
    ("F_n + \\\\\n & + F_{n+1}", "F_n - \\\\\n & - F_{n+1}"),
    ("F_n % + F_{n+1}\n + F_{n+1}", "F_n % + F_{n+1}\n - F_{n+1}"),
    # Coefficients and factors
    (r"\frac12 F_n", r"\frac14 F_n"),
    (r"\frac12 F_n", r"\frac1{10} F_n"),
    ("F_n + 2F_{n+1}", "F_n + F_{n+1}"),
    (r"2 \cdot F_n", "F_n"),
    ("F_n + 3^n", r"F_n + 2\cdot 3^n"),
    ("F_n - (F_{n+1} - 1)", "F_n - 2(F_{n+1} - 1)"),
    ("F_n + 1", r"\frac{F_n + 1}{2}"),
    (r"\frac{F_n + 1}{2}", "F_n + 1"),
    ("2(n+1)F_n", "2nF_n"),
    ("F_n", "(-1)^nF_n"),
    ("nF_n", "(n+1)F_n"),
    (r"5F_n\,\ph", r"5F_n\,\ph^2"),
    # Letters
    ("F_{n+1} + F_n", r"\Luc{n+1} + F_n"),
    (r"\Luc{n+1}^2", "F_{n+1}^2"),
    (r"n\cdot\ph", r"n\cdot n"),
    # Terms
    ("F_n + F_{n+1} - 1", "F_n + F_{n+1}"),
    ("1 + F_n + F_{n+1}", "F_n + F_{n+1}"),
    ("-1 + F_n", "F_n"),
    ("1 - F_n", "- F_n"),
    ("F_n\n  + 1\n  + F_{n+1}", "F_n\n  + F_{n+1}"),
    ("F_n + F_{n+1}", "F_n + F_{n+1} - 1"),
    ("F_n+1", r"F_n+1-2\Luc{n-1}"),
    (r"\begin{pmatrix} F_n & 1 \\ 1 & F_n \end{pmatrix}", r"\begin{pmatrix} F_n & 1 \\ 1 & F_{n-1} \end{pmatrix}"),
]


@pytest.mark.parametrize("text, meant", EDITS)
def test_only_the_wrong_tokens_change(notation, text, meant):
    assert edited(notation, text, meant) == meant


def test_terms_keep_their_printed_order(notation):
    assert edited(notation, "3 + 4n + n^2", "n^2 + 5n + 3") == "3 + 5n + n^2"


def test_a_comment_is_never_lost(notation):
    assert edited(notation, "F_n + 2 % why\n F_{n+1} + 1", "F_n + 1") is None


@pytest.mark.parametrize(
    "old, new",
    [
        ("F_9", "F_10"),
        ("F_n", "F_(n+1)"),
        ("2n", "2{n+1}"),
        ("F_n^2", "F_n^2^2"),
        (r"\left(n\right)", r"\left(n)"),
        ("n\n+1\n+n", "n\n\n+n"),
        (r"n \label{a} + 1", "n + 1"),
    ],
)
def test_what_tex_would_misprint_is_refused(notation, old, new):
    assert not notation.prints_well(old, new)
