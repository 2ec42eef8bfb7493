"""A user's own source: a table of references and texts, or a book cut into lines or passages."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

from python_udfs.books import Book, Chapter, read_book
from python_udfs.books.headings import parse_heading
from python_udfs.errors import AlludeError
from python_udfs.sources.source import (
    BibleSource,
    Source,
    TextSource,
    bible_verses,
    verse_id,
    verse_table,
)
from python_udfs.sources.verse_references import parse_passages
from python_udfs.tables import TABLE_SUFFIXES, TableRow, read_table

_COLUMNS = {
    "reference": ["ref", "verse_ref", "citation", "locus", "location", "id", "number", "no"],
    "text": ["verse_text", "passage", "words", "content", "quotation", "line", "verse"],
}
_PLACE_COLUMNS = ("book", "act", "canto", "chapter", "scene", "stanza", "verse", "line")
_PASSAGE_WORDS = 60  # The Bible's verses have 25 words on average, and few have more than this.
_SENTENCE_END = re.compile(r"[.!?;:][\"'’”)]*$")
_WORD = re.compile(r"[^\W\d_]")


def load_own_text(path: Path) -> Source:
    if path.suffix.lower() in TABLE_SUFFIXES:
        return _from_table(path)
    book = read_book(path)
    title = book.title or path.stem
    chapters = list(_numbered_chapters(book))
    is_verse = _is_verse(book.text)
    rows: list[tuple] = []
    for number, text in chapters:
        for position, passage in enumerate(_passages(text, is_verse), start=1):
            reference = (
                f"{title} {number}.{position}" if len(chapters) > 1 else f"{title} {position}"
            )
            rows.append((len(rows) + 1, 1, title, None, number, position, reference, passage))
    if not rows:
        raise AlludeError(f"The source {path.name} holds no words.")
    return TextSource(path.stem, title, verse_table(rows), book.warnings)


def _from_table(path: Path) -> Source:
    rows = [row for row in read_table(path, _COLUMNS, ["text"]) if row.values["text"]]
    if not rows:
        raise AlludeError(f"The source {path.name} holds no words.")
    references = [_reference(row) or f"{path.stem} {n}" for n, row in enumerate(rows, start=1)]
    texts = [" ".join(row.values["text"].split()) for row in rows]
    if ids := _bible_verse_ids(references):
        return BibleSource(path.stem, path.stem, bible_verses(dict(zip(ids, texts, strict=True))))
    passages = enumerate(zip(references, texts, strict=True), start=1)
    verses = [(n, 1, path.stem, None, 1, n, reference, text) for n, (reference, text) in passages]
    return TextSource(path.stem, path.stem, verse_table(verses), _repeats(references, path.name))


def _repeats(references: list[str], file_name: str) -> tuple[str, ...]:
    """Rows that follow each other may share a reference. Rows far apart should not."""
    reference, runs = Counter(key for key, _ in groupby(references)).most_common(1)[0]
    warning = (
        f"{file_name} gives the reference '{reference}' to {runs} separate passages. "
        "Excel turns 1.10 into 1.1 unless the column is formatted as text."
    )
    return (warning,) if runs > 1 else ()


def _reference(row: TableRow) -> str:
    """The row's own reference, or one made from columns such as book, chapter and verse."""
    reference = " ".join(row.values["reference"].split())
    parts = [row.values[column] for column in _PLACE_COLUMNS if row.values.get(column)]
    if not parts or (reference and not reference.isdigit()):
        return reference
    if len(parts) > 1 and not parts[0].isdigit():
        return f"{parts[0]} {'.'.join(parts[1:])}"
    return ".".join(parts)


def _bible_verse_ids(references: list[str]) -> list[int] | None:
    """The ids, if every reference is to one verse of the Bible and no two are to the same."""
    ids = []
    for reference in references:
        try:
            (first, last), *others = parse_passages(reference)
        except AlludeError:
            return None
        if others or first != last or not first.chapter or not first.verse:
            return None
        ids.append(verse_id(first.book.number, first.chapter, first.verse))
    return ids if len(set(ids)) == len(ids) else None


def _numbered_chapters(book: Book) -> Iterator[tuple[int, str]]:
    """Each chapter's number and its text, without the heading, so that lines count as printed."""
    chapters = [chapter for chapter in book.chapters if chapter.title]
    if not chapters:
        yield 1, book.text
        return
    if not book.chapters[0].title:
        yield 0, book.text[: book.chapters[0].char_end]
    # "BOOK IV" is 4 even after a preface. Numbers that repeat give way to a plain count.
    printed = [(h.number if (h := parse_heading(c.title)) else 0) for c in chapters]
    numbered = [number for number in printed if number]
    is_unique = bool(numbered) and len(set(numbered)) == len(numbered)
    unused = max(printed)
    for position, (chapter, number) in enumerate(zip(chapters, printed, strict=True), start=1):
        if is_unique and not number:
            number = unused = unused + 1
        yield number if is_unique else position, _without_heading(book, chapter)


def _without_heading(book: Book, chapter: Chapter) -> str:
    lines = book.text[chapter.char_start : chapter.char_end].split("\n")
    for position, line in enumerate(lines):
        if " ".join(line.split()).strip("#*_=- ") not in chapter.title:
            return "\n".join(lines[position:])
    return ""


def _is_verse(text: str) -> bool:
    """Lines of verse begin with capitals or end raggedly. Wrapped prose does neither."""
    turns = re.findall(r"(?m)^(?=(.*\S) *\n[^\S\n]*[^\w\s]*(\w))", text)
    capitals = sum(not first_letter.islower() for _, first_letter in turns)
    short = sum(len(line) < 50 for line, _ in turns)
    return max(capitals, short) > len(turns) * 0.6


def _passages(text: str, is_verse: bool) -> Iterator[str]:
    for block in re.split(r"\n" if is_verse else r"\n\s*\n", text):
        if _WORD.search(block):
            yield from _cut_at_sentences(block.split())


def _cut_at_sentences(words: list[str]) -> Iterator[str]:
    start = 0
    while len(words) - start > _PASSAGE_WORDS:
        ends = range(start + _PASSAGE_WORDS, start + 5, -1)
        end = next((end for end in ends if _SENTENCE_END.search(words[end - 1][-5:])), None)
        end = end or next((end for end in ends if words[end - 1].endswith(",")), ends[0])
        yield " ".join(words[start:end])
        start = end
    yield " ".join(words[start:])
