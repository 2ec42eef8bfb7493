"""simplemma's English word list, in lower case."""

from collections.abc import Mapping
from functools import cache

from simplemma.strategies.dictionaries import DefaultDictionaryFactory


@cache
def _entries() -> Mapping[str, str]:
    return DefaultDictionaryFactory().get_dictionary("en")


def common_lemma(word: str) -> str | None:
    """The lemma of an ordinary English word."""
    lemma = _entries().get(word)
    return lemma.lower() if lemma and lemma.isalpha() else None


def proper_lemma(word: str) -> str | None:
    """The lemma of a word that the list has only with a capital."""
    lemma = _entries().get(word.capitalize())
    return lemma.lower() if lemma and lemma.isalpha() else None
