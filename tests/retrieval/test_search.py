"""What the ranked method finds, with no vectors, in one study of very short books."""

import pytest

from tests.support import make_study, query, run_allude

PROVERB = "She muttered that pride goeth before destruction."
ECHOES = {
    "whole-file": ("A soft answer turneth away wrath", "Proverbs 15:1"),
    "one-sentence": (
        "The partners had sown the wind, and they shall reap the whirlwind, said my aunt.",
        "Hosea 8:7",
    ),
    "old-spelling": ("For what is a man profited, if hee gaine the whole worlde?", "Matthew 16:26"),
    "swapped-word": ("Man shall not live by toast alone, said the cook.", "Matthew 4:4"),
    "customary-name": ("He came home in June, the prodigal son, and was fed.", "Luke 15"),
    "rare-name": ("The old porter was a very Methuselah.", "Genesis 5:27"),
    "citation": ("On the wall hung a card that said only Job 14:7 in red.", "Job 14:7"),
    "roman-citation": ("He preached on 1 Cor. xiii. 11 for an hour.", "1 Corinthians 13:11"),
    "two-verses": (
        "He would recite it. The Lord is my shepherd; I shall not want. He maketh me to lie down "
        "in green pastures. Then he slept.",
        "Psalms 23:1-2",
    ),
}
CREW = ("lit his pipe", "went below", "asked for soup", "shut the hatch", "looked at the chart")
BOOKS = {name: text for name, (text, _) in ECHOES.items()} | {
    "plain": "The train left at nine.",
    "twice": f"{PROVERB}\n\nCHAPTER II\n\nTrams rattled by. {PROVERB}",
    "long-clause": "When the auditors had gone home on the Friday we all agreed that the love of "
    "money is the root of all evil and went back to our desks without another word.",
    "parallel": "It is easier for a camel to go through the eye of a needle, she said.",
    "character": " ".join(f"At {hour} Ahab {act}." for act in CREW for hour in ("six", "ten") * 4),
    "signposted": "As the scripture says, the wages of sin is death.",
}


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    study = make_study(tmp_path_factory.mktemp("search"), BOOKS)
    result = run_allude("run", "--study", study.root)
    assert result.exit_code == 0, result.output
    return study


def rated(study, work):
    sql = "from findings where work_id = ? and rating != 'Weak' order by char_start"
    return query(study, sql, [work])


def test_each_kind_of_echo_is_found_with_its_verse(study):
    found = {
        work: [(row["verse_ref"], row["alternative_refs"]) for row in rated(study, work)]
        for work in ECHOES
    }
    missed = {work: found[work] for work, (_, ref) in ECHOES.items() if ref not in str(found[work])}
    assert missed == {}
    assert {len(findings) for findings in found.values()} == {1}


def test_a_span_is_tight_round_its_echo(study):
    [whole] = rated(study, "whole-file")
    assert (whole["char_start"], whole["char_end"]) == (0, 32)
    assert whole["connection_type"] == "direct quotation"
    [inside] = rated(study, "long-clause")
    assert inside["passage"] == "the love of money is the root of all evil"
    assert rated(study, "citation")[0]["passage"] == "Job 14:7"


def test_plain_prose_has_no_findings(study):
    assert query(study, "from findings where work_id = 'plain'") == []


def test_an_echo_said_twice_is_two_findings(study):
    assert [row["passage"] for row in rated(study, "twice")] == [
        "pride goeth before destruction"
    ] * 2


def test_parallel_verses_are_alternatives_on_one_finding(study):
    [finding] = rated(study, "parallel")
    named = f"{finding['verse_ref']} {finding['alternative_refs']}"
    assert "Matthew 19:24" in named and "Mark 10:25" in named


def test_a_character_with_a_biblical_name_does_not_flood_the_findings(study):
    assert len(rated(study, "character")) <= 1


def test_only_a_signposted_echo_is_a_reference(study):
    works = ("signposted", "citation", "rare-name", "long-clause")
    kinds = [rated(study, work)[0]["allusion_type"] for work in works]
    assert kinds == ["reference", "reference", "reference", "allusion"]


def test_every_kind_of_evidence_has_a_weight(study):
    columns = {row["column_name"] for row in query(study, "describe pair_evidence")}
    weighted = {row["evidence"] for row in query(study, "from score_weights")}
    assert columns - {"pair_number"} == weighted - {"meaning"}
