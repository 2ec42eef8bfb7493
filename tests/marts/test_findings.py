import re
import shutil

import pytest

from python_udfs.study import Study
from tests.support import CHECKOUT, make_study, query
from warehouse.build import build

PRIDE = "She muttered that pride goeth before destruction."
BOOKS = {
    "answer": "A soft answer turneth away wrath",
    "wind": "The partners had sown the wind, and they shall reap the whirlwind, said my aunt.",
    "train": "The train left at nine.",
    "twice": f"CHAPTER I\n\nThe café 🐋 shut. {PRIDE}\n\n"
    f"CHAPTER II\n\nTrams rattled by. Nobody bought a ticket. {PRIDE}\n",
}


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    study = make_study(tmp_path_factory.mktemp("findings"), BOOKS)
    build(study)
    return study


def counted(study, work):
    return query(study, "from findings where is_counted and work_id = ?", [work])


def test_a_book_that_is_one_verse_is_found_whole(study):
    (finding,) = counted(study, "answer")
    assert finding["verse_ref"] == "Proverbs 15:1"
    assert (finding["char_start"], finding["char_end"]) == (0, 32)
    assert finding["shared_words"] == BOOKS["answer"].lower().split()


def test_one_short_sentence_is_enough(study):
    assert [finding["verse_ref"] for finding in counted(study, "wind")] == ["Hosea 8:7"]


def test_a_work_with_no_findings_keeps_its_row_in_the_table_by_work(study):
    assert query(study, "from catalogue where work_id = 'train'") == []
    assert query(study, "select total from catalogue_by_work where work_id = 'train'") == [
        {"total": 0}
    ]


def test_the_same_phrase_in_two_chapters_is_two_findings(study):
    first, second = counted(study, "twice")
    assert first["verse_ref"] == second["verse_ref"] == "Proverbs 16:18"
    assert (first["chapter_number"], second["chapter_number"]) == (1, 2)
    assert first["finding_id"] != second["finding_id"]
    for finding in (first, second):
        assert BOOKS["twice"][finding["char_start"] : finding["char_end"]] == finding["passage"]
        for text, marks in (("passage", "passage_marks"), ("verse_text", "verse_marks")):
            marked = [finding[text][at["char_start"] : at["char_end"]] for at in finding[marks]]
            assert " ".join(marked).lower() == "pride goeth before destruction"


def test_with_no_reference_table_nothing_is_called_unattested(study):
    assert query(study, "select distinct attestation, detection from findings") == [
        {"attestation": "Not checked", "detection": "Local (no LLM)"}
    ]
    assert query(study, "select attested, recall from recall_overall") == [
        {"attested": 0, "recall": None}
    ]


def test_an_id_survives_an_edit_elsewhere_in_the_book(study, tmp_path):
    edited = Study(shutil.copytree(study.root, tmp_path.resolve() / "edited"))
    text = BOOKS["twice"].replace("Trams rattled by.", "Trams and vans rattled by all day.")
    (edited.books_dir / "twice.txt").write_text(text, encoding="utf-8")
    build(edited)
    before, after = counted(study, "twice"), counted(edited, "twice")
    assert [row["finding_id"] for row in before] == [row["finding_id"] for row in after]
    assert before[1]["char_start"] < after[1]["char_start"]
    others = "from findings where work_id != 'twice'"
    assert query(edited, others) == query(study, others)


def test_detections_are_the_same_without_the_reference_table(sample_study, study_copy):
    (study_copy.root / "references.csv").unlink()
    study_copy.warehouse_file.unlink()
    build(study_copy)
    assert query(sample_study, "from findings where attestation = 'Attested'")
    assert not query(study_copy, "from findings where attestation = 'Attested'")
    for detected in (
        "from candidate_pairs order by all",
        "select * exclude (attestation, citations) from findings",
        "from finding_evidence order by all",
    ):
        assert query(study_copy, detected) == query(sample_study, detected) != []


def test_a_row_is_flagged_when_the_study_has_fitted_on_it(study_copy):
    keys = query(study_copy, "select reference_key from reference_matches where counts_for_recall")
    assert query(study_copy, "select fitted from recall_overall") == [{"fitted": 0}]
    study_copy.seeds_dir.mkdir(exist_ok=True)
    lines = ["reference_key", *(row["reference_key"] for row in keys[:3])]
    (study_copy.seeds_dir / "fitted_references.csv").write_text("\n".join(lines), encoding="utf-8")
    build(study_copy, select=["fitted_references", "reference_matches", "recall_overall"])
    assert query(study_copy, "select fitted from recall_overall") == [{"fitted": 3}]


def test_the_evidence_adds_up_to_the_score(sample_study):
    totals = query(
        sample_study,
        "select score, 1 / (1 + exp(-sum(points))) as from_points "
        "from findings left join finding_evidence using (finding_id) group by finding_id, score",
    )
    assert totals
    for total in totals:
        assert total["from_points"] == pytest.approx(total["score"], abs=0.005)


def test_every_recipe_in_the_manual_answers_on_the_sample(sample_study):
    page = (CHECKOUT / "docs" / "marts.md").read_text(encoding="utf-8")
    recipes = re.findall(r"```sql\n(.*?)```", page, re.DOTALL)
    assert recipes
    for recipe in recipes:
        assert query(sample_study, recipe), recipe
