"""Makes PDFs with TeX, and reads a document's formulas in a form that does not show how they were typed."""

import re
import shutil
import subprocess

import pytest

from checker.importers.manuscript.discourse.sentences import read_discourse
from checker.importers.manuscript.frontends.read import read_document

THEOREMS = r"""\usepackage{amsmath,amssymb,amsthm}
\newtheorem{theorem}{Theorem}[section]\newtheorem{lemma}[theorem]{Lemma}
\theoremstyle{definition}\newtheorem{definition}[theorem]{Definition}
\theoremstyle{remark}\newtheorem{remark}[theorem]{Remark}
"""
FIBONACCI = r"The Fibonacci numbers are defined by $F_0=0$, $F_1=1$ and $F_n=F_{n-1}+F_{n-2}$ for $n\ge2$." + "\n\n"
PROSE = "These words are here to fill several lines, so that the margins of the page can be seen. " * 5 + "\n\n"


def typeset(folder, body, preamble="", options="", engine="pdflatex", kind="article", needs=()):
    """The path of the PDF. Its source lies beside it."""
    if shutil.which(engine) is None:
        pytest.skip(f"{engine} is not installed")
    for name in needs:
        if subprocess.run(["kpsewhich", name], capture_output=True).returncode:
            pytest.skip(f"{name} is not installed")
    head = f"\\documentclass[{options}]{{{kind}}}\n{THEOREMS}{preamble}\n"
    (folder / "paper.tex").write_text(f"{head}\\begin{{document}}\n{body}\n\\end{{document}}\n")
    done = subprocess.run([engine, "-interaction=nonstopmode", "paper.tex"], cwd=folder, capture_output=True)
    assert done.returncode == 0, done.stdout.decode(errors="replace")[-1500:]
    return folder / "paper.pdf"


def formulas_of(path):
    return [formula for formula in read_discourse(read_document(str(path))).formulas if formula.chain.relations]


def tree_of(formula):
    """Without lines, and without the spaces and stops of the words in its cases."""
    chain = formula.chain
    return re.sub(r"lines=\(.*?\)|[,;.' ]", "", repr((chain.members, chain.relations, chain.modulus)))
