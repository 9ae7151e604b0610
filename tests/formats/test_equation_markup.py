"""Word's equations and MathML are written as TeX in full, or not at all."""

import pytest
from format_samples import equation, symbols, term

from checker.importers.manuscript.frontends.markup.elements import parse_xml
from checker.importers.manuscript.frontends.markup.layout import Unsupported
from checker.importers.manuscript.frontends.markup.mathml import mathml_tex
from checker.importers.manuscript.frontends.markup.omml import omml_tex


def node(name, settings=None, **parts):
    options = "".join(f'<m:{key} m:val="{value}"/>' for key, value in (settings or {}).items())
    inside = "".join(f"<m:{key}>{xml if xml[0] == '<' else symbols(xml)}</m:{key}>" for key, xml in parts.items())
    return f"<m:{name}><m:{name}Pr>{options}</m:{name}Pr>{inside}</m:{name}>"


def styled(text, settings):
    return f"<m:r><m:rPr>{settings}</m:rPr><m:t>{text}</m:t></m:r>"


STACK = node("f", {"type": "noBar"}, num="n", den="k")
ROWS = f"<m:eqArr><m:e>{symbols('1')}</m:e><m:e>{symbols('2')}</m:e></m:eqArr>"


@pytest.mark.parametrize(
    "parts, tex",
    [
        ([node("d", e=STACK)], r"\binom{n}{k}"),
        (["2(", STACK, ")"], r"2\binom{n}{k}"),
        ([node("d", e=node("f", num="n", den="k"))], r"(\frac{n}{k})"),
        ([node("d", {"begChr": "[", "endChr": "]"}, e=STACK)], r"[{n\atopk}]"),
        ([node("sSup", e="2.1", sup="2")], "2.1^{2}"),
        (["(1+x", node("sSup", e=")", sup="2")], "(1+x)^{2}"),
        ([node("sSup", e=node("sSup", e="x", sup="2"), sup="3")], "{x^{2}}^{3}"),
        ([node("nary", {"chr": "∑"}, sub="k=1", sup="n", e=term("F", "k"))], r"\sum_{k=1}^{n}F_{k}"),
        ([node("d", {"begChr": "{", "endChr": ""}, e=ROWS)], r"\begin{cases}1\\2\end{cases}"),
        ([node("d", {"begChr": "|", "endChr": "|"}, e=ROWS)], r"\begin{vmatrix}1\\2\end{vmatrix}"),
        ([node("eqArr", e="a=b#(3)")], r"a=b\tag{3}"),
        ([node("rad", deg="3", e="x")], r"\sqrt[3]{x}"),
        ([styled("L", '<m:scr m:val="script"/>'), "ℒ𝑛"], r"\mathcal{L}\mathcal{L}n"),
        (["a=2", styled("n", "<m:nor/>")], "a=2n"),
        (["a=b f", "or n≥1"], r"a=b\text{for}n\ge1"),
        (["a", f"<w:del>{symbols('-')}</w:del>", f"<w:ins>{symbols('+')}</w:ins>", "b"], "a+b"),
        (["2ж"], r"2\foreign{ж}"),
        ([node("f", {"type": "lin"}, num="a+b", den="c")], None),
        ([node("sPre", sub="2", e="F")], None),
        (["a", '<m:r><w:sym w:char="F02B"/></m:r>'], None),
        (["a", "<m:r><w:rPr><w:strike/></w:rPr><m:t>+1</m:t></m:r>"], None),
    ],
)
def test_word_equations(parts, tex):
    assert converted(omml_tex, equation(*parts)) == tex


@pytest.mark.parametrize(
    "xml, tex",
    [
        ('<mfenced><mfrac linethickness="0pt"><mi>n</mi><mi>k</mi></mfrac></mfenced>', r"\binom{n}{k}"),
        (
            '<mo>(</mo><mfrac linethickness="0"><mi>n</mi><mi>k</mi></mfrac><msup><mo>)</mo><mn>2</mn></msup>',
            r"\binom{n}{k}^{2}",
        ),
        ('<mfrac linethickness="0.5pt"><mi>n</mi><mi>k</mi></mfrac>', r"\frac{n}{k}"),
        ("<munderover><mo>∑</mo><mi>k</mi><mi>n</mi></munderover>", r"\sum_{k}^{n}"),
        ("<mover><mi>x</mi><mo>¯</mo></mover><mo>&InvisibleTimes;</mo><mi>&alpha;</mi>", r"\overline{x}α"),
        ("<mi>gcd</mi><mfenced><mi>a</mi><mi>b</mi></mfenced>", r"\operatorname{gcd}(a,b)"),
        ('<mi>GF</mi><mi mathvariant="bold">i</mi>', r"\mathrm{GF}\mathbf{i}"),
        ("<mo>∣</mo><mtable><mtr><mtd><mn>1</mn></mtd></mtr></mtable><mo>∣</mo>", r"\begin{vmatrix}1\end{vmatrix}"),
        ('<menclose notation="updiagonalstrike"><mi>x</mi></menclose>', None),
        ("<mfrac><mi>x</mi></mfrac>", None),
        ("<apply><plus/></apply>", None),
        ("<mn>1,5</mn>", None),
        ("<mi>x</mi>+1", None),
    ],
)
def test_mathml(xml, tex):
    assert converted(mathml_tex, f"<math>{xml}</math>") == tex


def converted(convert, xml):
    try:
        return "".join(convert(parse_xml(xml, "")).split())
    except Unsupported:
        return None
