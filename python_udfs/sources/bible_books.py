"""The books of the Bible and their names, from the seed that SQL also uses."""

import csv
import re
from dataclasses import dataclass
from functools import cache

from python_udfs.study import PROJECT_DIR

BOOKS_SEED = PROJECT_DIR / "seeds" / "bible_books.csv"
# The Douay-Rheims counts Samuel as 1 and 2 Kings. Only its 3 and 4 Kings are unmistakable.
_VULGATE_KINGS = {3: "1 Kings", 4: "2 Kings"}


@dataclass(frozen=True)
class BibleBook:
    number: int
    name: str
    testament: str
    ordinal: int  # The 2 of "2 Kings"; 0 for a book without one.
    spellings: tuple[str, ...]  # Lower case, without the ordinal; the full name is first.


@cache
def bible_books() -> dict[int, BibleBook]:
    with BOOKS_SEED.open(encoding="utf-8-sig", newline="") as file:
        books = [_book(row) for row in csv.DictReader(file)]
    return {book.number: book for book in books}


@cache
def books_called(ordinal: int, name: str) -> tuple[BibleBook, ...]:
    """The books that a listed spelling means, or else all whose name begins with it."""
    if ordinal in _VULGATE_KINGS:
        kings = [b for b in books_called(1, name) if b.name == "1 Kings"]
        if kings:
            return tuple(b for b in bible_books().values() if b.name == _VULGATE_KINGS[ordinal])
    books = [book for book in bible_books().values() if book.ordinal == ordinal]
    if listed := tuple(book for book in books if name in book.spellings):
        return listed
    if len(name) < 2 or " " in name:
        return ()
    return tuple(book for book in books if book.spellings[0].startswith(name))


def _book(row: dict[str, str]) -> BibleBook:
    name = row["book"]
    spellings = [name.lstrip("123 ").lower(), *row["abbreviations"].split("|")]
    return BibleBook(
        number=int(row["book_number"]),
        name=name,
        testament=row["testament"],
        ordinal=int(name[0]) if name[0].isdigit() else 0,
        spellings=tuple(re.sub("['.]", "", spelling) for spelling in spellings),
    )
