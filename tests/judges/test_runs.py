"""Paid runs as a user meets them: estimated, stopped, killed, short of money, and resumed."""

import itertools
import signal
import sys
import threading
from collections import Counter
from statistics import median

import pytest

from python_udfs.paid.calls_table import calls_table
from tests.judges.dbt_process import start_dbt
from tests.judges.scripted import analysis, finding, nothing_found, screening, stage_of
from tests.support import SAMPLE, loaded_modules, make_study, query, run_allude, start_allude
from warehouse.build import build
from warehouse.saved_settings import save_settings

CASCADE = {"judges": ["cascade"], "budget_usd": 5.0}


class Stalling:
    """Answers some calls, then holds all the others until it is told to go on."""

    def __init__(self, answers, workers):
        self.count, self.answers, self.workers = itertools.count(1), answers, workers
        self.is_stalled, self.go_on = threading.Event(), threading.Event()

    def __call__(self, asked):
        number = next(self.count)
        if number == self.answers + self.workers:
            self.is_stalled.set()
        if number > self.answers:
            self.go_on.wait()
        return screening()


@pytest.mark.skipif(sys.platform == "win32", reason="sends POSIX signals")
def test_a_stopped_run_asks_only_for_what_it_lacks(study_copy, providers):
    save_settings(study_copy, CASCADE | {"screen_workers": 2})
    stops = [
        (lambda: start_allude("run", "--study", study_copy.root), signal.SIGINT),
        (lambda: start_dbt(study_copy, "--select", "judge_readings", env={}), signal.SIGINT),
        (lambda: start_allude("run", "--study", study_copy.root), signal.SIGKILL),
    ]
    for number, (start, stop) in enumerate(stops, start=1):
        providers.respond = service = Stalling(answers=3, workers=2)
        process = start()
        try:
            assert service.is_stalled.wait(240)
            process.send_signal(stop)
            output = process.communicate(timeout=60)[0]  # it does not wait for the replies
        finally:
            process.kill()
            service.go_on.set()
        assert process.returncode != 0
        assert number > 1 or ("Stopped." in output and "Traceback" not in output)
        outcomes = Counter(calls_table(study_copy)["outcome"].to_pylist())
        assert outcomes == {"answered": 3 * number, "reserved": 2 * number}

    providers.respond, providers.asked = nothing_found, []
    assert run_allude("run", "--study", study_copy.root).exit_code == 0
    [read] = query(study_copy, "select count(distinct reply_key) as calls from judgements")
    assert len(providers.asked) == read["calls"] - 9
    assert query(study_copy, "from spend where presumed_usd > 0")
    assert not list(study_copy.root.glob("store.sqlite-*"))


def test_an_estimate_sends_and_saves_nothing_and_foretells_the_run(study_copy, providers):
    def contents():
        return {path: path.read_bytes() for path in study_copy.root.glob("*.*") if path.is_file()}

    before, paid = contents(), ("--study", study_copy.root, "--set", "judges=cascade")
    estimate = run_allude("estimate", *paid, env=providers.env_without_keys)
    assert estimate.exit_code == 0, estimate.output
    assert not providers.asked and contents() == before
    [row] = [line.split() for line in estimate.stdout.splitlines() if line.startswith("screen")]
    calls, tokens = int(row[3]), int(row[4])

    assert "has no budget" in run_allude("run", *paid).output
    providers.respond = nothing_found
    short = run_allude("run", *paid, "--set", "budget_usd=0.012")
    assert f"the budget left unsent: {calls - len(providers.asked)}\n" in short.stdout
    best = query(study_copy, "from judge_passages order by priority")[: len(providers.asked)]
    read = query(study_copy, "from judgements where outcome = 'rejected'")
    assert read and _places(read) == _places(best)

    assert "unsent" not in run_allude("run", *paid, "--set", "budget_usd=1").output
    assert len(providers.asked) == calls
    assert 1 < tokens / sum(asked.tokens for asked in providers.asked) < 1.4  # with the schema


def _places(rows):
    return sorted((row["work_id"], row["char_start"], row["char_end"]) for row in rows)


def test_a_wrong_key_stops_the_run_with_one_line(study_copy, providers):
    save_settings(study_copy, CASCADE)
    result = run_allude("run", "--study", study_copy.root, env={"ANTHROPIC_API_KEY": "a-wrong-key"})
    assert result.exit_code == 1
    assert result.stderr.splitlines()[-1] == (
        "Error: anthropic/claude-haiku-4-5-20251001: the key in ANTHROPIC_API_KEY was refused "
        "(HTTP 401)."
    )
    assert query(study_copy, "from findings")


def test_keys_alone_start_nothing_and_load_no_sdk(study_copy, providers):
    modules = loaded_modules("run", "--study", study_copy.root, "--set", "budget_usd=5")
    assert "python_udfs.judging.readings" in modules
    assert not modules & {"anthropic", "openai", "google.genai", "voyageai"}
    assert not providers.asked and not study_copy.store_file.exists()


def test_short_and_odd_books_are_judged(tmp_path, providers):
    books = {
        "whole": "A soft answer turneth away wrath",
        "=draft": "=pearls\x0cbefore swine\x0b\x1a",
        "plain": "The train left at nine.",
        "empty": "",
    }
    claims = {
        "soft": finding(books["whole"], "Prov. xv. 1"),
        "pearls": finding("pearls before swine", "Matt\u202f7:6\u20117", "pearls before swine"),
    }

    def respond(asked):
        found = [claim for word, claim in claims.items() if word in asked.tagged("work")]
        if stage_of(asked) == "screen":
            return screening("Strong" if found else "None")
        return analysis(*found) if stage_of(asked) == "analysis" else nothing_found(asked)

    providers.respond = respond
    local = {"judge_model": "local/llama", "local_context_tokens": 10**6, **providers.settings}
    study = make_study(tmp_path, books, local | {"judges": ["cascade", "register", "long_context"]})
    assert run_allude("run", "--study", study.root).exit_code == 0
    found = query(study, "from findings where detection = 'Pipeline' and is_verified")
    assert [(row["verse_ref"], row["char_start"], row["char_end"]) for row in found] == [
        ("Matthew 7:6-7", 1, 20),
        ("Proverbs 15:1", 0, 32),
    ]
    assert {asked.provider for asked in providers.asked} == {"local"}


def test_a_full_scan_reads_every_pair_of_chunks(tmp_path, providers):
    providers.respond = nothing_found
    books = {"dry-year": (SAMPLE / "books/dry-year.txt").read_text("utf-8")}
    settings = {"source": "ode.txt", "chunk_words": 200, "full_scan_works": ["dry-year"]}
    study = make_study(tmp_path, books, CASCADE | settings)
    (study.root / "ode.txt").write_text("".join(f"Sing of zebra {n}.\n" for n in range(150)))
    build(study, ["+judge_readings"])
    pairs = Counter((asked.tagged("work"), asked.tagged("source")) for asked in providers.asked)
    works, sources = ({pair[side] for pair in pairs} for side in (0, 1))
    assert (len(works), len(sources), len(pairs), max(pairs.values())) == (4, 3, 12, 1)
    assert set(books["dry-year"].split()) <= set(" ".join(works).split())


def test_the_papers_method_screens_chunks_matched_by_both_voyage_models(study_copy, providers):
    providers.respond = nothing_found
    loose = {f"paper_{kind}_cosine": 0.3 for kind in ("same_type", "cross_type", "context")}
    save_settings(study_copy, CASCADE | loose | {"method": "paper", "embedder": "voyage"})
    build(study_copy, ["+judge_readings"])
    embedders = {asked.model for asked in providers.asked if asked.provider == "voyage"}
    assert embedders == {"voyage-4", "voyage-4-large"}
    screens = [asked for asked in providers.asked if stage_of(asked) == "screen"]
    books = {" ".join(path.read_text("utf-8").split()) for path in SAMPLE.glob("books/*")}
    assert screens and {asked.tagged("work") for asked in screens} <= books  # one chunk each
    assert 900 < median(len(asked.tagged("source").split()) for asked in screens) < 1100
