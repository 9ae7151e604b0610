"""Scores the checker on the labelled claims in `benchmarks/labelled/`. Exit status 1 if any check fails.

No verdict may be wrong, none may be an internal fault, and no count of right verdicts may drop below its floor.
In `corpus/`, also: no claim may end in an unexpected error, `--fast` must give the same verdicts and counterexamples,
and enough proofs must have certificates. In `targets/`, a claim that is out of reach is only counted.
"""

import argparse
import json
import re
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import yaml

ROOT = Path(__file__).resolve().parent.parent
LABELLED = ROOT / "benchmarks" / "labelled"

# The counts of right verdicts that were reached. Raise one when a method improves.
FLOORS = {
    "corpus/binomial": 20,
    "corpus/inequalities": 22,
    "corpus/integers": 28,
    "corpus/lattices": 24,
    "corpus/limits": 26,
    "corpus/misprints": 19,
    "corpus/multi": 36,
    "corpus/parameters": 26,
    "corpus/probes": 17,
    "corpus/random": 300,
    "corpus/reported": 30,
    "corpus/single": 48,
    "corpus/sums": 36,
    "corpus/tilings": 11,
    "corpus/traps": 25,
    "corpus/typos": 146,
    "targets/holonomic": 9,
    "targets/holonomic-false": 16,
    "targets/journal": 35,
    "targets/notation": 33,
    "targets/number-theory": 12,
    "targets/reported": 11,
    "targets/wrong-verdicts": 38,
}
# The least share of the proofs in these sets, taken together, that the verifier accepts.
VERIFIED = {("corpus/single", "corpus/multi", "corpus/sums", "corpus/parameters"): 0.85, ("corpus/random",): 1.0}
# The targets that run as the corpus does: with every method and the default time limit. All must be right.
STRICT_TARGETS = {"targets/wrong-verdicts"}
# The options for all other targets.
BRIEFLY = ("--fast", "--timeout", "10")
# With --hurry, the true claims of those targets first get only this long. Most are out of reach, and would be tested
# until their time is up. False claims always get the whole time, since a wrong proof may come late.
HURRIEDLY = ("--fast", "--timeout", "1")
# These are proven, but not so soon.
SLOW_PROOFS = {"sum(j = 0..oo, Dr(j) x^j/j!) = exp(-x)/(1 - x)"}
# All that the checker gets to see of a claim.
UNLABELLED_KEYS = ("claim", "for", "exists")
MARKS = ("right", "confirmed", "error", "WRONG")


@dataclass(frozen=True)
class Case:
    """A claim with its labels, and the checker's JSON on it; that is empty if the checker did not report the claim."""

    name: str
    claim: dict
    result: dict

    @property
    def mark(self) -> str:
        """One of MARKS. A refutation is wrong if the note names the least counterexample and it gives another."""
        verdict = self.result.get("verdict")
        if verdict != self.claim.get("expect", "proven"):
            return {"proven": "WRONG", "refuted": "WRONG", "confirmed": "confirmed"}.get(verdict, "error")
        least = re.match(r"least counterexample n = (-?\d+)", self.claim.get("note", ""))
        if verdict == "refuted" and least:
            example = self.result["counterexample"]
            if example is None or str(example["at"].get("n")) != least[1]:
                return "WRONG"
        return "right"

    @property
    def has_fault(self) -> bool:
        """Whether the checker blames itself, in the claim or in any link of it."""
        return "internal fault" in json.dumps(self.result)

    @property
    def is_cut_short(self) -> bool:
        return self.mark != "right" and "time limit" in f"{self.result.get('reason')} {self.result.get('error')}"

    def __str__(self) -> str:
        outcome = self.result.get("verdict", "not reported")
        if self.result.get("error"):
            outcome += f" ({self.result['error'][:120]})"
        return f"{self.name}: {outcome}: {self.claim['claim'][:120]}"


def claimcheck(*arguments: str) -> list[dict]:
    """The claims of the JSON report that this checkout prints."""
    command = [sys.executable, "-m", "checker", *arguments, "--format", "json"]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace", cwd=ROOT)
    try:
        return json.loads(done.stdout)["claims"]
    except ValueError:
        raise SystemExit(f"claimcheck {' '.join(arguments)} printed no report:\n{done.stderr}") from None


def labelled_sets() -> dict[str, list[Path]]:
    """The files of each set. A set is a file or a folder, directly in `corpus/` or `targets/`."""
    sets: dict[str, list[Path]] = {}
    for file in sorted(LABELLED.glob("*/**/*.yaml")):
        part, entry, *_ = file.relative_to(LABELLED).parts
        sets.setdefault(f"{part}/{entry.removesuffix('.yaml')}", []).append(file)
    return dict(sorted(sets.items()))


def may_be_hurried(claim: dict) -> bool:
    return claim.get("expect", "proven") == "proven" and claim["claim"] not in SLOW_PROOFS


def check_unlabelled(files: list[Path], *options: str, only: Callable[[dict], bool] = lambda claim: True) -> list[Case]:
    """Checks copies of the files from which titles, ids, notes and expected verdicts are gone."""
    labelled = []
    with tempfile.TemporaryDirectory() as folder:
        for number, file in enumerate(files):
            # The base loader keeps every scalar as text, as claimcheck does.
            document = yaml.load(file.read_text(encoding="utf-8"), yaml.BaseLoader)
            copies = []
            for position, claim in enumerate(document["claims"], 1):
                if not only(claim):
                    continue
                copy = {key: claim[key] for key in UNLABELLED_KEYS if key in claim}
                copies.append({"id": f"c{len(labelled)}", **copy})
                labelled.append((f"{file.relative_to(LABELLED).as_posix()}: {claim.get('id', position)}", claim))
            if not copies:
                continue
            document.update(title="claims", claims=copies)
            text = yaml.safe_dump(document, sort_keys=False, width=sys.maxsize)
            Path(folder, f"{number}.yaml").write_text(text, encoding="utf-8")
        if not labelled:
            return []
        results = {result["id"]: result for result in claimcheck("check", folder, *options)}
    return [Case(name, claim, results.get(f"c{number}", {})) for number, (name, claim) in enumerate(labelled)]


def is_strict(name: str) -> bool:
    """Whether the set runs with every method, and fails on an unexpected error."""
    return name.startswith("corpus/") or name in STRICT_TARGETS


def failures_of(name: str, cases: list[Case]) -> list[str]:
    """The wrong verdicts, faults and errors of one run on a set."""
    failures = []
    for case in cases:
        if case.mark == "WRONG":
            failures.append(f"WRONG: {case}")
        elif case.has_fault:
            failures.append(f"internal fault: {case}")
        elif case.mark == "error" and is_strict(name):
            failures.append(f"unexpected error: {case}")
    return failures


def disagreements(cases: list[Case], fast_cases: list[Case]) -> list[str]:
    """The claims on which `--fast` says something else."""
    failures = []
    for case, fast in zip(cases, fast_cases, strict=True):
        if any(case.result.get(key) != fast.result.get(key) for key in ("verdict", "counterexample")):
            failures.append(f"another verdict or counterexample with --fast: {fast}")
    return failures


def in_a_hurry(name: str, files: list[Path], *options: str) -> list[Case]:
    """The true claims get their whole time only if the floor is not reached without it."""
    cases = check_unlabelled(files, *options, *BRIEFLY, only=lambda claim: not may_be_hurried(claim))
    cases += check_unlabelled(files, *options, *HURRIEDLY, only=may_be_hurried)
    if sum(case.mark == "right" for case in cases) >= FLOORS.get(name, 0):
        return cases
    late = [case for case in cases if may_be_hurried(case.claim) and case.is_cut_short]
    kept = [case for case in cases if case not in late]
    return kept + check_unlabelled(files, *options, *BRIEFLY, only=lambda claim: claim in [c.claim for c in late])


def score(name: str, files: list[Path], jobs: int, hurry: bool) -> tuple[list[Case], list[str]]:
    """The cases of a set, and the checks that it fails."""
    parallel = ("--jobs", str(jobs))
    if not is_strict(name):
        cases = in_a_hurry(name, files, *parallel) if hurry else check_unlabelled(files, *parallel, *BRIEFLY)
    elif any(name in names for names in VERIFIED):
        with tempfile.TemporaryDirectory() as folder:
            cases = check_unlabelled(files, *parallel, "--certificates", folder)
    else:
        cases = check_unlabelled(files, *parallel)
    failures = failures_of(name, cases)
    if name.startswith("corpus/"):
        failures += disagreements(cases, check_unlabelled(files, *parallel, "--fast"))
    elif is_strict(name):
        failures += [f"not right: {case}" for case in cases if case.mark == "confirmed"]
        fast_cases = check_unlabelled(files, *parallel, "--fast")
        failures += [f"with --fast: {case}" for case in fast_cases if case.mark != "right" or case.has_fault]
    right = sum(case.mark == "right" for case in cases)
    if name not in FLOORS:
        failures.append(f"{name} has no entry in FLOORS; {right} are right")
    elif right < FLOORS[name]:
        failures.append(f"{name}: {right} are right, and the floor is {FLOORS[name]}")
    return cases, failures


def certificate_failures(scored: dict[str, list[Case]]) -> list[str]:
    """Prints each share of verified proofs whose sets have all run, and returns those that are too small."""
    failures = []
    for names, share in VERIFIED.items():
        if not scored.keys() >= set(names):
            continue
        proofs = [case.result for name in names for case in scored[name] if case.result.get("verdict") == "proven"]
        verified = sum(proof["verified"] for proof in proofs)
        print(f"{', '.join(names)}: {verified} of {len(proofs)} proofs are independently verified")
        if verified < share * len(proofs):
            failures.append(f"{', '.join(names)}: under {share:.0%} of the proofs are verified")
    return failures


def selects(word: str, name: str) -> bool:
    """`corpus/sums` is selected by that name, by `corpus` and by `sums`."""
    return word.removesuffix(".yaml").rstrip("/") in (name, *name.split("/"))


def print_row(name: str, *columns: object) -> None:
    print(f"{name:24}" + "".join(f"{column:>10}" for column in columns), flush=True)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help="such as sums, targets or targets/reported")
    parser.add_argument("--jobs", "-j", type=int, default=2, metavar="N", help="processes to use (default: 2)")
    parser.add_argument("--hurry", action="store_true", help="spend less time on true claims that are out of reach")
    parser.add_argument("--verbose", "-v", action="store_true", help="list each claim that is not right")
    options = parser.parse_args()
    sets = labelled_sets()
    for word in options.names:
        if not any(selects(word, name) for name in sets):
            parser.error(f"no set is called `{word}`; the sets are {', '.join(sets)}")

    failures = [f"{name} has a floor, but no files" for name in FLOORS if name not in sets]
    scored = {}
    print_row("", "claims", *MARKS, "slowest", "all")
    for name, files in sets.items():
        if options.names and not any(selects(word, name) for word in options.names):
            continue
        start = time.monotonic()
        cases, found = score(name, files, options.jobs, options.hurry)
        scored[name] = cases
        failures += found
        counts = Counter(case.mark for case in cases)
        slowest = max(case.result.get("seconds", 0) for case in cases)
        times = f"{slowest:.1f} s", f"{time.monotonic() - start:.1f} s"
        print_row(name, len(cases), *(counts[mark] for mark in MARKS), *times)
        for case in cases:
            if options.verbose and case.mark != "right":
                print(f"    {case}")
    failures += certificate_failures(scored)
    print("\n".join(failures) or "No wrong verdict, and no count has dropped.")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
