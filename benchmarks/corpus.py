"""Scores the labelled corpus, and fails if a verdict is wrong, a count has dropped or `--fast` disagrees.

usage: python benchmarks/corpus.py MATERIAL

MATERIAL holds `score.py` and `corpus/`. `claimcheck` must be on the PATH.
"""

import importlib.util
import sys
import tempfile
from pathlib import Path

# The counts of right verdicts that were reached. Raise one when a method improves.
FLOORS = {
    "single": 48, "multi": 36, "sums": 36, "parameters": 26, "binomial": 19, "integers": 28, "inequalities": 21,
    "limits": 25, "misprints": 19, "reported": 30, "probes": 17, "typos": 146, "traps": 25, "random": 300,
    "lattices": 24, "tilings": 11,
}  # fmt: skip
VERIFIED = {("single", "multi", "sums", "parameters"): 0.85, ("random",): 1.0}


def main(material: Path) -> int:
    spec = importlib.util.spec_from_file_location("score", material / "score.py")
    score = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(score)
    failures, results = [], {}
    for path in sorted((material / "corpus").iterdir()):
        with tempfile.TemporaryDirectory() as folder:
            certify = ["--certificates", folder] * any(path.stem in names for names in VERIFIED)
            rows = score.run(path, "--jobs", "2", *certify)
        quick = score.run(path, "--jobs", "2", "--fast")
        failures += [
            f"{path.stem}: another verdict or counterexample with --fast: {claim.get('id')}"
            for (_, claim, result), (_, _, other) in zip(rows, quick, strict=True)
            if any(result.get(key) != other.get(key) for key in ("verdict", "counterexample"))
        ]
        marks = [score.grade(claim, result) for _, claim, result in rows]
        results[path.stem] = [result for _, _, result in rows]
        slowest = max(result.get("seconds", 0) for result in results[path.stem])
        print(f"{path.stem:14}{marks.count('right'):4} of {len(marks):3} right; the slowest claim took {slowest:.1f} s")
        failures += [
            f"{path.stem}: {mark}: {claim.get('id')}"
            for (_, claim, _), mark in zip(rows, marks)
            if mark in ("WRONG", "error")
        ]
        failures += (
            [f"{path.stem}: fewer than {FLOORS[path.stem]} are right"]
            if marks.count("right") < FLOORS.get(path.stem, 0)
            else []
        )
    for names, share in VERIFIED.items():
        verified = [row["verified"] for name in names for row in results[name] if row.get("verdict") == "proven"]
        print(f"{', '.join(names)}: {sum(verified)} of {len(verified)} proofs are independently verified")
        failures += [f"{names}: under {share:.0%} are verified"] * (sum(verified) < share * len(verified))
    print("\n".join(failures) or "No wrong verdict, and no count has dropped.")
    return int(bool(failures))


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
