import csv
import json

import pytest

from python_udfs.errors import AlludeError
from tests.reader.edition import PRIDE, VOYAGE, WORK, finding
from tests.support import query, run_allude
from warehouse.review_history import redo_last, undo_last, withdraw_review
from warehouse.reviews import (
    Addition,
    Verdict,
    VerdictError,
    add_allusion,
    record_verdicts,
)
from warehouse.snapshot import fetch_rows, open_marts

GULL = "came back at dusk with a sprig in its bill"


def judge(study, words, verdict, reviewer="Ann", **more):
    given = Verdict(finding(study, words)["finding_id"], verdict, **more)
    return record_verdicts(study, reviewer, [given])


def add(study, words, verses, **more):
    start = VOYAGE.index(words)
    return add_allusion(
        study, "Ann", Addition(WORK, start, start + len(words), words, verses, **more)
    )


def standing(study):
    rows = query(study, "select reviewer, verdict from reviews where is_current order by event_id")
    return [tuple(row.values()) for row in rows]


def test_a_verdict_shows_in_sql_at_once_with_its_precision(study):
    judge(study, PRIDE, "accept", note="it's {{ 1 }}; '--\x00", verses="Prov 18.12")
    judge(study, "soft answer", "reject")
    result = run_allude(
        *("sql", "from reviews order by event_id", "--study", study.root, "--format", "json")
    )
    first, second = json.loads(result.stdout)
    assert (first["reviewer"], first["note"]) == ("Ann", "it's {{ 1 }}; '--\x00")
    assert (first["verse_ref"], first["verse_start"]) == ("Proverbs 18:12", 20018012)
    assert first["reviewed_at"] and second["verdict"] == "reject"
    (strong,) = query(study, "from precision_by_rating where rating = 'Strong'")
    assert (strong["accepted"], strong["rejected"], strong["precision"]) == (1, 1, 0.5)
    assert strong["precision_low"] == pytest.approx(0.0945, abs=1e-4)


def test_undo_walks_back_through_one_reviewers_acts_only(study):
    judge(study, PRIDE, "accept")
    judge(study, PRIDE, "reject")
    assert judge(study, PRIDE, "reject") == 0
    withdraw_review(study, "Ann", query(study, "from reviews")[0]["review_id"])
    judge(study, "soft answer", "unsure", reviewer="Ben")
    seen = []
    for _ in range(3):
        undo_last(study, "Ann")
        seen.append(standing(study)[:-1])
    assert seen == [[("Ann", "reject")], [("Ann", "accept")], []]
    assert standing(study) == [("Ben", "unsure")]
    with pytest.raises(AlludeError, match="nothing to undo"):
        undo_last(study, "Ann")

    redo_last(study, "Ann")
    redo_last(study, "Ann")
    assert standing(study) == [("Ann", "reject"), ("Ben", "unsure")]
    judge(study, PRIDE, "accept")
    with pytest.raises(AlludeError, match="nothing to redo"):
        redo_last(study, "Ann")


def test_a_second_reviewer_supersedes_the_first_and_both_are_kept(study):
    judge(study, PRIDE, "accept")
    judge(study, PRIDE, "reject", reviewer="Ben")
    assert standing(study) == [("Ben", "reject")]
    assert len(query(study, "from reviews")) == 2


def test_one_bad_verdict_saves_none_and_each_is_explained(study):
    good = finding(study, PRIDE)["finding_id"]
    verdicts = [
        Verdict(good, "accept"),
        Verdict("gone", "accept"),
        Verdict(good, "perhaps"),
        Verdict(good, "accept", verses="Jude 26"),
        Verdict(good, "accept", connection_type="pun"),
        Verdict(good, "accept", note="x" * 20_001),
    ]
    with pytest.raises(VerdictError) as refusal:
        record_verdicts(study, "Ann", verdicts)
    assert sorted(refusal.value.problems) == [1, 2, 3, 4, 5]
    assert "No such verse" in refusal.value.problems[3]
    assert standing(study) == []


def test_a_typed_verse_is_read_as_scholars_write_it(study):
    written = {"Phil. 1:9": 50001009, "3 John 4": 64001004, "Job\u202f1:15\u201116": 18001015}
    review_id = ""
    for verses, expected in written.items():
        review_id = add(study, GULL, verses, review_id=review_id)
        assert query(study, "select verse_start from reviews") == [{"verse_start": expected}]


def test_an_addition_must_quote_its_place(study):
    with pytest.raises(AlludeError, match="not at that place"):
        add_allusion(study, "Ann", Addition(WORK, 0, len(GULL), GULL, "Genesis 8:11"))


def test_reviews_outlive_an_edit_and_the_tools_own_finds_never_count_for_recall(study):
    judge(study, PRIDE, "reject")
    judge(study, "soft answer", "accept")
    judge(study, "whirlwind", "accept", connection_type="Parodic_homage")
    add(study, GULL, "Genesis 8:11")
    add(study, "neither death, nor life", "Romans 8:38")  # which the tool found as well
    table = study.root / "references.csv"
    exported = run_allude("export", table, "--accepted", "--overwrite", "--study", study.root)
    assert "4 rows" in exported.output
    with table.open(encoding="utf-8-sig", newline="") as file:
        rows = {row["verses"]: row for row in csv.DictReader(file)}
    assert {verses: row["origin"] for verses, row in rows.items()} == {
        "Proverbs 15:1": "allude",
        "Hosea 8:7": "allude",
        "Genesis 8:11": "reviewer",
        "Romans 8:38": "allude",
    }
    assert rows["Hosea 8:7"]["connection_type"] == "parodic homage"

    old_id = finding(study, PRIDE)["finding_id"]
    edited = "A preface.\n\n" + VOYAGE.replace(
        PRIDE, f"{PRIDE}, and an haughty spirit before a fall"
    ).replace("A soft answer turneth away wrath.", "")
    (study.books_dir / f"{WORK}.txt").write_text(edited, encoding="utf-8")
    result = run_allude("run", "--study", study.root, "--set", "weak_score=0.35")
    assert result.exit_code == 0, result.output

    with open_marts(study, with_new_reviews=False) as built:
        reviews = {row["verse_ref"]: row for row in fetch_rows(built, "from reviews")}
    assert reviews["Proverbs 16:18"]["finding_id"] == finding(study, PRIDE)["finding_id"] != old_id
    assert reviews["Proverbs 15:1"]["orphan_reason"] == "the passage is no longer in the work"
    assert reviews["Genesis 8:11"]["char_start"] == edited.index(GULL)
    assert [row["is_orphaned"] for row in reviews.values()].count(True) == 1
    assert query(study, "select attested from recall_overall") == [{"attested": 1}]
    assert finding(study, "whirlwind")["attestation"] == "Unattested"
