import csv
import re
from collections import Counter, defaultdict

import pytest

from python_udfs.folding import fold
from python_udfs.sources.packaged_bibles import find_bible
from python_udfs.study import PROJECT_DIR


def read(path):
    with (PROJECT_DIR / path).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def repeated(values):
    return [value for value, count in Counter(values).items() if count > 1]


EPISODES = read("seeds/episodes.csv")
NAMES = read("seeds/bible_names.csv")
SYNONYMS = read("seeds/synonyms.csv")
ECHOES = read("benchmarks/modern_echoes.csv")
# Tradition attaches these to a chapter that spells them otherwise or leaves them unnamed.
NAMED_ELSEWHERE = (
    "Abraham, Amalekite, Babylonish, Beelzebub, Elias, Gibeonite, Gomorrha, Ishmael, Ishmaelite, "
    "Israelite, Jeremiah, Jonas, Magdalene, Melchisedec, Melchizedek, Messiah, Moloch, Nativity, "
    "Paradise, Paul, Rachel, Rebecca, Red Sea, Salome, Tabor, Tyre"
)


@pytest.fixture(scope="module")
def kjv():
    return find_bible("kjv").load()


@pytest.fixture(scope="module")
def verse_texts(kjv):
    return {verse["verse_id"]: verse["verse_text"] for verse in kjv.verses.to_pylist()}


def words(text):
    return " ".join(re.findall("[a-z]+", fold(text).replace("-", "").replace("–", "")))


def test_every_cited_verse_exists(verse_texts):
    cited = [row["key_verse"] for row in NAMES + EPISODES]
    cited += [row[end] for row in EPISODES for end in ("first_verse", "last_verse")]
    assert [verse for verse in cited if int(verse) not in verse_texts] == []


def test_an_episode_holds_its_key_verse_and_stays_in_one_book():
    for row in EPISODES:
        first, key, last = (int(row[f"{end}_verse"]) for end in ("first", "key", "last"))
        assert first <= key <= last, row["episode"]
        assert first // 1_000_000 == last // 1_000_000, row["episode"]


def test_cues_are_well_formed_and_not_repeated_within_an_episode():
    for row in EPISODES:
        cues = row["cues"].split("|")
        terms = [term for cue in cues for term in cue.split(" + ")]
        assert all(term and term == term.strip() and "+" not in term for term in terms), row
        assert repeated(map(fold, cues)) == [], row["episode"]


def test_a_name_the_bible_uses_stands_in_the_chapter_cited_for_it(kjv):
    chapters = defaultdict(str)
    for verse in kjv.verses.to_pylist():
        chapters[verse["verse_id"] // 1_000] += (
            f" {words(verse['book'])} {words(verse['verse_text'])} "
        )
    bible = "".join(chapters.values())
    absent = set()
    for row in NAMES:
        name, chapter = words(row["name"]), int(row["key_verse"]) // 1_000
        is_present = f" {name}" in chapters[chapter]
        if not is_present and f" {name} " in bible:
            absent.add(row["name"])
    assert absent == set(NAMED_ELSEWHERE.split(", "))


@pytest.mark.parametrize(
    "rows, key",
    [
        (EPISODES, ["episode", "key_verse"]),
        (NAMES, ["name", "key_verse"]),
        (SYNONYMS, ["word", "source_word"]),
        (ECHOES, ["passage"]),
    ],
    ids=["episodes", "bible_names", "synonyms", "modern_echoes"],
)
def test_rows_are_complete_and_distinct(rows, key):
    assert [row for row in rows if None in row or not all(row.values())] == []
    assert repeated(tuple(fold(row[column]) for column in key) for row in rows) == []


def test_a_name_is_everyday_in_all_its_rows_or_in_none():
    flags = {(row["name"], row["is_everyday"]) for row in NAMES}
    assert {flag for _, flag in flags} == {"true", "false"}
    assert repeated(name for name, _ in flags) == []


def test_a_synonym_is_another_word():
    assert [row for row in SYNONYMS if row["word"] == row["source_word"]] == []
    assert {row["relation"] for row in SYNONYMS} == {"synonym", "derivation"}


def test_modern_echoes_cite_real_verses_and_cover_each_kind_equally(kjv):
    assert all(kjv.parse_reference(row["verses"]) for row in ECHOES)
    kinds = ["embedded", "substitution", "inversion", "derivation", "imagery", "motif"]
    assert Counter(row["kind"] for row in ECHOES) == dict.fromkeys(kinds, 25)
