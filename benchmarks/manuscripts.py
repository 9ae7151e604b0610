"""Time and memory of `claimcheck check --fast` on manuscripts of growing length.

usage: python benchmarks/manuscripts.py [--pdf]

A section has a definition, a table, and six theorems with proofs: 20 claims, and about a page and a half.
--pdf typesets each manuscript with pdflatex, and times the PDF.
"""

import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

SECTION = r"""
\section{The case @p}
\begin{definition} For $n\ge2$ put $U_n=@pU_{n-1}+U_{n-2}$ with $U_0=0$, $U_1=1$,
and $V_n=@pV_{n-1}+V_{n-2}$ with $V_0=2$, $V_1=@p$. \end{definition}
Let $\alpha$ and $\beta$ be the roots of $x^2-@px-1=0$. @prose

\begin{tabular}{c|ccc} $n$ & 0 & 1 & 2 \\ $U_n$ & 0 & 1 & @p \end{tabular}
\begin{theorem} For $n\ge0$, \[ U_n=\frac{\alpha^n-\beta^n}{\alpha-\beta},\qquad V_n=\alpha^n+\beta^n. \] \end{theorem}
\begin{proof} @prose We have $\alpha+\beta=@p$ and $\alpha\beta=-1$. \end{proof}
\begin{theorem} We have \[ \sum_{n=0}^\infty U_nx^n=\frac{x}{1-@px-x^2}. \] \end{theorem}
\begin{theorem} If $n\ge r\ge0$, then \[ U_n^2-U_{n-r}U_{n+r}=(-1)^{n-r}U_r^2. \] \end{theorem}
\begin{proof} @prose
\begin{align*} (\alpha-\beta)^2(U_n^2-U_{n-r}U_{n+r})
 &= (\alpha^n-\beta^n)^2-(\alpha^{n-r}-\beta^{n-r})(\alpha^{n+r}-\beta^{n+r}) \\
 &= (\alpha\beta)^{n-r}(\alpha^r-\beta^r)^2 \\ &= (-1)^{n-r}(\alpha-\beta)^2U_r^2. \end{align*} \end{proof}
\begin{theorem} For $m,n\ge1$, \begin{enumerate} \item $U_{2n}=U_nV_n$; \item $V_n=U_{n-1}+U_{n+1}$;
\item $U_{m+n}=U_mU_{n+1}+U_{m-1}U_n$; \item $V_{2n}=V_n^2+2(-1)^n$. \end{enumerate} \end{theorem}
\begin{theorem} For $n\ge1$, \[ @p\sum_{k=1}^nU_k^2=U_nU_{n+1},\qquad @p\sum_{k=1}^nU_{2k-1}=U_{2n}. \] \end{theorem}
\begin{theorem} For $n\ge1$, \[ \begin{pmatrix}@p&1\\1&0\end{pmatrix}^n
=\begin{pmatrix}U_{n+1}&U_n\\U_n&U_{n-1}\end{pmatrix},
\qquad \lim_{n\to\infty}\frac{U_{n+1}}{U_n}=\alpha. \] \end{theorem}
"""
PREAMBLE = r"""\documentclass[12pt]{article}\usepackage{amsmath,amsthm}
\newtheorem{theorem}{Theorem}\newtheorem{definition}{Definition}"""
PROSE = "The argument follows the usual lines, and we give its main steps for the convenience of the reader. " * 6


def measure(*arguments: str) -> tuple[float, float]:
    """Seconds, and megabytes of the largest process."""
    started = time.monotonic()
    process = subprocess.Popen([sys.executable, *arguments], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    assert os.waitstatus_to_exitcode(status) in (0, 1), arguments
    return time.monotonic() - started, usage.ru_maxrss / 1024


def typeset(source: Path) -> tuple[Path, int]:
    """The PDF, and how many pages it has."""
    source.write_text(f"{PREAMBLE}\\begin{{document}}{source.read_text()}\\end{{document}}")
    command = ["pdflatex", "-interaction=nonstopmode", source.name]
    log = subprocess.run(command, cwd=source.parent, capture_output=True, text=True, check=True).stdout
    return source.with_suffix(".pdf"), int(re.findall(r"\((\d+) pages", log)[-1])


def main() -> None:
    print("pages  seconds  times `import sympy`  megabytes")
    with tempfile.TemporaryDirectory() as folder:
        # An installed package has its bytecode. The first turn writes it here, and the median leaves that turn out.
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
        os.environ["PYTHONPYCACHEPREFIX"] = folder
        for count in (10, 20, 40):
            path = Path(folder, f"{count}.tex")
            path.write_text("".join(SECTION.replace("@prose", PROSE).replace("@p", str(p + 1)) for p in range(count)))
            path, pages = typeset(path) if "--pdf" in sys.argv else (path, count * 3 // 2)
            command = ("-m", "checker", "check", str(path), "--fast")
            turns = [(measure(*command), measure("-c", "import sympy")) for _ in range(3)]
            seconds = statistics.median(own[0] for own, _ in turns)
            ratio = statistics.median(own[0] / other[0] for own, other in turns)
            print(f"{pages:5}  {seconds:7.1f}  {ratio:20.1f}  {turns[-1][0][1]:9.0f}", flush=True)


if __name__ == "__main__":
    main()
