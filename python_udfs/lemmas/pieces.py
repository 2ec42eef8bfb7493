"""Cut a printed form, such as `sea-shore` or `don't`, into the words it holds."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from python_udfs.folding import fold
from python_udfs.lemmas.dictionary import proper_lemma
from python_udfs.lemmas.lemmatiser import Lemmatiser

_PART = re.compile(r"[^-‐‑\s]+")
_SOFT_BREAK = re.compile("\xad\\s*")
_CLITICS = {"n't": "not", "'ll": "will", "'ve": "have", "'re": "be", "'m": "be"}
_PRONOUNS = ("i", "you", "he", "she", "it", "we", "they", "who", "that", "there", "what", "here")
_CLITICS_OF_PRONOUNS = {"'d": "would", "'s": "be"}
_SHORTEST_FREE_PART = 3
_LONGEST_HEAD = 200  # It keeps an endless chain of syllables from costing quadratic time.


class Piece(NamedTuple):
    start: int  # within the form
    end: int
    word: str
    lemma: str


def joined(form: str) -> str:
    """The form folded, with no hyphen or line break."""
    return fold("".join(_PART.findall(form)))


def split_form(
    form: str, lemmatiser: Lemmatiser, phrases: Mapping[str, list[Piece]]
) -> list[Piece]:
    """`phrases` are the forms that a seed cuts, such as `cannot`."""
    return [
        piece._replace(
            start=start + _printed_offset(part, piece.start),
            end=start + _printed_offset(part, piece.end),
        )
        for start, part in _parts(form, lemmatiser, phrases)
        for piece in _words(joined(part), lemmatiser, phrases)
    ]


def _parts(
    form: str, lemmatiser: Lemmatiser, phrases: Mapping[str, list[Piece]]
) -> list[tuple[int, str]]:
    """A hyphen may be the printer's, so it parts only what makes no known word when joined."""
    unbroken = _SOFT_BREAK.sub(lambda found: "\xad" * len(found[0]), form)
    parts = [(found.start(), found[0]) for found in _PART.finditer(unbroken)]
    if "\n" in unbroken:
        parts = _rejoined(parts, unbroken, lemmatiser)
    if len(parts) == 1:
        return parts
    whole = joined(form).removesuffix("'s")
    if whole in phrases or lemmatiser.is_known(whole) or whole.endswith(tuple(_CLITICS)):
        return [(0, form)]
    words = (joined(part).removesuffix("'s") for _, part in parts)
    has_free_part = any(len(w) >= _SHORTEST_FREE_PART and lemmatiser.is_known(w) for w in words)
    is_inflected = len(parts) == 2 and lemmatiser.lemma(whole) != whole
    return parts if has_free_part and not is_inflected else [(0, form)]


def _rejoined(
    parts: list[tuple[int, str]], form: str, lemmatiser: Lemmatiser
) -> list[tuple[int, str]]:
    """Mend a word broken at a line's end, even within a compound or in a name no list has."""

    def is_listed(word: str) -> bool:
        return lemmatiser.is_known(word) or proper_lemma(word) is not None

    def is_broken(head: str, tail: str) -> bool:
        halves = [joined(half).removesuffix("'s") for half in (head, tail)]
        are_words = all(is_listed(lemmatiser.lemma(half)) for half in halves)
        return is_listed(joined(head) + halves[1]) or not are_words

    mended = parts[:1]
    for start, part in parts[1:]:
        first, head = mended[-1]
        at_line_end = "\n" in form[first + len(head) : start]
        if at_line_end and len(head) < _LONGEST_HEAD and is_broken(head, part):
            mended[-1] = (first, form[first : start + len(part)])
        else:
            mended.append((start, part))
    return mended


def _words(
    word: str, lemmatiser: Lemmatiser, phrases: Mapping[str, list[Piece]]
) -> Iterator[Piece]:
    if word in phrases:
        yield from phrases[word]
        return
    if "'" in word:
        clitics = _CLITICS | (_CLITICS_OF_PRONOUNS if word.split("'")[0] in _PRONOUNS else {})
        for clitic, lemma in clitics.items():
            if word.endswith(clitic) and (host := word.removesuffix(clitic)):
                yield Piece(0, len(host), host, lemmatiser.lemma(host))
                yield Piece(len(host), len(word), clitic, lemma)
                return
    if word:
        yield Piece(0, len(word), word, lemmatiser.lemma(word.removesuffix("'s") or word))


def _printed_offset(part: str, letters: int) -> int:
    """Where so many folded letters end in print, with its ligatures and combining accents."""
    if letters == 0 or (part.isascii() and part.isalpha()):
        return letters
    seen = 0
    for offset, character in enumerate(part):
        width = len(joined(character))
        if seen >= letters and width:
            return offset
        seen += width
    return len(part)
