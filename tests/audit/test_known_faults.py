"""The labelled files in which each kind of wrong verdict was first seen. The corpus checks their verdicts."""

import json

import yaml
from conftest import ROOT, run

import checker

FILES = sorted((ROOT / "benchmarks/labelled/targets/wrong-verdicts").glob("*.yaml"))


def test_every_proven_correction_is_proven_as_printed():
    """The thorough run also checks each proof against direct evaluation."""
    checked = 0
    for path in FILES:
        if not path.stem.startswith(("bound-variable", "not-equal", "induction", "gf-", "extent")):
            continue
        document = yaml.safe_load(path.read_text(encoding="utf-8"))
        for row in json.loads(run("errata", path, "--fast", "--format", "json").stdout)["claims"]:
            for correction in [each for each in row["corrections"] if each["verdict"] == "proven"]:
                claims = [{"claim": correction["claim"], "for": correction["for"] or ""}]
                (finding,) = checker.check(checker.loads(json.dumps({**document, "claims": claims}))).findings
                assert finding.verdict == "proven", correction
                checked += 1
    assert checked > 5
