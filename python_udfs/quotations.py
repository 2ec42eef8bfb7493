"""Find where a quotation stands in a text, however either is punctuated or wrapped.

Both are reduced to their folded letters, with a note of what parts each run of letters from the
next. The letters must be equal, and a space in one must be some kind of break in the other. So
"to-day" finds "today" and "to day", but "a new" never finds "anew".
"""

import re
from array import array
from bisect import bisect_left
from collections.abc import Iterator
from typing import NamedTuple

from python_udfs.folding import fold

MAX_ELLIPSIS_GAP = 1_000  # Characters of the text that "..." may stand for.
MAX_INSERTION_GAP = 60  # Characters that "[he]" may stand for.
_MAX_GAPS = 30
_MAX_SELF_OVERLAP = 32  # Letters. It keeps one word repeated from costing quadratic time.

_LETTERS = re.compile(r"[^\W_ʼ]++(?:[\u0300-\u036f]++[^\W_ʼ]*+)*+|&")
_INVISIBLE = "\xad\u200b\u200c\u200d\u2060\ufeff"
_BROKEN_WORD = re.compile(rf"[{_INVISIBLE}]+|[-‐‑\xad¬][^\S\n]*\n\s*|\xad\s+")
_ELLIPSIS = r"[\[(]?(?:…|\.(?:\s?\.){2,})[\])]?"
_INSERTION = r"(?<!\w)\[[^\[\]]{0,200}\](?!\w)"
_IN_WORD_INSERTION = re.compile(r"(?<=\w)\[\w{0,20}\]|\[\w{0,20}\](?=\w)")
_ALTERED_WORD = re.compile(r"\b\w{1,40}\[\w{0,20}\]\w{0,40}|\[\w{0,20}\]\w{1,40}")

# What comes before a letter. The low bit is set by any break, the next by one between words.
_NOTHING, _WITHIN_WORD, _SPACE, _HYPHEN, _APOSTROPHE = 0, 1, 3, 5, 9


class _Letters:
    """A text's folded letters, and the way back to its offsets."""

    def __init__(self, text: str) -> None:
        self.starts, self.ends, self.positions = array("q"), array("q"), array("q")
        folded: dict[str, str] = {"&": "and"}
        kinds: dict[str, int] = {}
        runs, breaks = [], []
        length = previous_end = 0
        for found in _LETTERS.finditer(text):
            run = folded.get(found[0]) or folded.setdefault(found[0], fold(found[0]))
            if not run:
                continue
            start, end = found.span()
            between = text[previous_end:start]
            breaks.append(kinds.get(between) or kinds.setdefault(between, _break_kind(between)))
            runs.append(run)
            self.starts.append(start)
            self.ends.append(end)
            self.positions.append(length)
            length += len(run)
            previous_end = end
        self.positions.append(length)
        self.letters = "".join(runs)
        self.breaks = bytearray(length + 1)
        for position, kind in zip(self.positions, breaks, strict=False):
            self.breaks[position] = kind
        self.breaks[0] = self.breaks[length] = _SPACE


class _Piece(NamedTuple):
    words: _Letters
    gap_after: int


class QuotationIndex:
    """One text, prepared for many look-ups."""

    def __init__(self, text: str) -> None:
        self._text = _Letters(text)

    def locate(
        self, quotation: str, start: int = 0, end: int | None = None
    ) -> list[tuple[int, int]]:
        """Each (start, end) within text[start:end], from the first quoted word to the last."""
        text = self._text
        first = text.positions[bisect_left(text.starts, start)]
        last = text.positions[-1 if end is None else bisect_left(text.ends, end + 1)]
        for pieces in _readings(quotation):
            if 0 < len(pieces) <= _MAX_GAPS + 1 and (spans := self._chains(pieces, first, last)):
                return spans
        return []

    def _chains(self, pieces: list[_Piece], first: int, last: int) -> list[tuple[int, int]]:
        """Join the pieces from the last to the first, each to its nearest successor."""
        chains = list(self._occurrences(pieces[-1].words, first, last))
        for piece in reversed(pieces[:-1]):
            if not chains:
                break
            longer = []
            for start, end in self._occurrences(piece.words, first, last):
                after = bisect_left(chains, (end, 0))
                if after < len(chains) and chains[after][0] - end <= piece.gap_after:
                    longer.append((start, chains[after][1]))
            chains = longer
        # Of the chains that share an end, the tightest is the quotation.
        return [(start, end) for end, start in {end: start for start, end in chains}.items()]

    def _occurrences(self, quoted: _Letters, first: int, last: int) -> Iterator[tuple[int, int]]:
        text, length = self._text, len(quoted.letters)
        quoted_breaks = int.from_bytes(quoted.breaks[1:length])
        low_bits = int.from_bytes(b"\1" * (length - 1))
        position = text.letters.find(quoted.letters, first, last)
        while position >= 0:
            end = position + length
            if text.breaks[position] in (_SPACE, _HYPHEN) and self._ends_a_word(end):
                breaks = int.from_bytes(text.breaks[position + 1 : end])
                unmatched_spaces = (breaks >> 1 & ~quoted_breaks) | (quoted_breaks >> 1 & ~breaks)
                if not unmatched_spaces & low_bits:
                    yield (
                        text.starts[bisect_left(text.positions, position)],
                        text.ends[bisect_left(text.positions, end) - 1],
                    )
            next_run = bisect_left(text.positions, position + max(1, length - _MAX_SELF_OVERLAP))
            position = text.letters.find(quoted.letters, text.positions[next_run], last)

    def _ends_a_word(self, position: int) -> bool:
        """ "Jonah" stands in "Jonah's", but "can" does not stand in "can't"."""
        text = self._text
        if text.breaks[position] == _APOSTROPHE:
            return text.letters[position] == "s" and text.breaks[position + 1] != _NOTHING
        return text.breaks[position] in (_SPACE, _HYPHEN)


def _break_kind(between: str) -> int:
    if between in ("'", "’", "‘", "ʼ", "`", "´"):
        return _APOSTROPHE
    if between in ("-", "‐", "‑", "- "):
        return _HYPHEN
    return _WITHIN_WORD if _BROKEN_WORD.fullmatch(between) else _SPACE


def _readings(quotation: str) -> Iterator[list[_Piece]]:
    """The ways to take a quotation's brackets, the most literal first."""
    if "[" not in quotation:
        yield _pieces(quotation, _ELLIPSIS)
        return
    kept = _IN_WORD_INSERTION.sub(lambda found: found[0][1:-1], quotation)  # [T]he
    yield _pieces(kept, _ELLIPSIS)
    dropped = _IN_WORD_INSERTION.sub("", quotation)  # walk[s]
    replaced = _ALTERED_WORD.sub("[]", quotation)  # walk[s], for "walked"
    for reading in dict.fromkeys((kept, dropped, replaced)):
        yield _pieces(reading, f"{_ELLIPSIS}|{_INSERTION}")


def _pieces(quotation: str, gap_pattern: str) -> list[_Piece]:
    parts = re.split(f"({gap_pattern})", quotation)
    pieces: list[_Piece] = []
    for words, gap in zip(parts[::2], [*parts[1::2], ""], strict=True):
        allowed = MAX_ELLIPSIS_GAP if re.fullmatch(_ELLIPSIS, gap) else MAX_INSERTION_GAP
        if (letters := _Letters(words)).letters:
            pieces.append(_Piece(letters, allowed))
        elif pieces:
            pieces[-1] = _Piece(pieces[-1].words, max(pieces[-1].gap_after, allowed))
    return pieces
