import random
import threading

import pytest

from python_udfs.errors import AlludeError
from python_udfs.judging.replies import Screening
from python_udfs.paid.calls import Request
from python_udfs.paid.calls_table import calls_table
from python_udfs.paid.preflight import check_paid_settings
from python_udfs.paid.prices import PriceList
from python_udfs.paid.session import open_session
from tests.judges.scripted import screening
from tests.loopback.providers import Says

REQUESTS = [Request("Rate it.", f"{number:03} " * 50) for number in range(120)]


def screen(study, settings, requests=REQUESTS):
    with open_session(study, settings) as session:
        return [answer.outcome for [answer] in session.ask_all("screen", requests, Screening)]


def test_thirty_workers_stay_within_the_budget_over_runs(study, providers, settings_with, capsys):
    bills, dice = [], random.Random(1)

    def respond(asked):
        tokens = len(asked.material.encode()), dice.choice([20, asked.max_tokens])
        bills.append((tokens[0] * 1 + tokens[1] * 5) / 1e6)
        return Says(screening(), "done", *tokens)

    providers.respond = respond
    for budget in (0.1, 0.1, 0.2):
        outcomes = screen(study, settings_with(budget_usd=budget, screen_workers=30))
        assert budget - 0.01 < sum(bills) <= budget
        assert outcomes == ["answered"] * len(bills) + ["over_budget"] * (120 - len(bills))
        assert f"The budget left {120 - len(bills)} screen calls unsent" in capsys.readouterr().err
    assert sum(calls_table(study)["cost_usd"].to_pylist()) == pytest.approx(sum(bills))


def test_a_call_is_charged_its_worst_case_before_it_is_sent(study, providers, settings_with):
    charged = []
    providers.respond = lambda asked: charged.extend(calls_table(study).to_pylist()) or screening()
    screen(study, settings_with(), REQUESTS[:1])
    assert charged[0]["outcome"] == "reserved"
    assert charged[0]["cost_usd"] > 1024 * 5 / 1e6 > calls_table(study)["cost_usd"][0].as_py()


def test_a_stage_keeps_exactly_its_workers_busy(study, providers, settings_with):
    all_there = threading.Barrier(30, timeout=60)
    providers.respond = lambda asked: (all_there.wait(), screening())[1]
    assert set(screen(study, settings_with(screen_workers=30), REQUESTS[:60])) == {"answered"}
    assert providers.most_at_once == 30


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"budget_usd": None}, "the study has no budget"),
        ({"analysis_model": "openai/gpt-99"}, "gpt-99 has no price"),
        ({"screen_model": "claude"}, "screen_model: write 'claude' as PROVIDER/MODEL"),
        ({"judge_model": "acme/x"}, "judge_model: write"),
        ({"judge_model": "local/x", "local_server_url": "https://example.com/v1"}, "no price"),
        ({"judge_model": "local/x", "local_server_url": "localhost:8000"}, "must be an address"),
        ({"judge_model": "local/x", "local_server_url": "http://a:b@localhost"}, "no password"),
        ({"judges": "", "embedder": "voyage", "budget_usd": None}, "the study has no budget"),
    ],
)
def test_settings_that_could_not_be_kept_to_are_refused(changes, message, study, settings_with):
    with pytest.raises(AlludeError, match=message):
        check_paid_settings(study, settings_with(**{"judges": "cascade"} | changes))


def test_a_later_stages_missing_key_is_found_first(study, settings_with, monkeypatch):
    monkeypatch.delenv("OPENAI_API_KEY")
    with pytest.raises(AlludeError, match="gpt-5.4 needs a key: set OPENAI_API_KEY"):
        check_paid_settings(study, settings_with(judges="cascade"))


def test_long_prompts_and_cached_tokens_have_their_own_rates(study, settings_with):
    price = PriceList(study, settings_with()).of("google/gemini-3.1-pro-preview")
    assert price.cost(100_000, 10_000) == pytest.approx(0.2 + 0.12)
    assert price.cost(100_000, 0, cached_tokens=50_000) == pytest.approx(0.1 + 0.01)
    assert price.cost(500_000, 10_000) == pytest.approx(2.0 + 0.18)
