import random

from python_udfs.review_anchors import EditedText, make_anchor

REFRAIN = "vanity of vanities"
FIRST = f"At dawn the old clerk sighed {REFRAIN} and sharpened all his pens again."
SECOND = f"By night his widow murmured {REFRAIN} over the cold grate of their parlour."


def anchor_in(text, sentence, words=REFRAIN):
    start = text.index(sentence) + sentence.index(words)
    return make_anchor(text, start, start + len(words))


def test_a_deleted_passage_is_not_taken_for_its_repetition():
    anchor = anchor_in(f"{FIRST} {SECOND}", FIRST)
    assert EditedText(SECOND).locate(anchor) is None


def test_a_passage_is_found_after_rewrapping_and_after_a_misprint_is_mended():
    misprinted = FIRST.replace("vanities", "vanitles")
    for old, words, new in [
        (FIRST, REFRAIN, FIRST.replace(" ", "\n").upper()),
        (misprinted, "vanity of vanitles", FIRST),
    ]:
        start, end = EditedText(new).locate(anchor_in(old, old, words))
        assert new[start:end].lower().split() == REFRAIN.split()


def test_edits_elsewhere_never_move_a_review_to_another_occurrence():
    chance = random.Random(7)
    words = ["salt", "rope", "🐳", "café", "tide", "gull", "mast", "don’t", "keel", "fog", "oar"]

    def sentence():
        before, after = (" ".join(chance.choices(words, k=10)) for _ in range(2))
        return f"{before} {REFRAIN} {after}."

    for _ in range(100):
        sentences = [sentence() for _ in range(6)]
        reviewed = chance.choice(sentences)
        anchor = anchor_in(" ".join(sentences), reviewed)
        kept = [each for each in sentences if each == reviewed or chance.random() < 0.6]
        edited = "\n".join(chance.sample([*kept, sentence()], k=len(kept) + 1))
        start = edited.index(reviewed) + reviewed.index(REFRAIN)
        assert EditedText(edited).locate(anchor) == (start, start + len(REFRAIN))
