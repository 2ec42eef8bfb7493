"""The real SDKs against loopback: replies, faults, retries and keys."""

import time

import pytest

from python_udfs.errors import AlludeError
from python_udfs.judging.replies import Screening
from python_udfs.paid import sender
from python_udfs.paid.calls import Request
from python_udfs.paid.calls_table import calls_table
from python_udfs.paid.preflight import has_pending_calls
from python_udfs.paid.session import open_session
from tests.judges.scripted import screening
from tests.loopback.providers import KEY, Providers, Says, http_error
from tests.loopback.server import HttpReply

CLAUDE, GPT = "anthropic/claude-haiku-4-5-20251001", "openai/gpt-5.4"
GEMINI, LOCAL = "google/gemini-3.1-pro-preview", "local/llama"
each_provider = pytest.mark.parametrize("model", [CLAUDE, GPT, GEMINI, LOCAL])


@pytest.fixture
def ask(study, settings_with):
    """One run, which screens each text."""

    def run(*texts, model=CLAUDE, **changes):
        requests = [Request("Rate it.", text, "novel") for text in texts]
        with open_session(study, settings_with(screen_model=model, **changes)) as session:
            return [answer for [answer] in session.ask_all("screen", requests, Screening)]

    return run


@each_provider
def test_a_reply_is_bought_once_and_then_needs_no_key(model, ask, providers, monkeypatch):
    providers.respond = lambda asked: screening("Strong")
    first = ask("a", "a", model=model)
    for name, value in providers.env_without_keys.items():
        monkeypatch.setenv(name, value)
    assert ask("a", "a", model=model) == first
    assert first[0].reply.rating == "Strong"
    assert [asked.max_tokens for asked in providers.asked] == [1024]


def test_another_model_or_prompt_is_asked_afresh_but_not_another_cap(ask, providers):
    providers.respond = lambda asked: screening()
    ask("a")
    ask("a", screen_max_tokens=2000)
    assert len(providers.asked) == 1
    ask("b")
    ask("a", model=GPT)
    assert len(providers.asked) == 3


@each_provider
def test_passing_faults_are_retried(model, ask, providers):
    faults = [http_error(429), http_error(500), http_error(529), HttpReply(None)]
    providers.respond = lambda asked: faults.pop(0) if faults else screening("Weak")
    assert ask("a", model=model)[0].reply.rating == "Weak"
    assert len(providers.asked) == 5


@each_provider
def test_a_time_out_is_retried_within_bounds_and_charged(model, ask, providers, study):
    providers.respond = lambda asked: time.sleep(2) or screening()
    [answer] = ask("a", model=model, request_timeout_seconds=0.2, retries_per_call=1)
    assert (answer.outcome, answer.reply) == ("timed_out", None)
    assert [cost > 0 for cost in calls_table(study)["cost_usd"].to_pylist()] == [model != LOCAL] * 2


@pytest.mark.parametrize(
    ("model", "limit"),
    [
        (CLAUDE, http_error(429, retry_after="86400")),
        (GEMINI, HttpReply({"error": {"code": 429, "details": [{"retryDelay": "37s"}]}}, 429)),
    ],
)
def test_retry_after_is_obeyed_up_to_a_limit(model, limit, ask, providers, monkeypatch):
    monkeypatch.setattr(sender, "LONGEST_PAUSE_SECONDS", 0.3)
    arrivals = []

    def respond(asked):
        arrivals.append(time.monotonic())
        return screening() if arrivals[1:] else limit

    providers.respond = respond
    assert ask("a", model=model)[0].outcome == "answered"
    assert arrivals[1] - arrivals[0] >= 0.3


@each_provider
def test_an_unusable_reply_fails_only_its_own_item(model, ask, providers):
    replies = {
        "refused": Says("", "refused"),
        "filtered": Says("", "filtered"),
        "filtered by status": http_error(400, "Output blocked by content filtering policy"),
        "truncated": Says(screening(), "truncated"),
        "prose": "I would say None.",
        "empty": "",
        "unknown rating": screening("Maybe"),
        "web page": HttpReply(b"<html>Sign in</html>"),
        "no fields": HttpReply({}),
        "good": f"```json\n{Screening(**screening()).model_dump_json()}\n```",
    }
    providers.respond = lambda asked: replies[asked.material]
    outcomes = [answer.outcome for answer in ask(*replies, model=model)]
    assert set(outcomes[:2]) <= {"refused", "filtered"}
    assert outcomes[2:] == ["filtered", "truncated", *["malformed"] * 5, "answered"]
    assert len(providers.asked) == len(replies)


def test_a_failed_item_is_tried_on_a_bounded_number_of_runs(ask, providers, study, settings_with):
    providers.respond = lambda asked: Says("{", "truncated")
    pending = []
    for _ in range(5):
        assert ask("a")[0].outcome == "truncated"
        pending.append(has_pending_calls(study, settings_with(judges="cascade")))
    assert len(providers.asked) == 3
    assert pending == [True, True, False, False, False]
    providers.respond = lambda asked: screening()
    assert ask("a", screen_max_tokens=2048)[0].outcome == "answered"


@pytest.mark.parametrize("model", [CLAUDE, GPT, GEMINI])
def test_a_wrong_key_stops_at_once_and_is_never_repeated(model, ask, providers, monkeypatch, study):
    for name in providers.env.keys() - providers.addresses.keys():
        monkeypatch.setenv(name, "wrong-secret-key")
    with pytest.raises(AlludeError, match=r"^[^\n]*_API_KEY was refused[^\n]*$") as error:
        ask(*map(str, range(100)), model=model)
    assert len(providers.asked) <= 10
    assert "wrong-secret-key" not in str(error.value)
    assert b"wrong-secret-key" not in study.store_file.read_bytes()


def test_a_key_that_a_service_echoes_is_not_stored(ask, providers, study):
    providers.respond = lambda asked: http_error(400, f"Bad request from {KEY}")
    assert "Bad request from [key]" in ask("a")[0].detail
    assert KEY.encode() not in study.store_file.read_bytes()


@each_provider
def test_an_unknown_model_stops_at_once(model, ask, providers):
    providers.respond = lambda asked: http_error(404, "model not found")
    with pytest.raises(AlludeError, match="knows no such model"):
        ask(*map(str, range(100)), model=model, screen_workers=1)
    assert len(providers.asked) <= 2  # Gemini's beta address is tried too


def test_an_empty_account_is_not_retried(ask, providers):
    providers.respond = lambda asked: http_error(429, "insufficient_quota")
    with pytest.raises(AlludeError, match="run out of credit"):
        ask("a", model=GPT)
    assert len(providers.asked) == 1


def test_a_server_that_is_down_stops_the_run(ask):
    with Providers() as stopped:
        pass
    with pytest.raises(AlludeError, match="cannot be reached"):
        ask("a", model=LOCAL, **stopped.settings)


def test_a_service_that_keeps_failing_is_left_for_the_next_run(ask, providers):
    providers.respond = lambda asked: http_error(503)
    answers = ask(*map(str, range(60)), retries_per_call=0, screen_workers=1)
    assert len(providers.asked) == sender.FAILURES_IN_A_ROW
    assert {answer.outcome for answer in answers} == {"server_error", "not_sent"}


def test_a_prompt_that_a_local_server_cuts_or_could_not_hold_fails(ask, providers):
    providers.respond = lambda asked: Says(screening(), input_tokens=4096)
    answers = ask("word " * 5000, "word " * 9000, model=LOCAL)
    assert [answer.outcome for answer in answers] == ["truncated", "too_long"]
    assert len(providers.asked) == 1


def test_a_reply_with_half_a_character_fails_only_its_own_item(ask, providers):
    providers.respond = lambda asked: screening() | {"reason": "\ud83d" * (asked.material == "a")}
    assert [answer.outcome for answer in ask("a", "b")] == ["malformed", "answered"]
