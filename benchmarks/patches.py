"""Plants slips in the true formulas of manuscripts, and counts what `errata --format diff` makes of them.

usage: python benchmarks/patches.py [--seed N] [--rounds N] [--slips N] [--verbose] [DOCUMENT...]

A slip is a blind edit of the source text, which shares no code with the search for corrections. Each patch goes through
`git apply`, a fresh audit and, if the manuscript compiled before, pdflatex. The exit status is 1 if any did harm.
"""

import argparse
import random
import re
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import checker

ROOT = Path(__file__).parent.parent
DEFAULT = [ROOT / "benchmarks/patches.tex"]
RANKS = {"refuted": 0, "error": 0, "suspect": 1, "skipped": 2, "confirmed": 3, "proven": 4}
# Slips stand so many lines apart, so that each changed claim belongs to one of them.
DISTANCE = 6
END = r"(?=\s*(?:[$.,)=]|\\\\|\\\]|\\right|\\label|$))"
TERM = r"[A-Z]_(?:\w|\{[^{}]*\})"
# For each kind of slip: where it can be made, and what is typed there instead.
SLIPS = {
    "sign": (r"[+-]", lambda text, chance, letters: "+" if text == "-" else "-"),
    "number": (r"\d+", lambda text, chance, letters: str(abs(int(text) + chance.choice([-1, 1, 1, 2])))),
    "index": (
        r"(?<=[_^])(?:[a-z]|\{\d?[a-z]\})",
        lambda text, chance, letters: "{" + text.strip("{}") + chance.choice(["+1", "-1"]) + "}",
    ),
    "dropped offset": (r"(?<=[a-z])[+-]\d(?=\})", lambda text, chance, letters: ""),
    "dropped coefficient": (r"(?<=[=+\- ])\d+(?=[A-Za-z(])", lambda text, chance, letters: ""),
    "dropped square": (r"\^(?:2|\{2\})", lambda text, chance, letters: ""),
    "dropped term": (rf"(?<=[\w}})])\s*[+-]\s*(?:\d+|\d*{TERM}){END}", lambda text, chance, letters: ""),
    "extra term": (TERM + END, lambda text, chance, letters: text + chance.choice(["+1", "-1", "+2"])),
    "letter": (r"(?<![A-Za-z\\])[A-Z](?=_)", lambda text, chance, letters: chance.choice(letters)),
}


@dataclass
class Slip:
    kind: str
    line: int


def findings_of(path):
    return checker.check(path, fast=True, timeout=20).findings


def standing(finding):
    return "suspect" if finding.is_suspect else finding.verdict


def lines_of(path):
    return path.read_bytes().decode("utf-8", "surrogateescape").split("\n")


def plant(lines, findings, path, chance, count):
    """Changes `lines`, on which all claims are proven."""
    own = [finding for finding in findings if finding.claim.file == str(path)]
    true = {finding.claim.line for finding in own if finding.verdict == "proven"}
    false = {finding.claim.line for finding in own if standing(finding) in ("refuted", "suspect")}
    letters = sorted(set(re.findall(r"(?<![A-Za-z\\])[A-Z](?=_)", "\n".join(lines))))
    slips = []
    for number in chance.sample(sorted(true), len(true)):
        if len(slips) == count or any(abs(number - other) < DISTANCE for other in [*false, *(s.line for s in slips)]):
            continue
        text = lines[number - 1]
        for kind in chance.sample(list(SLIPS), len(SLIPS)):
            pattern, typed = SLIPS[kind]
            places = [match for match in re.finditer(pattern, text) if is_in_formula(text, match.start())]
            match = chance.choice(places) if places else None
            if match and (new := typed(match[0], chance, letters)) != match[0]:
                lines[number - 1] = text[: match.start()] + new + text[match.end() :]
                slips.append(Slip(kind, number))
                break
    return slips


def is_in_formula(line, place):
    if re.search(r"\\(?:label|ref|eqref|tag)\{[^}]*$", line[:place]):
        return False
    return "$" not in line or len(re.findall(r"\$+", line[:place])) % 2 == 1


def compiles(path):
    if path.suffix != ".tex" or not shutil.which("pdflatex"):
        return False
    command = ["pdflatex", "-interaction=batchmode", "-halt-on-error", "-draftmode", "-no-shell-escape", path.name]
    return subprocess.run(command, cwd=path.parent, capture_output=True, timeout=120).returncode == 0


def patch(path):
    """Applies the patch. Gives what went wrong, if anything did, and standard error."""
    command = [sys.executable, "-m", "checker", "errata", path.name, "--fast", "--timeout", "20", "--format", "diff"]
    made = subprocess.run(command, cwd=path.parent, capture_output=True)
    said = made.stderr.decode()
    if made.returncode > 1 or "internal fault" in said:
        return "the command failed", said
    if not made.stdout:
        return None, said
    compiled = compiles(path)
    if subprocess.run(["git", "apply", "--whitespace=nowarn"], cwd=path.parent, input=made.stdout).returncode:
        return "git refused the patch", said
    return ("it no longer compiles" if compiled and not compiles(path) else None), said


def bare(line):
    return re.sub(r"[\s{}]", "", line)


def outcome(history, true_line, patched_line):
    """`history` has the findings of each claim that the slip changed: as it was, with the slip, and patched."""
    if not any(standing(planted) in ("refuted", "suspect") for _, planted, _ in history):
        return "not noticed"
    if all((a.claim.text, a.claim.range) == (b.claim.text, b.claim.range) for _, a, b in history):
        return "left out" if any(planted.verdict == "refuted" for _, planted, _ in history) else "only suspect"
    if any(planted.claim.text != patched.claim.text and patched.verdict != "proven" for _, planted, patched in history):
        return "harmful"
    if bare(true_line) == bare(patched_line):
        return "restored exactly"
    is_restored = all(patched.claim.text == true.claim.text for true, _, patched in history)
    return "restored in other tokens" if is_restored else "other true correction"


def trial(path, true_lines, true, chance, options):
    """Yields the outcome of each slip."""
    lines = list(true_lines)
    slips = plant(lines, true, path, chance, options.slips)
    if not slips:
        return
    path.write_bytes("\n".join(lines).encode("utf-8", "surrogateescape"))
    planted = findings_of(path)
    harm, said = patch(path)
    patched, patched_lines = findings_of(path), lines_of(path)
    if len(planted) != len(patched) or any(RANKS[standing(b)] < RANKS[standing(a)] for a, b in zip(planted, patched)):
        harm = harm or "a verdict got worse"
    if harm:
        print(f"{path.name}: {harm}\n{said}")
        yield "harmful"
    if harm or len(true) != len(planted):
        return
    for slip in slips:
        history = [
            findings
            for findings in zip(true, planted, patched)
            if abs(findings[0].claim.line - slip.line) <= DISTANCE // 2
            and findings[0].claim.text != findings[1].claim.text
            and any(finding.verdict != "skipped" for finding in findings)
        ]
        versions = [each[slip.line - 1] for each in (true_lines, lines, patched_lines)]
        result = outcome(history, versions[0], versions[2])
        if result == "harmful" or (options.verbose and result not in ("restored exactly", "not noticed")):
            print(f"{path.name}:{slip.line}: {slip.kind}: {result}", *dict.fromkeys(versions), sep="\n    ")
            for _, finding, _ in history:
                for reason in re.findall(rf":{finding.claim.line}: left out: `.*?`: (.*(?:\n  help.*)?)", said):
                    print("   ", reason)
        yield result


def main():
    parser = argparse.ArgumentParser()
    parser.add_argument("documents", nargs="*", type=Path, default=DEFAULT)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--rounds", type=int, default=10)
    parser.add_argument("--slips", type=int, default=5, help="in each round")
    parser.add_argument("--verbose", action="store_true")
    options = parser.parse_args()
    counts = Counter()
    for document in options.documents:
        chance = random.Random(f"{options.seed} {document.name}")
        with tempfile.TemporaryDirectory() as scratch:
            path = Path(shutil.copyfile(document, Path(scratch, document.name)))
            true_lines, true = lines_of(path), findings_of(path)
            for _ in range(options.rounds):
                counts.update(trial(path, true_lines, true, chance, options))
                sys.stdout.flush()
    for result, count in counts.most_common():
        print(f"{count:5} {result}")
    return int("harmful" in counts)


if __name__ == "__main__":
    sys.exit(main())
