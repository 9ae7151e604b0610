"""Files that must be refused with their cause, and damaged ones that must not end in a traceback."""

import contextlib
import io
import random
import sys
import zlib

import pytest
from pdf.typesetting import FIBONACCI, PROSE, formulas_of, typeset
from pypdf import PdfWriter

from checker import limits
from checker.diagnostics import InputError
from checker.importers.manuscript.frontends.read import read_document


@pytest.fixture(scope="module")
def paper(tmp_path_factory):
    body = PROSE + FIBONACCI + r"\[ \sum_{k=1}^n \frac{\sqrt{F_k}}{2} = \binom{n}{2} \]"
    plain = r"\pdfcompresslevel=0 \pdfobjcompresslevel=0"
    return typeset(tmp_path_factory.mktemp("paper"), body, plain).read_bytes()


def handmade(content, resources=b"", extra=b"", stream_keys=b""):
    """One page. The reader finds the objects without a table."""
    return b"\n".join(
        [
            b"%PDF-1.4\n1 0 obj\n<</Type/Catalog/Pages 2 0 R>>\nendobj",
            b"2 0 obj\n<</Type/Pages/Kids[3 0 R]/Count 1>>\nendobj",
            b"3 0 obj\n<</Type/Page/Parent 2 0 R/MediaBox[0 0 600 800]/Contents 4 0 R/Resources<<%s>>>>" % resources,
            b"endobj\n4 0 obj\n<</Length %d%s>>\nstream\n%s\nendstream\nendobj" % (len(content), stream_keys, content),
            extra,
            b"trailer\n<</Root 1 0 R/Info 9 0 R>>\n%%EOF",
        ]
    )


TIMES = b"/Font<</F<</Type/Font/Subtype/Type1/BaseFont/Times-Roman>>>>"
PICTURE = b"q 600 0 0 800 0 0 cm BI /W 2 /H 1 /BPC 8 /CS /G ID \x80\x40 EI Q"


def refusal(write, data):
    with pytest.raises(InputError) as error:
        read_document(str(write(data, "a.pdf")))
    return str(error.value)


def test_a_scan_is_named_so_even_with_hidden_text(write):
    assert "is a scan" in refusal(write, handmade(PICTURE))
    message = refusal(write, handmade(PICTURE + b" BT 3 Tr /F 10 Tf 50 700 Td (F = 1) Tj ET", TIMES))
    assert "is a scan" in message and "OCR" in message


def test_a_file_from_word_is_not_trusted(write):
    about = b"9 0 obj\n<</Producer(Microsoft Word 2019)>>\nendobj"
    message = refusal(write, handmade(b"BT /F 10 Tf 50 700 Td (F = 1) Tj ET", TIMES, about))
    assert "not made by TeX but by Microsoft Word 2019" in message and ".docx" in message


def test_formulas_in_bitmap_fonts_are_not_trusted(tmp_path):
    pdf = typeset(tmp_path, PROSE + FIBONACCI, r"\pdfmapfile{}")
    with pytest.raises(InputError, match="bitmap fonts only"):
        read_document(str(pdf))


def test_an_encrypted_file_is_named_so(write, paper):
    writer, output = PdfWriter(clone_from=io.BytesIO(paper)), io.BytesIO()
    writer.encrypt("secret", algorithm="RC4-128")
    writer.write(output)
    assert "is encrypted" in refusal(write, output.getvalue())


def test_a_truncated_file_is_named_so(write, paper):
    assert "cut short" in refusal(write, paper[: len(paper) // 2])


@pytest.mark.parametrize("times", [1, 2])
@pytest.mark.parametrize("keys", [b"", b"/Subtype/Image"])
def test_a_stream_is_not_unpacked_past_the_limit(write, monkeypatch, times, keys):
    monkeypatch.setattr(limits, "PDF_UNPACKED_BYTES", 10_000)
    content = b" " * 20_000
    for _ in range(times):
        content = zlib.compress(content)
    filters = b"/Filter[%s]" % (b"/FlateDecode" * times)
    assert "limit of 10,000 bytes" in refusal(write, handmade(content, stream_keys=filters + keys))


def test_too_many_pages_are_refused(write, paper, monkeypatch):
    monkeypatch.setattr(limits, "PDF_PAGES", 0)
    assert "limit of 0 pages" in refusal(write, paper)


def test_too_much_drawing_is_refused(write, paper, monkeypatch):
    monkeypatch.setattr(limits, "PDF_DRAWING_BYTES", 100)
    assert "drawn by more than the limit of 100 bytes" in refusal(write, paper)


def test_a_figure_that_draws_itself_is_left_out_with_a_warning(write):
    figure = b"5 0 obj\n<</Subtype/Form/BBox[0 0 9 9]/Length 11>>\nstream\n/X Do /X Do\nendstream\nendobj"
    about = b"\n9 0 obj\n<</Producer(pdfTeX)>>\nendobj"
    data = handmade(b"/X Do BT /F 10 Tf 50 700 Td (Text) Tj ET", TIMES + b"/XObject<</X 5 0 R>>", figure + about)
    (warning,) = read_document(str(write(data, "a.pdf"))).warnings
    assert "page 1 has a figure that is too large" in warning.message


def test_a_missing_library_gives_the_line_to_install_it(write, paper, monkeypatch):
    monkeypatch.delitem(sys.modules, "checker.importers.manuscript.frontends.pdf.file.document", raising=False)
    monkeypatch.setitem(sys.modules, "playa", None)
    assert "pip install '.[pdf]'" in refusal(write, paper)


def test_a_copy_that_another_program_saved_reads_the_same(write, paper):
    writer, output = PdfWriter(clone_from=io.BytesIO(paper)), io.BytesIO()
    writer.metadata = None
    writer.pages[0].scale_by(0.7)
    writer.write(output)
    first, second = (formulas_of(write(data, "a.pdf")) for data in (paper, b"mail header\n" + output.getvalue()))
    assert [each.source for each in first] == [each.source for each in second] != []


def test_a_glyph_with_an_unknown_name_makes_its_formula_unreadable(write, paper):
    assert b"dup 43 /plus put" in paper
    changed = paper.replace(b"dup 43 /plus put", b"dup 43 /qqqq put").replace(b"/ToUnicode", b"/ToNothing")
    assert r"F_{n} = F_{n-1}�F_{n-2}" in [formula.source for formula in formulas_of(write(changed, "a.pdf"))]


def test_a_large_sign_that_was_renamed_to_a_letter_is_not_read_as_one(write, paper):
    changed = paper.replace(b"/summationdisplay put", b"/X" + b" " * 16 + b"put")
    assert changed != paper
    assert "Garbled" in repr(formulas_of(write(changed, "a.pdf"))[-1].chain.members[0])


def test_damage_gives_a_reading_or_a_message(write, paper):
    chance, read = random.Random(15), 0
    page = paper.index(b"BT")
    for _ in range(40):
        data = bytearray(paper)
        for _ in range(12):
            data[chance.choice([chance.randrange(len(data)), page + chance.randrange(3000)])] = chance.choice(
                b"019-. (x"
            )
        with contextlib.suppress(InputError):
            read += bool(read_document(str(write(bytes(data), "a.pdf"))).root.children)
    assert read > 10
