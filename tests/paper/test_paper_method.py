"""`method: paper` from a book to its findings."""

import math

import duckdb
import pytest

from python_udfs.errors import AlludeError
from python_udfs.settings import load_settings
from python_udfs.study import Study
from tests.loopback.providers import Providers
from tests.support import make_study, query, run_allude
from warehouse.build import build

QUOTATION = "Lay not up for yourselves treasures upon earth, where moth and rust doth corrupt"
BOOK = f"""The café shut at nine. Her aunt said: {QUOTATION}; nobody listened.

We left; the old grey miller, grumbling, winnowed all his barley before the rain came.
They asked for Leviathan, but the horse Leviathan was lame.
The page read 1hyssop and then cumMin.
Mire usted el mar de la noche.
"""


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    settings = {"method": "paper", "embedder": "local"}
    study = make_study(tmp_path_factory.mktemp("paper"), {"tale": BOOK}, settings)
    result = run_allude("run", "--study", study.root)
    assert result.exit_code == 0, result.output
    return study


def test_a_quotation_is_one_finding_whose_evidence_adds_up(study):
    (finding,) = query(study, "from findings where rating = 'Strong'")
    assert (finding["passage"], finding["verse_ref"]) == (QUOTATION, "Matthew 6:19")
    assert finding["connection_type"] == "direct quotation"
    evidence = query(study, "from finding_evidence where finding_id = ?", [finding["finding_id"]])
    assert "density" in {row["evidence"] for row in evidence}
    log_odds = sum(row["points"] for row in evidence)
    assert finding["score"] == pytest.approx(1 / (1 + math.exp(-log_odds)))


def test_a_snippet_runs_through_commas_and_stops_at_clause_punctuation(study):
    words = "select term, snippet from paper_terms where work_number = 1 and kind = 'word'"
    snippets = {row["term"]: row["snippet"] for row in query(study, words)}
    assert snippets["winnowed"] == "old grey miller grumbling winnowed all his barley before"
    assert snippets["moth"] == "treasures upon earth where moth and rust doth corrupt"
    phrases = query(study, "select snippet from paper_terms where work_number = 1")
    assert not any("said" in row["snippet"] or "nobody" in row["snippet"] for row in phrases)


def test_names_noise_and_foreign_words_are_no_terms(study):
    rows = query(study, "select word, filtered_as from paper_words where work_number = 1")
    filters = {row["word"]: row["filtered_as"] for row in rows}
    expected = {"leviathan": "name", "hyssop": "noise", "cummin": "noise", "mire": "foreign"}
    assert {word: filters[word] for word in expected} == expected
    assert not query(study, "from paper_terms where list_contains(?, head_lemma)", [[*expected]])


def test_a_candidate_has_its_pair_of_chunks_as_context(study):
    (best,) = query(study, "from candidate_pairs where candidate_rank = 1")
    assert (best["method"], best["context_start"], best["context_end"]) == ("paper", 0, len(BOOK))
    verses = [best["context_verse_start"], best["context_verse_end"]]
    (chunk,) = query(
        study,
        "select string_agg(verse_text, ' ') as text from verses where verse_id between ? and ?",
        verses,
    )
    assert QUOTATION in chunk["text"] and 900 < len(chunk["text"].split()) < 1100


def test_the_densest_passage_is_listed_once(study):
    (passage,) = query(study, "from densest_passages")
    assert passage["passage"] == BOOK[passage["char_start"] : passage["char_end"]] == QUOTATION
    assert passage["verse_ref"].startswith("Matthew 6:19")


def test_voyage_embeds_the_same_snippets_with_both_models(tmp_path, monkeypatch):
    settings = {"method": "paper", "embedder": "voyage", "budget_usd": 1}
    study = make_study(tmp_path, {"tale": QUOTATION}, settings)
    with Providers() as providers:
        for name, value in providers.env.items():
            monkeypatch.setenv(name, value)
        build(study, select=["+paper_matches"])
    sent = {"voyage-4": set(), "voyage-4-large": set()}
    for asked in providers.asked:
        sent[asked.model].update(asked.body["input"])
    assert set() < sent["voyage-4-large"] < sent["voyage-4"]
    with duckdb.connect(study.warehouse_file) as warehouse:
        assert (40006019,) in warehouse.sql("select verse_id from paper_matches").fetchall()


def test_the_ranked_method_builds_density_windows_and_none_of_the_papers_tables(sample_study):
    assert not query(sample_study, "from paper_words")
    assert query(sample_study, "from density_windows")


@pytest.mark.parametrize(
    "changes",
    [
        {"paper_phrase_max_words": 5},
        {"paper_phrase_min_words": 1},
        {"paper_phrase_min_words": 4, "paper_phrase_max_words": 3},
        {"paper_snippet_words": 5000},
        {"density_narrow_step": 501},
        {"density_large_step": 1},
    ],
)
def test_settings_that_the_method_cannot_follow_are_refused(tmp_path, changes):
    with pytest.raises(AlludeError, match=next(iter(changes))):
        load_settings(Study(tmp_path), changes)
