"""A formula must parse to the same tree from the PDF as from its source, or else to none at all."""

import pytest
from pdf.typesetting import PROSE, formulas_of, tree_of, typeset

FORMULAS = r"""
F_{n+1}^2 - F_n F_{n+2} = (-1)^n
F_{2^n} = x^{n_1} + x^{y^{z^2}} + a_{b_{c_d}} + F_{F_n}^{L_m^2}
{F_n}^2 + {L_{n+1}}^{2k} = F_{2^{2^n}} + {(a+b)}^2
F_{k,n}^{(3)}(x) = GP_{n-1} + f'(x) + f''(x) + g_n'(x)
\frac{1}{1+\frac{1}{1+\frac{x}{2}}} = \frac{\frac{a}{b}}{\frac{c}{d}} + \frac12 \frac34
2^{\frac{n-1}{2}} = 5^{\lfloor n/2 \rfloor} + x^{\frac{1}{2^k}} + F_{\frac{n}{2}} \frac{a}{b}
(ab)^{\left\lfloor \frac{n}{2} \right\rfloor} = \left\lceil \frac{n}{3} \right\rceil + (-1)^{\binom{n}{2}}
\sqrt{5} F_n = \sqrt{1+\sqrt{x^2+4}} + \sqrt[3]{19+3\sqrt{33}} + \sqrt{\frac{a}{b}} + \sqrt[n]{x}
\left(\frac{1+\sqrt5}{2}\right)^n = \frac{\sqrt{\frac{\frac{a}{b}}{\frac{c}{d}}}}{2\sqrt{2}}
\sum_{k=0}^{n} \sum_{j=0}^{k} F_j = \prod_{i=1}^{\infty} x_i + \sum\limits_{0 \le k \le n} k
\sum_{k=0}^{\lfloor \frac{n-1}{2} \rfloor} \binom{n-k-1}{k} = \frac{\sum_{k=1}^n F_k}{\prod\limits_{k=1}^n L_k}
\lim_{n\to\infty} \frac{F_{n+1}}{F_n} = \frac{1}{n+1}\binom{2n}{n} + \frac{\binom{n}{k}}{\binom{n}{2}^2}
\begin{pmatrix} 1 & 1 \\ 1 & 0 \end{pmatrix}^n = \begin{bmatrix} F_{n+1} & F_n \\ F_n & -F_{n-1} \end{bmatrix}
\begin{pmatrix}F_{n+1}\\F_n\end{pmatrix} = \begin{pmatrix}1&1\\1&0\end{pmatrix} \begin{pmatrix}1\\0\end{pmatrix}
\begin{vmatrix} a & b & c \\ \frac12 & 0 & 1 \\ 0 & x^2 & 0 \end{vmatrix} = \det(A) + |x| + \left|\frac{a}{b}\right|
a_n = \begin{cases} \frac{n}{2} & \text{if } n \text{ is even} \\ 3n+1 & \text{otherwise} \end{cases}
b_n = \begin{cases} 0, & n = 0 \\ 1, & n = 1 \\ b_{n-1}+b_{n-2}, & n \ge 2 \end{cases}
\hat\alpha \bar{z} \tilde{F}_n = \overline{QP_n} + \widehat{F}_n + \overline{a+b} + \hat{\beta}^n
\mathcal{L}_n + L_n = \mathbf{i} \mathbf{j} + \mathbb{F}_n + \mathfrak{F}_n + \Delta + \Phi_n + \ell
\gcd(F_m, F_n) = F_{\gcd(m,n)} + \operatorname{lcm}(a, b) + \log_2 n + \cos(n\theta)
F_{p} \equiv 1 \pmod{5}
F_m \mid F_{mn}
a \ne b \le c < d
F_1 + F_2 + \cdots + F_n = 1 \cdot 2 \times 3 + n! + (n+1)! + 0.25
5\ F_n = (-1)^n\ 4
F_{26} = 121\ 393
it + F_{2n} = F_n L_n\;pq + 2an
\underline{F_{n+2}} = \mathbf{i}\mathbf{j}\mathbf{k} + \operatorname{Tr}(A)
\sum_{k=0}^{\frac{n-3}{2}} F_k = \prod_{k=1}^{\frac{n}{2}} L_k + \frac{1}{\sum\limits_{k=0}^{2} k}
\left(\frac{F_n}{L_n}\right)^{\!\!2} = \frac{a}{\displaystyle\sum_{k=0}^{n} k + 1}
x_n := 2 \, a b \, x_{n-1} + f \left( n \right) V (n) / 4
\varphi^n + \phi^n = \varepsilon + \lambda \mu
""".strip().split("\n")

SETTINGS = {
    "computer modern": {},
    "twelve points": {"options": "12pt"},
    "latin modern": {"preamble": r"\usepackage[T1]{fontenc}\usepackage{lmodern}", "needs": ["lmodern.sty"]},
    "times": {"preamble": r"\usepackage{mathptmx}", "needs": ["rsfs10.pfb"]},
    "tx": {"preamble": r"\let\openbox\relax\usepackage{txfonts}", "needs": ["txfonts.sty"]},
    "xetex": {"preamble": r"\usepackage{unicode-math}", "engine": "xelatex", "needs": ["unicode-math.sty"]},
    "luatex": {
        "preamble": r"\usepackage{unicode-math}",
        "engine": "lualatex",
        "needs": ["unicode-math.sty", "luaotfload.sty"],
    },
}


@pytest.mark.parametrize("setting", SETTINGS)
def test_each_formula_is_rebuilt_in_a_display_and_in_the_text(tmp_path, setting):
    body = "".join(f"We have \\[ {tex} \\] and we have ${tex}$ as well.\n\n" for tex in FORMULAS)
    pdf = typeset(tmp_path, PROSE + body, **SETTINGS[setting])
    written, read = formulas_of(pdf.with_suffix(".tex")), formulas_of(pdf)
    assert len(written) == 2 * len(FORMULAS)
    assert not any("Garbled" in tree_of(formula) for formula in written)
    misread = [second.source for first, second in zip(written, read) if tree_of(first) != tree_of(second)]
    assert not misread, "\n".join(misread)
    assert len(read) == len(written)


NOT_TO_BE_READ = r"""
F_n = a \boxtimes b
F_n = a + \aleph b
F_n = a \rule{2pt}{7pt}\rule{3pt}{2pt} b
F_n = a + \reflectbox{$E$} b
F_n = \underbrace{1 + 1 + \cdots + 1}_{k} + b
F_n = a + \begin{array}{c} 1 \\ 2 \end{array} + b
F_n = a + {n \brace k} + b
F_n = a + {n \brack k} + b
F_n = a + b \not\le c
F_n = a + \overset{\_\_}{Q_n}
\overset{\circ}{F}_n = a
F_n = a + \int_0^1 x \, dx
F_n = a \mbox{--} b
F_n = a + {}^nC_k
F_n = a + \left\langle {n \atop k} \right\rangle
""".strip().split("\n")


def test_what_is_not_identified_leaves_no_shorter_equation_behind(tmp_path):
    body = "".join(f"We have \\[ {tex} \\] and we have ${tex}$ as well.\n\n" for tex in NOT_TO_BE_READ)
    read = formulas_of(typeset(tmp_path, PROSE + "So $x > 0$. " * 30 + "\n\n" + body, r"\usepackage{graphicx}"))
    assert len(read) >= 2 * len(NOT_TO_BE_READ)
    whole = [each for each in read if "Garbled" not in tree_of(each) and each.chain.relations == ("=",)]
    assert not whole, "\n".join(each.source for each in whole)
