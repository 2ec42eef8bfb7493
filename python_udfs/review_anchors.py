"""Find a reviewed passage again after its book has been edited."""

import math
import re
from dataclasses import dataclass
from difflib import SequenceMatcher
from functools import cached_property
from itertools import takewhile

from python_udfs.folding import fold
from python_udfs.quotations import QuotationIndex

Span = tuple[int, int]

_CONTEXT_WORDS = 8
_CONTEXT_CHARS = 300
_CONVINCING_WORDS = 6
_LEAST_LIKENESS = 0.75
_WORD = re.compile(r"[^\W_]+")


@dataclass(frozen=True)
class Anchor:
    """A passage, with enough of its surroundings to tell it from its repetitions."""

    passage: str
    before: str
    after: str
    occurrence: int
    occurrences: int


def make_anchor(text: str, start: int, end: int) -> Anchor:
    passage = text[start:end]
    return Anchor(
        passage=passage,
        before=" ".join(_words_before(text, start)),
        after=" ".join(_words_after(text, end)),
        occurrence=text.count(passage, 0, start),
        occurrences=text.count(passage),
    )


class EditedText:
    """A book that is no longer the text its reviews were made on."""

    def __init__(self, text: str) -> None:
        self.text = text

    @cached_property
    def _index(self) -> QuotationIndex:
        return QuotationIndex(self.text)

    def locate(self, anchor: Anchor) -> Span | None:
        """Where the passage now stands; None rather than a repetition of it elsewhere."""
        exact = [found.span() for found in re.finditer(re.escape(anchor.passage), self.text)]
        return (
            self._choose(anchor, exact)
            or self._choose(anchor, self._index.locate(anchor.passage))
            or self._between_neighbours(anchor)
        )

    def _choose(self, anchor: Anchor, spans: list[Span]) -> Span | None:
        if len(spans) == 1 == anchor.occurrences:
            return spans[0]
        if not spans:
            return None
        agreement, _, span = max(
            (self._agreement(anchor, span), -abs(number - anchor.occurrence), span)
            for number, span in enumerate(spans)
        )
        known_words = len(anchor.before.split()) + len(anchor.after.split())
        return span if agreement >= min(_CONVINCING_WORDS, math.ceil(known_words / 2)) else None

    def _agreement(self, anchor: Anchor, span: Span) -> int:
        """How many of the neighbouring words are unchanged, counting outwards."""
        before = _common_run(anchor.before.split()[::-1], _words_before(self.text, span[0])[::-1])
        return before + _common_run(anchor.after.split(), _words_after(self.text, span[1]))

    def _between_neighbours(self, anchor: Anchor) -> Span | None:
        """A passage with a misprint mended is still between the same words."""
        if not (anchor.before and anchor.after):
            return None
        reach = 2 * len(anchor.passage) + _CONTEXT_CHARS
        for _, start in self._index.locate(anchor.before):
            for end, _ in self._index.locate(anchor.after, start, start + reach)[:1]:
                words = list(_WORD.finditer(self.text, start, end))
                if not words:
                    continue
                first, last = words[0].start(), words[-1].end()
                likeness = SequenceMatcher(
                    None, fold(anchor.passage), fold(self.text[first:last]), autojunk=False
                )
                if likeness.ratio() >= _LEAST_LIKENESS:
                    return first, last
        return None


def _words(text: str) -> list[str]:
    return [fold(word) for word in re.findall(r"[^\W_]+(?:['’][^\W_]+)*", text)]


def _words_before(text: str, start: int) -> list[str]:
    return _words(text[max(0, start - _CONTEXT_CHARS) : start])[-_CONTEXT_WORDS:]


def _words_after(text: str, end: int) -> list[str]:
    return _words(text[end : end + _CONTEXT_CHARS])[:_CONTEXT_WORDS]


def _common_run(first: list[str], second: list[str]) -> int:
    pairs = zip(first, second, strict=False)
    return sum(1 for _ in takewhile(lambda pair: pair[0] == pair[1], pairs))
