import random
from pathlib import Path

import pytest

from python_udfs.errors import AlludeError
from python_udfs.sources import load_source
from python_udfs.sources.source import place_of
from python_udfs.tables import read_table

NUMERALS = {100: "c", 90: "xc", 50: "l", 40: "xl", 10: "x", 9: "ix", 5: "v", 4: "iv", 1: "i"}


@pytest.fixture(scope="module")
def kjv():
    return load_source("kjv", Path())


@pytest.fixture(scope="module")
def ids(kjv):
    return kjv.verses["verse_id"].to_pylist()


def roman(number):
    value = next((value for value in NUMERALS if value <= number), 0)
    return NUMERALS[value] + roman(number - value) if value else ""


@pytest.mark.parametrize(
    ("text", "verse"),
    [
        ("Philemon 1:9", 57001009),
        ("Phil. 1:9", 50001009),
        ("I John 4:18", 62004018),
        ("John 4:18", 43004018),
        ("Judg. 1:13", 7001013),
        ("Jude 13", 65001013),
        ("3 John 4", 64001004),
        ("Obad. v. 3", 31001003),
        ("Ps. xxiii. 4", 19023004),
        ("PSALM XXIII, 4", 19023004),
        ("Matt. v. 5", 40005005),
        ("1Cor13.12", 46013012),
        ("Gen.1.1", 1001001),
        ("2nd Kings 2:11", 12002011),
        ("Second Samuel, chapter 12, verse 7", 10012007),
        ("Song of Songs 2:12b", 22002012),
        ("The Gospel according to St. Luke 15:23 (KJV)", 42015023),
        ("cf. Isaiah 40:6.", 23040006),
        ("Ｊｏｂ １：１５", 18001015),
    ],
)
def test_one_verse(kjv, text, verse):
    assert kjv.parse_reference(text) == [(verse, verse)]


@pytest.mark.parametrize(
    ("text", "count"),
    [("Job\u202f1:15\u201116", 2), ("Matt. 9:37\u201310:1", 3), ("Ruth 1-2", 45), ("Jude", 25)],
)
def test_a_range(kjv, ids, text, count):
    [(first, last)] = kjv.parse_reference(text)
    assert ids.index(last) - ids.index(first) + 1 == count


@pytest.mark.parametrize(
    ("text", "meaning"),
    [
        ("Job 1:15, 17; 2:9", "Job 1:15|Job 1:17|Job 2:9"),
        ("Matt. 7:6 and 1 Pet. 5:8", "Matthew 7:6|1 Peter 5:8"),
        ("John 3:16, 1 John 4:8", "John 3:16|1 John 4:8"),
        ("Ps. liv. 2; lv. 6", "Psalms 54:2|Psalms 55:6"),
        ("Ps 119:105-12", "Psalms 119:105-112"),
        ("Jonah 1:15ff.", "Jonah 1:15-17"),
        ("Jonah 1:15f.", "Jonah 1:15-16"),
        ("Jude 12-13", "Jude 1:12-13"),
        ("Luke 2:1\nMark 1:1", "Luke 2:1|Mark 1:1"),
    ],
)
def test_lists_and_shorthand(kjv, text, meaning):
    ranges = [kjv.format_range(*verses) for verses in kjv.parse_reference(text)]
    assert "|".join(ranges) == meaning


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Jude 26", "No such verse.*ends at verse 25"),
        ("Ruth 5:1", "Ruth ends at chapter 4"),
        ("Genesis 1:0", "No such verse"),
        ("Genesis 0", "No such verse"),
        ("Tobit 1:1", "lacks Tobit"),
        ("Job 1:16-15", "ends before it begins"),
        ("Kings 2:11", "say which book"),
        ("Ju 1:1", "could be"),
        ("Hezekiah 1:1", "no book of the Bible"),
        ("Job 1:", "a number is missing"),
        ("Job 1,15", "write ':'"),
        ("", "names no book"),
        ("Job 1:1; " * 1_000, "too long"),
    ],
    ids=lambda value: value[:20],
)
def test_a_bad_reference_says_why(kjv, text, cause):
    with pytest.raises(AlludeError, match=cause):
        kjv.parse_reference(text)


def test_any_range_survives_formatting(kjv, ids):
    generator = random.Random(1)
    for _ in range(1_000):
        start = generator.randrange(len(ids))
        end = min(start + generator.choice([0, 1, 9, 40, 2_000]), len(ids) - 1)
        verses = ids[start], ids[end]
        assert kjv.parse_reference(kjv.format_range(*verses)) == [verses]


def test_any_verse_is_read_in_any_style(kjv, ids):
    generator = random.Random(2)
    books = {}
    for verse in ids:
        books.setdefault(verse // 1_000_000, []).append(verse)
    for verses in list(books.values()) * 30:
        verse = generator.choice(verses)
        place = place_of(verse)
        ordinal = generator.choice([str(place.book.ordinal), roman(place.book.ordinal)])
        book = f"{ordinal if place.book.ordinal else ''} {generator.choice(place.book.spellings)}"
        style = generator.choice(
            ["{0} {1}:{3}", "{0}. {1}.{3}", "{0}. {2}. {3}", "{0}\xa0{1} : {3}"]
        )
        text = style.format(book, place.chapter, roman(place.chapter), place.verse)
        text = generator.choice([str.lower, str.upper, str.title])(text)
        assert kjv.parse_reference(text) == [(verse, verse)], text


def test_any_text_gives_real_verses_or_a_clear_error(kjv, ids):
    generator, known, parsed = random.Random(3), set(ids), 0
    scraps = [
        *[
            "0",
            "1",
            "2",
            "3",
            "15",
            "999",
            "4444",
            ":",
            ".",
            ",",
            ";",
            "-",
            "–",
            "ff",
            "f",
            "v",
            "i",
            "xl",
            "²",
            "٣",
            "(",
            "and",
            "Job",
            "Jude",
            "John",
        ],
        " ",
    ]
    for _ in range(4_000):
        text = "Ps " + generator.choice(["", " "]).join(generator.choices(scraps, k=4))
        try:
            ranges = kjv.parse_reference(text)
        except AlludeError:
            continue
        parsed += 1
        assert all(first <= last and {first, last} <= known for first, last in ranges), text
    assert parsed > 100


def test_scholars_references_give_their_verses(kjv, shared_dir):
    columns = {"verses": [], "verse_ids": []}
    for row in read_table(shared_dir / "data/gold/references.csv", columns, list(columns)):
        labelled = [part.split("-") for part in row.values["verse_ids"].split()]
        expected = {(int(ends[0]), int(ends[-1])) for ends in labelled}
        assert set(kjv.parse_reference(row.values["verses"])) == expected
