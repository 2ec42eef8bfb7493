import csv
import random

import pytest

from python_udfs.folding import fold
from python_udfs.lemmas.vocabulary import vocabulary
from python_udfs.seeds import shipped_seed

with shipped_seed("archaic_forms").open(encoding="utf-8") as file:
    SEED = {row["form"]: row["lemma"] for row in csv.DictReader(file)}
NAMES = {"bethel", "judas", "juda", "media", "philistine", "philistines"}


def pieces(*forms):
    return vocabulary(forms, SEED, NAMES, NAMES).to_pylist()


def lemmas(form):
    return " ".join(piece["lemma"] for piece in pieces(form))


@pytest.mark.parametrize(
    ("form", "expected"),
    [
        *[("goeth", "go"), ("sitteth", "sit"), ("crieth", "cry"), ("calledst", "call")],
        *[("hasteth", "haste"), ("hast", "have"), ("spake", "speak"), ("thee", "you")],
        *[
            ("look'd", "look"),
            ("cry’d", "cry"),
            ("heauen", "heaven"),
            ("wildernesse", "wilderness"),
        ],
        *[("Cæsar", "caesar"), ("ﬂesh", "flesh"), ("GOETH", "go"), ("Lord's", "lord")],
        *[("blessings", "bless"), ("living", "live"), ("evening", "evening"), ("thing", "thing")],
        *[("don't", "do not"), ("cannot", "can not"), ("tis", "it be"), ("tares", "tare")],
        *[("Beth-el", "bethel"), ("Judas", "judas"), ("Media", "media")],
        *[("Philistines", "philistine"), ("wilder-\nness", "wilderness")],
    ],
)
def test_a_form_has_its_lemmas(form, expected):
    assert lemmas(form) == expected


@pytest.mark.parametrize(
    "spellings",
    [
        ("honour", "honor"),
        ("baptize", "baptised"),
        ("shew", "show"),
        ("stumblingblock", "stumbling-block"),
        ("plowshares", "ploughshare"),
    ],
)
def test_spellings_of_one_word_meet(spellings):
    assert len(set(map(lemmas, spellings))) == 1


def test_each_piece_of_a_form_is_cut_where_its_word_is_printed():
    chance = random.Random(1611)
    words = ["sea", "Cæsar", "don’t", "ﬂesh", "cafe\u0301", "cannot", "GOETH", "wil\xadder", "x"]
    joints = ["-", "‑", "-\n", "-\r\n  "]
    forms = {
        chance.choice(joints).join(chance.choices(words, k=chance.randint(1, 4)))
        for _ in range(400)
    }
    rows = pieces(*forms)
    assert {row["form"] for row in rows} == forms
    for row in rows:
        printed = row["form"][row["piece_start"] : row["piece_end"]]
        assert [c for c in fold(printed) if c.isalpha()] == [c for c in row["word"] if c.isalpha()]
