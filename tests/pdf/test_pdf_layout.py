"""Whatever the page does to a text, its formulas and their theorems must be those of the source."""

from collections import Counter

import pytest
from pdf.typesetting import PROSE, formulas_of, tree_of, typeset

from checker.importers.manuscript.blocks import Block, Paragraph, Text
from checker.importers.manuscript.frontends.read import read_document

SECTION = r"""
\section{Some identities}
As Figure 9 $x_n = 1$ shows, and by (3) $y_n = 2$, see [4] $z_n = 3$. For all $m$ $w_m > 0$ (where $m \ge 1$).
We follow\footnote{Here $u_n = 4$ is meant.} the $n$th row, which is long enough to be broken at the end of a line:
$F_n + F_{n+1} + F_{n+2} + F_{n+3} + F_{n+4} + F_{n+5} + F_{n+6} + F_{n+7} + F_{n+8} = L_n - L_{n+1} - L_{n+2}$.
\begin{definition} Let $a$ and $b$ be numbers. We put $G_n = a F_n + b F_{n-1}$. \end{definition}
It is plain that $G_1 = a$, and we go on with it.
\begin{theorem}[Cassini] Let $n$ be a positive integer. Then
\begin{equation} F_{n-1}F_{n+1} - F_n^2 = (-1)^n. \end{equation}
Moreover, $ab F_n = ba F_n$ for a number $a$.
\end{theorem}
\begin{proof} By Theorem 1.1. Now
\begin{align} F_{n+2} &= F_{n+1} + F_n \\ &= 2F_n + F_{n-1} \notag \\ &\quad - 1 + 1 \\ &= 3F_{n-1} + 2F_{n-2}.
\end{align}
This gives $v_n = 5$.
\end{proof}
After the proof we have $t_n = 6$.
\begin{table}[t]\centering\caption{First terms}
\begin{tabular}{c|rr}\hline $n$ & $F_n$ & $L_n$ \\ \hline 0 & 0 & 2 \\ 1 & 1 & $-1$ \\ 2 & & 3 \\ \hline\end{tabular}
\end{table}
\begin{lemma} We have
\begin{enumerate} \item $F_{2n} = F_n L_n$, \item $\sum_{k=1}^n F_k = F_{n+2} - 1$. \end{enumerate}
\end{lemma}
The next display has one number for its rows:
\begin{equation}\begin{split} L_{2n} &= L_n^2 \\ &\quad - 2(-1)^n. \end{split}\end{equation}
\begin{remark} Note that $s_n = 7$. \end{remark}
And at last $r_n = 8$ holds.
"""
LOW_PAGES = r"\setlength{\textheight}{%dpt}\pagestyle{headings}"
OUTLINES_FOR_FORMULAS = r"\pdfmapfile{cm.map}\pdfmapfile{+symbols.map}\pdfmapfile{+cmextra.map}"
SETTINGS = {
    "one column": {},
    "low pages": {"preamble": LOW_PAGES % 170},
    "other low pages": {"preamble": LOW_PAGES % 215},
    "two columns": {"options": "twocolumn", "preamble": LOW_PAGES % 250},
    "numbers at the left": {"kind": "amsart", "preamble": r"\setlength{\textheight}{230pt}"},
    "times": {"preamble": r"\usepackage{mathptmx}" + LOW_PAGES % 190, "needs": ["rsfs10.pfb"]},
    "numbered lines": {"preamble": r"\usepackage{lineno}\linenumbers", "needs": ["lineno.sty"]},
    "numbered columns": {
        "options": "twocolumn",
        "preamble": r"\usepackage[switch]{lineno}\linenumbers",
        "needs": ["lineno.sty"],
    },
    "prose in bitmaps": {"preamble": r"\usepackage[T1]{fontenc}" + OUTLINES_FOR_FORMULAS, "needs": ["ecrm1000.mf"]},
    "wide spacing": {"options": "12pt", "preamble": r"\linespread{1.6}"},
    "no indents": {"preamble": r"\setlength{\parindent}{0pt}\setlength{\parskip}{6pt}"},
}


@pytest.mark.parametrize("setting", SETTINGS)
def test_formulas_keep_their_theorems_wherever_the_pages_break(tmp_path, setting):
    body = "".join(PROSE[: 90 * place + 89] + "\n" + SECTION for place in range(4))
    pdf = typeset(tmp_path, PROSE + body, **SETTINGS[setting])

    written, read = (formulas_of(path) for path in (pdf.with_suffix(".tex"), pdf))
    assert len(written) > 80
    expected = Counter(map(placed, written))
    misread = [f"{each.place}, {each.region.where}: {each.source}" for each in read if placed(each) not in expected]
    assert not misread, "\n".join(misread)
    assert Counter(map(placed, read)) == expected


def placed(formula):
    return formula.region.where.partition(" (")[0], tree_of(formula)


def words_of(item):
    if isinstance(item, Block):
        return " ".join(map(words_of, item.children))
    parts = item.parts if isinstance(item, Paragraph) else ()
    return " ".join(" ".join(part.text.split()) for part in parts if isinstance(part, Text))


def test_a_sentence_runs_over_the_page_without_its_furniture(tmp_path):
    sentence = "this particularly uninterruptedly continuing sentence by Andr\\'e is never finished and " * 40
    body = rf"\section{{Head}} Well,\footnote{{A note.}} {sentence} done."
    pdf = typeset(tmp_path, body, LOW_PAGES % 120)
    expected = "Well, " + sentence.replace("\\'e", "é") + "done. A note."
    assert words_of(read_document(str(pdf)).root) == expected


def test_a_line_that_starts_with_a_bracket_is_no_subscript_of_the_line_above(tmp_path):
    body = PROSE + "It is.\\\\ \\hspace*{18.5pt}$(a+b) F_n = \\frac12$\n\nSo.\\\\ \\hspace*{13pt}$\\frac12 x = y$"
    assert [formula.source for formula in formulas_of(typeset(tmp_path, body))] == [
        r"(a + b)F_{n} = \frac{1}{2}",
        r"\frac{1}{2}x = y",
    ]


def test_a_footnote_mark_after_a_formula_is_not_taken_for_its_power(tmp_path):
    body = PROSE + r"We have $a = b$\footnote{One.} and $c = F_n$\footnote{Two.}, while $d = e^2$ holds."
    sources = [formula.source for formula in formulas_of(typeset(tmp_path, body))]
    assert "a = b^{1}" not in sources and not any(source.startswith("c = F_{n}^{2}") for source in sources)
    assert len(sources) == 3


def test_the_references_are_left_out(tmp_path):
    body = PROSE + r"$a = b$ \begin{thebibliography}{9}\bibitem{a} On the equation $F_n = x^2$. \end{thebibliography}"
    assert [formula.source for formula in formulas_of(typeset(tmp_path, body))] == ["a = b"]


# What is typed, and the equations that must be read from it. Those that are marked as not read do not count.
HABITS = [
    (r"Then $\overset{\sim}{L}_n = \overset{\_}{Q}_n$.", [r"\tilde{L}_{n} = \bar{Q}_{n}"]),
    (r"Then $x = (-1)^n$\footnote{See.} holds.", []),
    (r"Then $x = F_n$\footnote{$[3]$} holds.", []),
    (r"Then $F_{2n} = F_n\ L_n = y^2$.", []),
    (r"\[ x = \underbrace{a + b^2}_{= \frac{c}{2}} + \overbrace{d + e}^{f} - g \]", ["x = a + b^{2} +d + e-g"]),
    (r"Then $x = y^n$ ($n > 0$).", ["x = y^{n}", "n > 0"]),
    (r"If $n > 1$ $x = 2$.", ["n > 1", "x = 2"]),
    (r"\[ x = y \quad (n \text{ is even}) \]", ["x = y"]),
    (r"\begin{equation} x = y^2 \tag{A} \end{equation}", ["x = y^{2}"]),
    (r"\begin{eqnarray*} x &=& y \\[3ex] && (a+b) \end{eqnarray*}", [r"x = y \\ (a + b)"]),
    (r"\begin{align*} (a)\ &x = y & (b)\ &z = w \end{align*}", ["x = y", "z = w"]),
    (r"\begin{itemize} \item[$-$] $x = y$ \item[$*$] $z = w$ \end{itemize}", ["x = y", "z = w"]),
    (r"{\itshape Then $x =$ 2$y$ holds.}", ["x = 2y"]),
    (
        r"\begin{align*} x &= y \displaybreak \\ &\quad - z \end{align*}"
        r"\begin{figure}[t] \centering $A$ \qquad tile \caption{A tiling.} \end{figure}",
        [r"x = y \\ & - z"],
    ),
    (r"\begin{thebibliography}{9} \bibitem{a} Title. \end{thebibliography} \textbf{Appendix.} So $x = y$.", ["x = y"]),
]


def test_the_habits_of_authors_cut_no_formula_short_and_add_nothing_to_one(tmp_path):
    body = "".join(f"So $q = {place}$ holds.\n\n{typed}\n\n" for place, (typed, _) in enumerate(HABITS))
    read = [formula.source for formula in formulas_of(typeset(tmp_path, PROSE + body)) if not formula.is_lost]
    expected = [source for place, (_, sources) in enumerate(HABITS) for source in (f"q = {place}", *sources)]
    assert read == expected


def test_a_theorem_keeps_its_numbered_items_and_their_bold_titles(tmp_path):
    items = r"\begin{enumerate} \item $a = b$ \item $c = d$ \end{enumerate} \par\textbf{Lucas identity} \[ e = f \]"
    pdf = typeset(tmp_path, PROSE + rf"\begin{{theorem}} We have {items} \end{{theorem}}")
    assert [formula.region.where[:11] for formula in formulas_of(pdf)] == ["Theorem 0.1"] * 3
