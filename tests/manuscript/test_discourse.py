import pytest

from checker.importers.manuscript.discourse.qualities import Quality, descriptions
from checker.importers.manuscript.discourse.sentences import read_discourse
from checker.importers.manuscript.frontends.read import read_document


@pytest.fixture
def read(write):
    return lambda text: read_discourse(read_document(str(write(text, "a.tex"))))


@pytest.mark.parametrize(
    ("text", "moods"),
    [
        ("If $a_n=1$, then $b_n=2$.", "SUPPOSED ASSERTED"),
        ("The numbers satisfy $a_n=1$, where $c=2$.", "ASSERTED INTRODUCED"),
        ("Suppose we have $a_n=1$. Hence $b_n=2$.", "SUPPOSED ASSERTED"),
        ("$a_n=1$ implies $b_n=2$.", "SUPPOSED ASSERTED"),
        ("Find $n$ such that $a_n=1$.", "SOUGHT SOUGHT"),
        ("Пусть $a=1$, тогда $b_n=2$.", "INTRODUCED ASSERTED"),
        ("若 $a_n=1$，则 $b_n=2$。", "SUPPOSED ASSERTED"),
    ],
)
def test_moods(read, text, moods):
    assert " ".join(formula.mood.name for formula in read(text).formulas) == moods


@pytest.mark.parametrize(
    ("text", "qualities"),
    [
        ("For every odd $n$ it holds.", "ODD"),
        ("Let $n$ be a nonnegative integer.", "NONNEGATIVE INTEGER"),
        ("For every pair $n$ it holds.", ""),
        ("Add the first $n$ even terms.", ""),
        ("If $n$ is square-free, it holds.", "UNREAD"),
        ("If $n$ is not prime, it holds.", "UNREAD"),
    ],
)
def test_qualities(read, text, qualities):
    said = [description.said for description in descriptions(read(text).sentences[0])]
    assert " ".join(quality.name for quality in said if isinstance(quality, Quality)) == qualities


@pytest.mark.parametrize("rows", [r"$n$ & 1 & 2 \\ $a_n$ & 5 & 7", r"$n$ & $a_n$ \\ 1 & 5 \\ 2 & 7"])
def test_a_table_may_run_either_way(read, rows):
    cells = [formula for formula in read(r"\begin{tabular}{ccc}" + rows + r"\end{tabular}").formulas if formula.cell]
    assert [formula.source for formula in cells] == ["a_n = 5 at n = 1", "a_n = 7 at n = 2"]


def test_places_are_named_as_the_reader_sees_them(read):
    text = r"""\newtheorem{thm}{Theorem}[section]\section{A}
    \begin{thm}\begin{enumerate}\item[(ii)] $a=1$\end{enumerate}\end{thm}\begin{proof}$b=2$\end{proof}"""
    assert [formula.region.where for formula in read(text).formulas] == ["Theorem 1.1 (ii)", "Theorem 1.1, proof"]
