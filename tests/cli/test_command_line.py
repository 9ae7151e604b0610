import json
import os
import pty
import resource
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from conftest import ROOT, claim_file, run

import checker
from checker.audit.workers import Interrupted, run_tasks
from checker.diagnostics import InputError
from checker.files import write_whole

SLOW = "sum(k = 1..100000, gcd(3^600000 + k, 5^400000 + 1)) = 1"


@pytest.mark.parametrize(
    ("claim", "options", "status"),
    [
        ({"claim": "F(2n) = F(n) L(n)"}, [], 0),
        ({"claim": "F(n) = n"}, [], 1),
        ({"claim": "F(n) = n", "expect": "refuted"}, [], 0),
        ({"claim": "F(n) = F(n)", "expect": "refuted"}, [], 1),
        ({"claim": "F(n) = ("}, [], 2),
        ({"claim": "1/n = 1/n"}, [], 1),
        ({"claim": "cos(1)^2 + sin(1)^2 = 1"}, [], 0),
        ({"claim": "cos(1)^2 + sin(1)^2 = 1"}, ["--require", "proven"], 1),
        ({"skip": "not mathematics"}, ["--require", "proven"], 0),
        ({"claim": "1 = 1"}, ["--method", "magic"], 2),
        ({"claim": "1 = 1"}, ["--explain", "absent"], 2),
        ({"claim": "1 = 1"}, ["--timeout", "0"], 2),
    ],
)
def test_exit_status(write, claim, options, status):
    done = run("check", write(claim_file([claim])), *options)
    assert done.returncode == status
    assert "Traceback" not in done.stderr


def test_the_json_of_the_contract(write):
    text = "use: fibonacci\nclaims:\n  - id: 1.10\n    line: 7\n    claim: F(n) = [1, 1, 3]\n    for: n >= 1\n"
    report = json.loads(run("check", write(text), "--format", "json").stdout)
    (row,) = report["claims"]
    assert (report["format"], report["summary"]) == (
        1,
        {"proven": 0, "confirmed": 0, "refuted": 1, "error": 0, "skipped": 0},
    )
    wanted = {
        "id": "1.10",
        "line": 3,
        "source_line": 7,
        "claim": "F(n) = [1, 1, 3]",
        "for": "n >= 1",
        "verdict": "refuted",
        "error": None,
        "corrections": [],
    }
    assert row.items() >= {**wanted, "mismatches": [{"n": 3, "printed": "3", "value": "2"}]}.items()
    assert row["counterexample"].items() >= {"at": {"n": 3}, "left": "2", "right": "3"}.items()


def test_explain_shows_each_method():
    text = run("check", "claims/milchev", "--explain", "theorem-5-1-1").stdout
    for words in (
        "Left: sum(n = 3..oo",
        "A(n) = ",
        "every term of the difference cancels",
        "Step given to z3",
        "Base cases",
    ):
        assert words in text


def test_a_missing_file_does_not_stop_the_others(write):
    done = run("check", "absent.yaml", write("claims: [1 = 1]"))
    assert (done.returncode, "1 proven" in done.stdout, "absent.yaml: error" in done.stderr) == (2, True, True)


def test_colour_only_on_a_terminal(write):
    path = write("claims: [1 = 2]")
    ours, theirs = pty.openpty()
    subprocess.run(
        [sys.executable, "-m", "checker", "check", path],
        stdout=theirs,
        stderr=theirs,
        env={**os.environ, "TERM": "xterm", "NO_COLOR": ""},
    )
    assert b"\x1b[31mrefuted" in os.read(ours, 10_000)
    assert "\x1b" not in run("check", path).stdout


def test_a_terminal_without_utf8(write):
    done = run("check", write("claims: [{id: φ, claim: 1 = 2}]"), env={"PYTHONIOENCODING": "ascii"})
    assert (done.returncode, done.stderr) == (1, "")


def test_a_finding_does_not_depend_on_the_claims_before_it():
    claims, define = ["a(n) = binomial(2n, n)"] * 2, ["a(n) = sum(k = 0..n, binomial(n, k)^2)"]
    first, second = checker.check(checker.loads(claim_file(claims, define)), fast=True).findings
    assert (first.verdict, first.links) == ("confirmed", second.links)


def test_all_examples_get_their_verdicts():
    assert run("check", "claims/examples", "--fast").returncode == 0


def test_jobs_do_not_change_the_report():
    files = [f"claims/examples/{name}.yaml" for name in ("analysis", "identities", "integers", "triangle")]
    one, two = (run("check", *files, "--format", "markdown", "--jobs", jobs) for jobs in (1, 2))
    assert (one.returncode, one.stdout) == (0, two.stdout)


def test_the_time_limit_costs_one_claim_and_keeps_what_was_established(write):
    path = write(claim_file([SLOW, f"1 = 2 = {SLOW}", "F(2n) = F(n) L(n)"]))
    rows = json.loads(run("check", path, "--timeout", 1.5, "--fast", "--format", "json").stdout)["claims"]
    assert [row["verdict"] for row in rows] == ["error", "refuted", "proven"]
    assert "time limit" in rows[0]["error"]


def test_a_worker_that_dies_costs_one_task():
    def work(place):
        yield "started"
        if place == 3:
            os.kill(os.getpid(), signal.SIGKILL)
        yield place

    results = run_tasks(40, work, 2, None)
    assert isinstance(results[3], Interrupted)
    assert results.pop(3).last == "started"
    assert results == [place for place in range(40) if place != 3]


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupt_leaves_no_process_and_no_report(write, tmp_path, number):
    output = write("earlier", "report.txt")
    command = [sys.executable, "-m", "checker", "check", write(claim_file([SLOW] * 4)), "-j2", "-o", output]
    process = subprocess.Popen(
        command, stderr=subprocess.PIPE, text=True, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    )

    def workers():
        found = []
        for path in Path("/proc").glob("[0-9]*/cmdline"):
            try:
                found += [path] * (str(output).encode() in path.read_bytes())
            except OSError:
                continue
        return found

    while len(workers()) < 3 and process.poll() is None:
        time.sleep(0.05)
    time.sleep(0.3)
    process.send_signal(number)
    assert "Traceback" not in process.communicate(timeout=60)[1]
    assert (process.returncode, workers(), output.read_text()) == (128 + number, [], "earlier")
    assert len(list(tmp_path.iterdir())) == 2


def test_a_closed_pipe_ends_quietly():
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([sys.executable, "-m", "checker", "schema"], stdout=writer, stderr=subprocess.PIPE)
    assert (done.returncode, done.stderr) == (141, b"")


def test_a_failed_write_keeps_the_old_file(write, monkeypatch):
    path = write("old")

    def refuse(*_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "replace", refuse)
    with pytest.raises(InputError):
        write_whole(str(path), "new")
    assert [(file.name, file.read_text()) for file in path.parent.iterdir()] == [(path.name, "old")]


@pytest.mark.parametrize(
    "claim",
    [
        "9^9^9^9 = 1",
        "F(10^30) = 1",
        "F(n)^1000000 = F(n)^1000000",
        "(" * 50_000 + "1 = 1",
        "(10^9)! = 1",
        "sum(k = 1..10^12, k) = 1",
        "binomial(10^9, 10^8) = 1",
        "(x + 1)^100000 = 1",
        "gf(F, x) = x^(10^9)",
    ],
    ids=range(9),
)
def test_past_the_limits_comes_a_refusal(write, claim):
    path = write(claim_file([claim]))
    done = run(
        "check", path, "--format", "json", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (2 << 30,) * 2)
    )
    (row,) = json.loads(done.stdout)["claims"]
    assert row["verdict"] == "error"
    assert "limit" in row["error"]
    assert "time limit" not in row["error"]


def test_init_writes_a_file_that_checks(tmp_path):
    assert [run(*command, cwd=tmp_path).returncode for command in (["init"], ["check", "claims.yaml"], ["init"])] == [
        0,
        0,
        2,
    ]


def test_the_public_api():
    assert all(getattr(checker, name) for name in checker.__all__)
    report = checker.check([ROOT / "claims/examples/identities.yaml"], methods=["binet"], timeout=60, jobs=2)
    assert (report.findings[0].methods, report.findings[0].claim.id) == (("binet",), "cassini")
    with pytest.raises(ValueError, match="unknown method"):
        checker.check([], methods=["magic"])
