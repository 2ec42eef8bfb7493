"""A made-up catalogue with the counts of Cameron (2026) must give back that paper's tables."""

import csv
from itertools import product
from string import ascii_lowercase

import duckdb
import pyarrow as pa
import pytest

from tests.support import make_study, query
from warehouse.build import build

# Attested and found, attested and missed, unattested.
ALLUSIONS = {
    "register collision": (4, 1, 17),
    "direct quotation": (6, 2, 1),
    "inverted allusion": (13, 9, 31),
    "thematic transplantation": (16, 12, 86),
    "verbal echo": (15, 15, 66),
    "parodic homage": (5, 7, 18),
    "transformed imagery": (3, 7, 15),
}
SIGNPOSTED = (6, 3, 6)
NOT_TEXTUAL = (5, 50, 100)
DUPLICATES = 8
# Allusions go to the early work and the Old Testament, the rest to the late and the New.
VERSES = {"early": ("Genesis 1:3", 1001003), "late": ("John 11:35", 43011035)}


def made_up_catalogue():
    """The works' texts, the reference table and the judges' claims."""
    groups = [("early", kind, True, False, counts) for kind, counts in ALLUSIONS.items()]
    groups.append(("late", "direct quotation", True, True, SIGNPOSTED))
    groups.append(("late", "thematic transplantation", False, False, NOT_TEXTUAL))
    names = ("zq" + "".join(letters) for letters in product(ascii_lowercase, repeat=2))
    texts, references, claims = dict.fromkeys(VERSES, ""), [], []
    for work, kind, textual, signposted, counts in groups:
        verse_ref, verse_id = VERSES[work]
        for fate, count in zip(("found", "missed", "unattested"), counts, strict=True):
            for _ in range(count):
                passage = f"Trams rattled past {next(names)}"
                start = len(texts[work])
                texts[work] += f"{passage}.\n"
                if fate != "unattested":
                    references.append([work, passage, verse_ref, kind, textual, signposted])
                if fate != "missed":
                    claims.append(
                        {
                            "track": "cascade",
                            "work_id": work,
                            "char_start": start,
                            "char_end": start + len(passage),
                            "passage": passage,
                            "source_id": "kjv",
                            "verse_start": verse_id,
                            "verse_end": verse_id,
                            "claimed_ref": verse_ref,
                            "source_quote": None,
                            "score": 0.9,
                            "rating": "Strong",
                            "connection_type": kind,
                            "allusion_type": "reference" if signposted else "allusion",
                            "is_textual": textual,
                            "notes": "A detailed analysis.",
                        }
                    )
    return texts, references, claims


def claims_that_must_not_count(texts, first):
    """Each stands on the first missed reference, and would raise recall if it counted."""
    passage = texts["early"].splitlines()[4].rstrip(".")
    start = texts["early"].index(passage)
    claim = first | {"passage": passage, "char_start": start, "char_end": start + len(passage)}
    return [
        claim | {"source_quote": "Let the trams be gathered together"},
        claim | {"source_quote": "In the beginning God created the heaven"},
        claim | {"verse_start": None, "verse_end": None, "claimed_ref": "Genesis 51:1"},
        claim | {"char_start": None, "char_end": None, "passage": "No such words"},
        claim | {"rating": "Weak", "source_quote": "Let there be light"},
    ]


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    texts, references, claims = made_up_catalogue()
    second_opinion = {"track": "long_context", "connection_type": "verbal echo", "notes": "Brief."}
    claims += [claim | second_opinion for claim in claims[:DUPLICATES]]
    claims += claims_that_must_not_count(texts, claims[0])

    study = make_study(tmp_path_factory.mktemp("paper"), texts)
    (study.root / "works.csv").write_text("work,year,period\nearly,1965,App\nlate,2006,Late\n")
    with (study.root / "references.csv").open("w", encoding="utf-8", newline="") as file:
        header = ["work", "passage", "verses", "connection_type", "textual", "signposted"]
        csv.writer(file).writerows([header, *references, ["early", "Trams", "Jude 26"]])

    build(study, select=["+local_claims", "+judged_claims", "+work_chunks"])
    with duckdb.connect(study.warehouse_file) as warehouse:
        warehouse.register("made_up", pa.Table.from_pylist(claims))
        warehouse.execute(
            "delete from local_claims; insert into judged_claims by name "
            "select row_number() over () as claim_id, * from made_up"
        )
    build(study, exclude=["+local_claims", "+judged_claims", "+work_chunks"])
    return study


def rows(study, sql):
    return [tuple(row.values()) for row in query(study, sql)]


def test_the_table_by_type_is_the_papers(study):
    table = "total, attested, unattested, found, missed, round(100 * recall) from catalogue_by_type"
    assert rows(study, f"select connection_type, {table}") == [
        ("register collision", 22, 5, 17, 21, 1, 80),
        ("direct quotation", 9, 8, 1, 7, 2, 75),
        ("inverted allusion", 53, 22, 31, 44, 9, 59),
        ("thematic transplantation", 114, 28, 86, 102, 12, 57),
        ("verbal echo", 96, 30, 66, 81, 15, 50),
        ("parodic homage", 30, 12, 18, 23, 7, 42),
        ("transformed imagery", 25, 10, 15, 18, 7, 30),
    ]


def test_the_recall_marts_give_the_papers_recalls(study):
    by_type = rows(study, "select round(100 * recall) from recall_by_type")
    assert [recall for (recall,) in by_type] == [80, 75, 59, 57, 50, 42, 30]
    (overall,) = query(study, "from recall_overall")
    assert (overall["found"], overall["attested"], overall["problem_rows"]) == (62, 115, 1)
    assert (overall["recall_low"], overall["recall_high"]) == pytest.approx(
        (0.4482, 0.6275), abs=1e-4
    )
    assert rows(study, "select work_id, found, attested, all_attested from recall_by_work") == [
        ("early", 62, 115, 115),
        ("late", 0, 0, 64),
    ]


def test_the_funnel_narrows_as_the_papers_does(study):
    table = "select stage, total, attested, unattested, found, missed from catalogue_funnel"
    assert rows(study, table) == [
        ("connections", 519, 179, 340, 413, 106),
        ("textual", 364, 124, 240, 308, 56),
        ("signposted references", 15, 9, 6, 12, 3),
        ("allusions", 349, 115, 234, 296, 53),
    ]


def test_the_tables_by_work_period_and_book_part_the_same_connections(study):
    assert rows(study, "select work_id, total, found, signposted from catalogue_by_work") == [
        ("early", 349, 296, 0),
        ("late", 15, 12, 15),
    ]
    periods = "select period, sum(total), round(sum(share), 9) from types_by_period group by all"
    assert sorted(rows(study, periods)) == [("App", 349, 1), ("Late", 15, 1)]
    assert rows(study, "select book, total from shares_by_book") == [
        ("Genesis", 349),
        ("John", 170),
    ]
    assert rows(study, "select testament, share from shares_by_testament") == [
        ("Old", 349 / 519),
        ("New", 170 / 519),
    ]


def test_duplicates_are_kept_and_give_their_track_to_the_finding(study):
    assert rows(study, "select detection, findings from track_overlap") == [
        ("Pipeline", 413 - DUPLICATES),
        ("Pipeline+Gemini", DUPLICATES),
    ]
    duplicates = """
        select duplicate.duplicate_reason, duplicate.is_counted, kept.connection_type
        from catalogue as duplicate
        join findings as kept on duplicate.duplicate_of = kept.finding_id
    """
    assert rows(study, duplicates) == [("another classification", False, "register collision")] * 8


def test_an_invented_claim_stays_visible_with_its_reason(study):
    unverified = "select verification_problem, is_counted from findings where not is_verified"
    assert sorted(rows(study, unverified)) == [
        ("No such verse: Genesis 51:1.", False),
        ("The quotation is not in Genesis 1:3. Its words stand in Genesis 1:1.", False),
        ("The quotation is not in Genesis 1:3. No verse holds any fragment of it.", False),
        ("The quoted passage is not in the work.", False),
    ]


def test_every_miss_is_audited_and_listed_but_a_bad_row_is_not(study):
    missed = rows(study, "select entry_id, verse_text from catalogue where status = 'Missed'")
    audited = rows(study, "select reference_id from miss_audit")
    assert len(audited) == 106
    assert {entry for entry, _ in missed} == {entry for (entry,) in audited}
    assert "Jesus wept." in {text for _, text in missed}
    assert rows(study, "select row_number, problem_kind from reference_problems") == [
        (181, "no such verse")
    ]
