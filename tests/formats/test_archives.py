"""Archives as arXiv and Overleaf give them, and bad ones."""

import gzip
import stat
import tarfile
import zipfile

import pytest
from format_samples import DEFINITION, PAPER, THEOREM, latex, read, refusal, refuted, tarred, zipped

from checker import limits
from checker.importers.formats.main_file import manuscripts_among

PROJECT = {
    "src/paper.tex": "\\documentclass{article}\\usepackage{own}\\begin{document}\\input{../one}\\input{parts/two}",
    "src/own.sty": "\\newtheorem{theorem}{Theorem}\\newcommand{\\f}{F}",
    "one.tex": DEFINITION.replace("F", "\\f"),
    "src/parts/two.tex": THEOREM,
    "__MACOSX/src/._paper.tex": PAPER,
}


@pytest.mark.parametrize("pack", [zipped, tarred, lambda files: tarred(files, "w")], ids=["zip", "tar.gz", "tar"])
def test_findings_name_the_member_and_its_line(write, pack):
    path = write(pack(PROJECT), "2401.00001v2")
    (claim,) = refuted(path)
    assert (claim.file, claim.source_line, claim.where) == (f"{path}/src/parts/two.tex", 2, "Theorem 1")
    assert claim.id == "src/parts/two-2"


def test_an_archive_reads_nothing_from_the_disk(write):
    write("$x=1$", "secret.tex")
    text = latex("$a=b$ \\input{secret} \\input{../secret}")
    for packed in (gzip.compress(text.encode()), zipped({"a.tex": text})):
        formulas, warnings = read(write(packed, "paper"))
        assert (formulas, len(warnings)) == (["a=b"], 2)


def test_other_manuscripts_are_named_and_can_be_chosen(write):
    path = write(zipped({"reply.tex": latex("$a=b$" + " " * 99), "work.tex": latex("$c=d$")}), "a.zip")
    assert read(path) == (["c=d"], ["`work.tex` is taken for the main file, and this leaves out `reply.tex`"])
    assert read(path / "reply.tex") == (["a=b"], [])
    assert "no such file (it has `work.tex`, `reply.tex`)" in refusal(path / "main.tex")


@pytest.mark.parametrize(
    "files, main",
    [
        ({"a.tex": "% " + PAPER.replace("\n", " "), "b.tex": PAPER}, "b.tex"),
        ({"head.tex": "\\documentclass{article}", "b.tex": "\\input head \\begin{document}"}, "b.tex"),
        ({"a.tex": "\\documentclass{standalone}" + PAPER, "b.tex": PAPER}, "b.tex"),
        ({"a.tex": PAPER + PAPER, "main.tex": PAPER}, "main.tex"),
        ({"main.tex": PAPER, "b.tex": PAPER, "00README.XXX": "b.tex toplevelfile"}, "b.tex"),
        ({"main.tex": PAPER, "b": PAPER, "00README.json": '{"sources":[{"filename":"b","usage":"toplevel"}]}'}, "b"),
        ({"plain.tex": "$x=1$ \\bye", "figure.pdf": ""}, "plain.tex"),
        ({"README.md": "", "work.pdf": ""}, "work.pdf"),
        ({"macros.tex": "\\def\\a{b}", "work.docx": ""}, "work.docx"),
    ],
)
def test_the_main_file(files, main):
    assert manuscripts_among({name: text.encode() for name, text in files.items()})[0] == main


def zip_link():
    link = zipfile.ZipInfo("a.tex")
    link.external_attr = stat.S_IFLNK << 16
    return zipped({link: "/etc/passwd"})


BAD = {
    "parent": (zipped({"a.tex": PAPER, "b/../../c": ""}), "leaves the archive"),
    "backslashes": (zipped({"..\\a.tex": PAPER}), "leaves the archive"),
    "absolute": (tarred({"/a.tex": PAPER}), "leaves the archive"),
    "zip link": (zip_link(), "is a link"),
    "symbolic link": (tarred({"a.tex": ""}, kind=tarfile.SYMTYPE), "is a link"),
    "hard link": (tarred({"a.tex": ""}, kind=tarfile.LNKTYPE), "is a link"),
    "pipe": (tarred({"a.tex": ""}, kind=tarfile.FIFOTYPE), "not a regular file"),
    "bzip2": (zipped({"a.tex": PAPER}, zipfile.ZIP_BZIP2), "unusual method"),
    "cut zip": (zipped(PROJECT)[:-30], "truncated"),
    "cut gzip": (tarred(PROJECT)[:-30], "truncated"),
    "tar cut between files": (tarred(PROJECT, "w")[:1024], "truncated"),
    "long header": (tarred({"a" * 9000: ""}), "damaged"),
    "nested": (zipped({"a.zip": zipped(PROJECT)}), "holds no manuscript (it has `a.zip`"),
    "zip bomb": (zipped({"a.tex": " " * 200_000}), "unpacks to more"),
    "gzip bomb": (gzip.compress(bytes(200_000)), "unpacks to more"),
    "many in a zip": (zipped({f"{n}.tex": "" for n in range(11)}), "10 files"),
    "many in a tar": (tarred({f"{n}.tex": "" for n in range(11)}), "10 files"),
    "large": (b"PK\x03\x04" + bytes(50_000), "larger than the limit"),
}


@pytest.mark.parametrize("name", BAD)
def test_bad_archives_are_refused(write, monkeypatch, name):
    for limit, value in {"UNPACKED_BYTES": 100_000, "ARCHIVE_FILES": 10, "PACKED_BYTES": 50_000}.items():
        monkeypatch.setattr(limits, limit, value)
    content, said = BAD[name]
    assert said in refusal(write(content, "paper"))
