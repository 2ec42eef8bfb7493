import numpy as np
import pytest

from python_udfs.embedders.voyage import embed
from python_udfs.errors import AlludeError
from tests.loopback.providers import http_error
from tests.loopback.server import HttpReply


def test_only_new_texts_are_bought(study, providers, settings_with):
    first = embed(study, settings_with(), ["a b", "", "c", "a b"], "sense")
    second = embed(study, settings_with(), ["d", "c"], "sense")
    assert [asked.body["input"] for asked in providers.asked] == [["a b", "-", "c"], ["d"]]
    assert np.allclose(np.linalg.norm(first, axis=1), 1)
    assert (first[0] == first[3]).all() and (first[2] == second[1]).all()
    assert providers.asked[0].body["truncation"] is False


def test_batches_keep_within_each_models_limits(study, providers, settings_with):
    settings = settings_with(voyage_batch_size=5000)
    embed(study, settings, [str(number) for number in range(1500)], "sense")
    assert sorted(len(asked.body["input"]) for asked in providers.asked) == [500, 1000]
    long_texts = [f"{number} {'word ' * 1000}" for number in range(110)]  # 137,000 tokens
    assert len(embed(study, settings, long_texts, "context")) == 110
    assert {asked.model for asked in providers.asked[2:]} == {"voyage-4-large"}


def test_passing_faults_are_retried(study, providers, settings_with):
    faults = [http_error(429), http_error(500), http_error(503)]
    providers.respond = lambda asked: faults.pop() if faults else None
    assert len(embed(study, settings_with(), ["a"], "sense")) == 1
    assert len(providers.asked) == 4


def test_a_bad_batch_stops_the_search_and_the_others_are_kept(study, providers, settings_with):
    short = HttpReply({"data": [], "usage": {"total_tokens": 1}})
    providers.respond = lambda asked: short if asked.material == "b" else None
    with pytest.raises(AlludeError, match="1 of 3 calls to voyage/voyage-4 failed"):
        embed(study, settings_with(voyage_batch_size=1), list("abc"), "sense")
    providers.respond = lambda asked: None
    embed(study, settings_with(), list("abc"), "sense")
    assert [asked.material for asked in providers.asked[3:]] == ["b"]


def test_the_budget_and_a_wrong_key_stop_it(study, providers, settings_with, monkeypatch):
    with pytest.raises(AlludeError, match="The budget left 1 of 1 calls"):
        embed(study, settings_with(budget_usd=0), ["a"], "sense")
    assert not providers.asked
    monkeypatch.setenv("VOYAGE_API_KEY", "wrong-secret-key")
    with pytest.raises(AlludeError, match="VOYAGE_API_KEY was refused"):
        embed(study, settings_with(), ["a"], "sense")
