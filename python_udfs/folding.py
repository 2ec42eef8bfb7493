"""Reduce a word to the form in which two printings of it are equal."""

import unicodedata

_PLAIN_LETTERS = str.maketrans(
    {"æ": "ae", "œ": "oe", "ø": "o", "’": "'", "‘": "'", "ʼ": "'", "`": "'", "´": "'"}
)
_ACCENTS_AND_INVISIBLES = {"Mn", "Cf"}


def fold(word: str) -> str:
    """Lower case, with no accents, ligatures, soft hyphens or curly apostrophes."""
    if word.isascii():
        return word.lower().replace("`", "'")
    letters = unicodedata.normalize("NFKD", word.translate(_PLAIN_LETTERS)).casefold()
    kept = (c for c in letters if unicodedata.category(c) not in _ACCENTS_AND_INVISIBLES)
    return "".join(kept).translate(_PLAIN_LETTERS)
