import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import checker
from checker.analysis.infinite import new_system
from checker.audit.prepare import problems_of
from checker.semantics.claims import resolve_claim

ROOT = Path(__file__).parent.parent
FIBONACCI = ["F(0) = 0, F(1) = 1", "F(n) = F(n-1) + F(n-2)", "L(0) = 2, L(1) = 1", "L(n) = L(n-1) + L(n-2)"]


def claim_file(claims, define=FIBONACCI, **top):
    """JSON is YAML, and needs no thought about quoting."""
    return json.dumps({**top, "define": define, "claims": claims}, indent=1, ensure_ascii=False)


def decide(claim, conditions=None, define=FIBONACCI, methods=(), fast=False, parameters=(), **keys):
    entry = {"claim": claim, **({"for": conditions} if conditions else {}), **keys}
    file = checker.loads(claim_file([entry], define, parameters=list(parameters)))
    assert not file.problems, file.problems
    (finding,) = checker.check(file, methods=methods, fast=fast).findings
    assert "internal fault" not in (finding.error or ""), finding.error
    return finding


def problem_of(claim, conditions="", define=FIBONACCI, parameters=()):
    """A claim of one link, as a prover gets it."""
    file = checker.loads(claim_file([{"claim": claim, "for": conditions}], define, parameters=list(parameters)))
    (parsed,) = file.claims
    assert not (file.problems or parsed.problem), (file.problems, parsed.problem)
    resolved = resolve_claim(file.definitions, parsed.statement, parsed.conditions)
    (problem,) = problems_of(new_system(file.definitions), resolved)
    return problem


def run(*arguments, cwd=ROOT, env=None, **options):
    command = [sys.executable, "-m", "checker", *map(str, arguments)]
    environment = {**os.environ, **(env or {})}
    return subprocess.run(command, capture_output=True, text=True, cwd=cwd, env=environment, timeout=240, **options)


@pytest.fixture
def write(tmp_path):
    def write(text, name="claims.yaml"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return path

    return write


def verdict_of(claim, conditions=None, define=(), parameters=(), **keys):
    """With F and L defined too. A fast run must give the same verdict and counterexample."""
    arguments = claim, conditions, [*FIBONACCI, "phi = (1 + sqrt(5))/2", *define]
    quick = decide(*arguments, fast=True, parameters=parameters, **keys)
    outcomes = {attempt.outcome for link in quick.links for attempt in link.attempts}
    if outcomes == {"undecided"} and quick.verdict in ("confirmed", "error"):
        return quick.verdict  # no method has stopped it, so it has done all that a thorough run does
    thorough = decide(*arguments, fast=False, parameters=parameters, **keys)
    assert (thorough.verdict, thorough.counterexample) == (quick.verdict, quick.counterexample)
    return thorough.verdict
