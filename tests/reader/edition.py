"""A small study with the awkward things in it that real books have."""

from tests.support import query

MARKUP = '</script><img src=x onerror="document.title=1"><b>&amp;'
TITLE = f"Tales & {MARKUP} $name"
PRIDE = "pride goeth before destruction"
SECRET = "the harbour master kept seventeen marmalade cats in the loft above the sail maker"

# The whales take two UTF-16 units each, and the marts count them as one.
VOYAGE = f"""CHAPTER 1. Ashore

The sign of the inn read 🐳🐳 {MARKUP} and nobody had ever asked why. It was said that
{SECRET}, and fed them on herring.

She muttered that {PRIDE}. Then she bolted the shutters and counted the takings twice.

The cook only shrugged. A soft answer turneth away wrath. He went back to his onions.

CHAPTER 2. Afloat

The partners had sown the wind, and they shall reap the whirlwind, said my aunt.

A gull 🐦 came back at dusk with a sprig in its bill, and the mate thought well of it.
The boy had lent his boat to a stranger and never saw it again.

CHAPTER 3. Home

The parson read it out slowly: For I am persuaded, that neither death, nor life, nor angels, nor
principalities, nor powers, nor things present, nor things to come, nor height, nor depth, nor any
other creature, shall be able to separate us from the love of God. Nobody stirred.
"""

BOOKS = {
    "voyage #1?.txt": VOYAGE,
    "=draft.txt": "=Neither cast ye your pearls\x0cbefore swine\x0b\x1a, he wrote on the slate.",
    "train.txt": "The train left at nine.",
}
WORK = "voyage #1?"
REFERENCES = [
    ("work", "passage", "verses", "connection_type", "citation"),
    (WORK, PRIDE, "Proverbs 16:18", "direct quotation", "A note <i>in</i> the test"),
    (WORK, "lent his boat to a stranger", "Obadiah 1:7", "direct quotation", "Another"),
]


def finding(study, words):
    """The best finding whose passage has these words."""
    sql = "from findings where contains(passage, ?) order by score desc limit 1"
    return query(study, sql, [words])[0]
