"""Parse references to the Bible, as scholars write them, into the passages they name.

This is grammar alone. Whether a passage exists depends on the Bible, and `BibleSource` checks it.
"""

import re
from dataclasses import dataclass, replace

from python_udfs.errors import AlludeError
from python_udfs.folding import fold
from python_udfs.numerals import is_roman, numeral_value
from python_udfs.sources.bible_books import BibleBook, books_called

_MAX_LENGTH = 5_000
_ONE_CHAPTER_BOOKS = {"Obadiah", "Philemon", "2 John", "3 John", "Jude"}
_ORDINALS = {
    spelling: number
    for number, spellings in enumerate(
        ["1 i first", "2 ii second", "3 iii third", "4 iv fourth"], 1
    )
    for spelling in spellings.split()
}
_VERSE_WORDS = {"v", "vv", "vs", "ver", "vers", "verse", "verses"}
_REWRITES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in [
        (r"[‐-―−⁃]|--|\b(?:to|through|thru)\b(?= *(?:\d|[clxvi]+\b))", "-"),
        (r"['\"“”*_]", ""),
        (r"(?<=\d)(?:st|nd|rd|th)\b(?= *[a-z])", " "),
        (r"(?<=\d)[a-d]\b", ""),  # Half a verse is cited as the verse.
        (r"\bet seqq?\b|\bsqq\b|\band following\b", " ff "),
        (r"\b(?:the )?(?:gospel|book|epistles?|letter)(?: according to| of| to the| to)\b", " "),
        (r"\b(?:cf|cp|see|also|compare|esp|e\.g|etc|the(?! apostles)|saint|st)\b\.?", " "),
        (r"\b(?:kjv|kjb|av|king james(?: version| bible)?|authori[sz]ed version)\b", " "),
        (r"(?<=[a-z.,]) *\b(?:chapters?|chaps?|chs?)\b\.?(?= *(?:\d|[clxvi]+\b))", " "),
        (r"\band\b|[&+]", ","),
        (r"[\n|/()\[\]=]", ";"),
        ("∶", ":"),
    ]
]


@dataclass(frozen=True)
class Place:
    """A verse; without `verse`, a whole chapter; without `chapter`, a whole book."""

    book: BibleBook
    chapter: int | None = None
    verse: int | None = None

    def __str__(self) -> str:
        chapter = "" if self.chapter is None else f" {self.chapter}"
        return self.book.name + chapter + ("" if self.verse is None else f":{self.verse}")


def parse_passages(text: str) -> list[tuple[Place, Place]]:
    """The first and last place of each passage in a reference such as "Job 1:15-16; Ps. xxiii"."""
    return _Parser(text).passages()


class _Parser:
    def __init__(self, text: str) -> None:
        self._shown = " ".join(text.split())[:80]
        if len(text) > _MAX_LENGTH:
            raise self._error("it is too long")
        words = re.sub(r"[^\S\n]+", " ", fold(text))
        for pattern, replacement in _REWRITES:
            words = pattern.sub(replacement, words)
        self._tokens: list[str] = re.findall(r"[0-9]+|[a-z]+|\S", words)
        self._has_tight_comma = re.search(r"\d,\d", words) is not None
        self._position = 0
        self._uses_roman = False

    def passages(self) -> list[tuple[Place, Place]]:
        passages: list[tuple[Place, Place]] = []
        while True:
            separators = self._skip(",", ";", ".", "?")
            if not self._peek():
                break
            previous = passages[-1][1] if passages else None
            first = self._place(previous, continues_verses=separators[-1:] == [","])
            passages.append((first, self._range_end(first)))
        if not passages:
            raise self._error("it names no book")
        return passages

    def _range_end(self, first: Place) -> Place:
        if self._peek() == "." and self._peek(1) in ("-", "f", "ff"):
            self._position += 1
        if first.verse is not None and self._skip("ff"):
            return replace(first, verse=None)
        if first.verse is not None and self._skip("f"):
            return replace(first, verse=first.verse + 1)
        if not self._skip("-"):
            return first
        if self._skip("end"):
            return replace(first, verse=None)
        last = self._place(first, continues_verses=True)
        if last.book != first.book:
            return last
        if last.chapter == first.chapter:
            return replace(last, verse=_unelided(first.verse, last.verse))
        return replace(last, chapter=_unelided(first.chapter, last.chapter))

    def _place(self, previous: Place | None, continues_verses: bool) -> Place:
        if book := self._book():
            self._skip(".")
            if self._peek() in (",", ":") and self._is_number(1) and not self._book_at(1):
                self._position += 1
            if not self._is_number() and self._peek() not in _VERSE_WORDS:
                return Place(book)
            return self._chapter_and_verse(book)
        if previous is None or not (self._is_number() or self._peek() in _VERSE_WORDS):
            raise self._unexpected()
        if previous.chapter is not None and self._verse_word(may_be_five=self._uses_roman):
            return replace(previous, verse=self._number())
        is_roman_chapter = is_roman(self._peek()) and self._uses_roman
        place = self._chapter_and_verse(previous.book, is_first=False)
        if place.verse is None and previous.verse and continues_verses and not is_roman_chapter:
            return replace(previous, verse=place.chapter)
        return place

    def _chapter_and_verse(self, book: BibleBook, is_first: bool = True) -> Place:
        has_one_chapter = book.name in _ONE_CHAPTER_BOOKS
        if has_one_chapter and self._verse_word(may_be_five=False):
            return Place(book, 1, self._number())
        roman = is_roman(self._peek())
        self._uses_roman |= roman
        chapter = self._number()
        start = self._position
        marks = self._skip(":", ".", ",")
        if self._verse_word(may_be_five=roman and "," in marks) or ":" in marks:
            return Place(book, chapter, self._number())
        if self._is_number() and not self._book_at(0):
            if "," not in marks or (roman and self._peek().isdigit()):
                return Place(book, chapter, self._number())
            if is_first and not roman and not has_one_chapter and self._peek().isdigit():
                if int(self._peek()) <= chapter:  # Chapters are listed in order: this is a verse.
                    return Place(book, chapter, self._number())
                if self._has_tight_comma:
                    raise self._error("write ':' before a verse, or ';' between chapters")
        self._position = start
        return Place(book, 1, chapter) if has_one_chapter else Place(book, chapter)

    def _book(self) -> BibleBook | None:
        if not (found := self._book_at(0)):
            return None
        books, length = found
        if len(books) > 1:
            raise self._error(f"the book could be {' or '.join(book.name for book in books)}")
        self._position += length
        return books[0]

    def _book_at(self, ahead: int) -> tuple[tuple[BibleBook, ...], int] | None:
        """The books that the longest name at this place may mean, and its length in tokens."""
        if ordinal := _ORDINALS.get(self._peek(ahead), 0):
            skipped = 2 if self._peek(ahead + 1) == "." else 1
        elif self._uses_roman and is_roman(self._peek(ahead)):
            return None  # In "Ps. liv. 2; lv. 6", lv is not Leviticus.
        else:
            skipped = 0
        for length in range(5, 0, -1):
            tokens = [self._peek(ahead + skipped + i) for i in range(length)]
            words = [token for token in tokens if token != "."]
            is_name = tokens[0].isalpha() and all(word.isalpha() for word in words)
            if is_name and (books := books_called(ordinal, " ".join(words))):
                return books, skipped + length
        return None

    def _verse_word(self, may_be_five: bool) -> bool:
        """Pass over "verse" or "v." if it stands here with a number after it."""
        length = 2 if self._peek(1) == "." else 1
        is_word = self._peek() in _VERSE_WORDS and not (may_be_five and self._peek() == "v")
        if is_word and self._peek(length).isdigit():
            self._position += length
            return True
        return False

    def _is_number(self, ahead: int = 0) -> bool:
        token = self._peek(ahead)
        return re.fullmatch("[0-9]{1,3}", token) is not None or is_roman(token)

    def _number(self) -> int:
        if not self._is_number():
            raise self._unexpected()
        self._position += 1
        return numeral_value(self._peek(-1)) or 0

    def _peek(self, ahead: int = 0) -> str:
        position = self._position + ahead
        return self._tokens[position] if position < len(self._tokens) else ""

    def _skip(self, *tokens: str) -> list[str]:
        start = self._position
        while self._peek() in tokens:
            self._position += 1
        return self._tokens[start : self._position]

    def _unexpected(self) -> AlludeError:
        token = self._peek()
        if token.isalpha() and (numbered := books_called(1, token)):
            return self._error(f"say which book of that name it is, as in '{numbered[0].name}'")
        if token.isalpha():
            return self._error(f"'{token}' is no book of the Bible")
        return self._error(f"'{token[:20]}' is out of place" if token else "a number is missing")

    def _error(self, cause: str) -> AlludeError:
        return AlludeError(f"Cannot read the reference '{self._shown}': {cause}.")


def _unelided(first: int | None, last: int | None) -> int | None:
    """The 12 of "105-12" is 112."""
    if first is None or last is None or len(str(last)) >= len(str(first)):
        return last
    return max(last, int(str(first)[: -len(str(last))] + str(last)))
