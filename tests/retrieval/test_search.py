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
CITATIONS = {
    "twenty-third Psalm": "Psalms 23:1",
    "one hundred and nineteenth psalm": "Psalms 119:1",
    "three-and-thirtieth Psalm": "Psalms 33:1",
    "104th PSALM": "Psalms 104:1",
    "Psalm 91": "Psalms 91:1",
    "Psalm xlvi": "Psalms 46:1",
    "fourth verse of the ninetieth Psalm": "Psalms 90:4",
    "ﬁfth chapter of St. Matthew": "Matthew 5:1",
    "2nd chapter of the Second Book of Kings": "2 Kings 2:1",
    "third chapter of the first epistle of John, and the second verse": "1 John 3:2",
    "II Sam. 1:20": "2 Samuel 1:20",
    "first chapter of Daniel Deronda": None,
    "second psalm": None,
    "ninetieth chapter of Ruth": None,
    "last chapter of Job": None,
    "psalm I liked": None,
}
CREW = ("lit his pipe", "went below", "asked for soup", "shut the hatch", "looked at the chart")
BOOKS = {name: text for name, (text, _) in ECHOES.items()} | {
    "repeat": "The wages of sin is death. The wages of sin is death, he told the mirror.",
    "saying": "All is vanity, said my aunt, and ordered a second hat.",
    "surname": "The old porter was called Enoch Grimshaw.",
    "no-surname": "The old porter was called Enoch.",
    "plain": "The train left at nine.",
    "twice": f"{PROVERB}\n\nCHAPTER II\n\nTrams rattled by. {PROVERB}",
    "long-clause": "When the auditors had gone home on the Friday we all agreed that the love of "
    "money is the root of all evil and went back to our desks without another word.",
    "parallel": "It is easier for a camel to go through the eye of a needle, she said.",
    "character": " ".join(f"At {hour} Ahab {act}." for act in CREW for hour in ("six", "ten") * 4),
    "citations": "\n\n".join(f"Then came the {words}, and tea." for words in CITATIONS),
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


def test_a_span_takes_in_the_shared_words_round_a_cue(study):
    [finding] = query(study, "from findings where work_id = 'saying'")
    assert finding["passage"] == "All is vanity"


def test_a_citation_is_read_in_words_or_figures(study):
    sql = """
        from findings
        semi join (from finding_evidence where evidence = 'citation') using (finding_id)
        where work_id = 'citations' and rating = 'Strong'
    """
    cited = {row["passage"]: row["verse_ref"] for row in query(study, sql)}
    assert cited == {words: verse for words, verse in CITATIONS.items() if verse}


def test_a_cited_chapter_is_not_passed_off_as_its_first_verse(study):
    rows = query(study, "from catalogue where work_id = 'citations'")
    notes = {row["verse_ref"]: row["notes"] for row in rows}
    assert notes["Psalms 23:1"] == "The whole chapter is cited"
    assert notes["Psalms 90:4"] != notes["Psalms 23:1"]


def test_an_echo_said_again_at_once_is_two_findings(study):
    assert [row["passage"] for row in rated(study, "repeat")] == ["The wages of sin is death"] * 2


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


def test_a_name_with_a_surname_is_a_persons(study):
    assert rated(study, "no-surname")
    assert rated(study, "surname") == []


def test_only_a_signposted_echo_is_a_reference(study):
    works = ("signposted", "citation", "rare-name", "long-clause")
    kinds = [rated(study, work)[0]["allusion_type"] for work in works]
    assert kinds == ["reference", "reference", "reference", "allusion"]


def test_every_kind_of_evidence_has_a_weight(study):
    columns = {row["column_name"] for row in query(study, "describe pair_evidence")}
    weighted = {row["evidence"] for row in query(study, "from score_weights")}
    assert columns - {"pair_number"} == weighted - {"meaning"}
