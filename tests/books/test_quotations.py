import random
import unicodedata

import pytest

from python_udfs.quotations import MAX_ELLIPSIS_GAP, QuotationIndex
from python_udfs.tables import read_table

TEXT = (
    "🐋 “Render,” said he, “to-day unto Cæsar the ﬁrst things that are Cæ-\nsar’s; and be\xadgin "
    "anew.” He walked on. He can’t stay, he walked on & on."
)


def located(text, quotation):
    return [text[start:end] for start, end in QuotationIndex(text).locate(quotation)]


@pytest.mark.parametrize(
    ("quotation", "passages"),
    [
        ("RENDER said he", ["Render,” said he"]),
        ("today unto Caesar the first", ["to-day unto Cæsar the ﬁrst"]),
        ("are Caesar's: and begin", ["are Cæ-\nsar’s; and be\xadgin"]),
        ("'Render ... unto Caesar'", ["Render,” said he, “to-day unto Cæsar"]),
        ("… things [. . .] anew …", ["things that are Cæ-\nsar’s; and be\xadgin anew"]),
        ("[t]he first things", ["the ﬁrst things"]),
        ("said [the curate] to day", ["said he, “to-day"]),
        ("on and on", ["on & on"]),
        ("he walked on", ["He walked on", "he walked on"]),
        ("begin a new", []),
        ("he can", []),
        ("ender said", []),
        ("anew ... Render", []),
        ("...", []),
    ],
)
def test_a_quotation_is_found_however_it_is_copied(quotation, passages):
    assert located(TEXT, quotation) == passages


def test_an_ellipsis_stands_for_a_limited_stretch():
    assert located("pearls" + " " * MAX_ELLIPSIS_GAP + "swine", "pearls ... swine")
    assert not located("pearls" + " " * (MAX_ELLIPSIS_GAP + 1) + "swine", "pearls ... swine")


def test_a_search_can_be_kept_to_a_stretch():
    assert QuotationIndex("rain, rain, rain").locate("rain", 5, 11) == [(6, 10)]


@pytest.mark.parametrize("seed", range(10))
def test_offsets_cut_out_exactly_the_quoted_words(seed):
    generator = random.Random(seed)
    printings = [
        str,
        str.upper,
        lambda word: unicodedata.normalize("NFD", word),
        lambda word: word.replace("fi", "ﬁ").replace("ae", "æ").replace("'", "’"),
        lambda word: f"{word[:2]}\xad{word[2:]}",
        lambda word: f"{word[:2]}-\n{word[2:]}",
    ]
    gaps = [" ", ", ", "\n", "—", ".” “", "\xa0", " 🐋 ", "\x0c", "\n\n  "]
    words = generator.choices(["fire", "caesar", "café", "naïve", "lord's", "the", "rain"], k=300)
    text, spans = "", []
    for word in words:
        printed = generator.choice(printings)(word)
        spans.append((len(text), len(text) + len(printed)))
        text += printed + generator.choice(gaps)
    index = QuotationIndex(text)
    for _ in range(30):
        length = generator.randint(2, 6)
        quoted = words[(first := generator.randrange(len(words) - length)) : first + length]
        starts = [n for n in range(len(words)) if words[n : n + length] == quoted]
        assert index.locate(" ".join(quoted)) == [
            (spans[n][0], spans[n + length - 1][1]) for n in starts
        ]


def test_scholars_passages_are_found_where_they_were_noted(shared_dir):
    gold = shared_dir / "data" / "gold"
    index = QuotationIndex((gold / "texts" / "moby-dick.txt").read_text(encoding="utf-8"))
    rows = [row.values for row in read_table(gold / "references.csv", {"work": []}, ["work"])]
    rows = [row for row in rows if row["work"] == "moby-dick"]
    assert len(rows) == 124
    for row in rows:
        start, end = int(row["char_start"]), int(row["char_end"])
        assert any(start <= a < b <= end for a, b in index.locate(row["passage"])), row["passage"]
