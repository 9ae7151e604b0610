import json

import pytest
from conftest import run
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import checker
from checker.importers.manuscript.importer import import_manuscript

PELL = "Let $P_0=0$, $P_1=1$ and $P_n=2P_{n-1}+P_{n-2}$.\n"
HALVED = r"""Define $Q_0=2$, $Q_1=2$ and $Q_n=2Q_{n-1}+Q_{n-2}$.
\begin{theorem} For $n\ge0$, $2Q_n=(1+\sqrt2)^n+(1-\sqrt2)^n$. \end{theorem}
\begin{theorem} For $n\ge1$, $Q_{n+1}Q_{n-1}-Q_n^2=2(-1)^{n+1}$. \end{theorem}
\begin{theorem} For $n\ge0$, $Q_{2n}=2Q_n^2-(-1)^n$. \end{theorem}
"""


def theorem(text):
    return f"\\begin{{theorem}} {text} \\end{{theorem}}\n"


def test_failures_that_share_a_symbol_are_one_doubt_which_an_assumption_settles(write):
    path = write(HALVED, "a.tex")
    doubtful = run("check", path, "--fast", "--format", "json")
    assert (doubtful.returncode, sum(row["suspect"] for row in json.loads(doubtful.stdout)["claims"])) == (0, 1)
    assert f"{path}:1: assumed: Q(0) = 2, Q(1) = 2" in doubtful.stderr
    for values, verdict in (("Q(0) = 1, Q(1) = 1", "proven"), ("Q(0) = 2", "refuted")):
        rows = json.loads(run("check", path, "--fast", "--format", "json", "--assume", values).stdout)["claims"]
        assert [row["verdict"] for row in rows if row["result"]] == [verdict] * 3


@pytest.mark.parametrize(
    ("line", "cause"), [("G(0) = 1", "no symbol `G`"), ("Q(0)", "not a definition"), ("Q(0) = +", "cannot be read")]
)
def test_a_bad_assumption_is_named(write, line, cause):
    done = run("check", write(HALVED, "a.tex"), "--assume", line)
    assert (done.returncode, cause in done.stderr, "Traceback" in done.stderr) == (2, True, False)


def test_an_overridden_definition_is_no_hypothesis(write):
    path = write(PELL + "Then $$P_{2n+1}=P_n^2+P_{n+1}^2.$$", "a.md")
    rows = json.loads(run("check", path, "--fast", "--format", "json", "--assume", "P(1) = 2").stdout)["claims"]
    assert rows[-1]["verdict"] == "refuted" or rows[-1]["suspect"]


def test_a_definition_is_never_counted_as_proven(write):
    text = PELL + theorem("$P_{k+2}=P_k+2P_{k+1}$.") + theorem("$G_n=P_nH_n$.")
    report = checker.check(write(text, "a.tex"), fast=True)
    assert (report.summary["proven"], report.coverage.checked, report.coverage.stated) == (0, 0, 2)
    assert run("check", report.files[0].path, "--min-coverage", "50").returncode == 1


def test_what_rests_on_an_unchecked_theorem_says_so(write):
    text = PELL + theorem("$t_n=P_{n+2}$.") + theorem("$t_1=5$.")
    assert "rests on line 2" in import_manuscript(str(write(text, "a.tex"))).entries[-1].note


@pytest.mark.parametrize("words", ["For $n\\ge0$,", "For all $n$,", ""])
def test_a_theorem_is_not_proven_on_a_narrowed_range(write, words):
    findings = checker.check(write(PELL + theorem(f"{words} $P_n>n$."), "a.tex"), fast=True).findings
    (result,) = [finding for finding in findings if finding.claim.result]
    assert result.verdict == "refuted" or result.claim.suspect


def test_every_formula_is_in_the_report(write):
    lines = [r"$$\int f$$", r"$a \subset b$", r"$n\ge1$", r"$$\weird = 1$$", "$P_3=5$", "$x=$ and $= y$"]
    findings = checker.check(write(PELL + "\n\n".join(lines), "a.md"), fast=True).findings
    assert {finding.claim.source_line for finding in findings} == {1, 2, 4, 6, 8, 10, 12}


MATHEMATICS = r"""
P_n P_{n-1} P_0 P_{k,n} Q_n(x) G(x) \alpha \bar q \sum_{k=0}^n \lim_{n\to\infty} \frac \sqrt \binom \dots \le \equiv
\pmod \mid \to \approx \in \\ & \quad \infty 1.5 \text{if} \begin{cases} \end{cases} \begin{pmatrix} \end{pmatrix}
i^2=-1 x^2-x-1=0 = = + - / ^ _ ( ) { } [ ] | , . ! ' 0 1 n k x i
"""
WORDS = [" is odd, then ", ". Let ", " be the roots of ", ", where ", " and ", ". The generating function is "]
PIECES = [*MATHEMATICS.split(), *(f"${words}$" for words in WORDS)]


@settings(max_examples=300, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
@given(st.lists(st.sampled_from(PIECES), max_size=16), st.integers(0, 10**9))
def test_whatever_is_imported_loads(write, pieces, number):
    draft = import_manuscript(str(write(PELL + theorem(f"${' '.join(pieces)}$"), f"fuzz{number}.tex")))
    file = checker.loads(draft.to_yaml())
    assert not file.problems and not [claim.problem for claim in file.claims if claim.problem]


def test_a_step_that_runs_out_of_time_is_not_left_for_the_check_to_refute(write, monkeypatch):
    from checker.audit.findings import Finding
    from checker.importers.manuscript import bench
    from checker.importers.manuscript.importer import import_manuscript

    def too_slow(system, claim, options):
        return Finding(claim, "error", error=bench.OUT_OF_TIME)

    monkeypatch.setattr(bench, "decide", too_slow)
    text = "Let $F_0=0$, $F_1=1$ and $F_n=F_{n-1}+F_{n-2}$.\n\n*Proof.* So $F_n < 10^{40}$ for $n \\ge 1$."
    (entry,) = (entry for entry in import_manuscript(str(write(text, "a.md"))).entries if "10" in (entry.claim or ""))
    assert "holds at its first values" in entry.skip
