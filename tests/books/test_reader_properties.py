"""Seeded, so that a failure can be run again."""

import random
import textwrap
from itertools import pairwise

import pytest

from python_udfs.errors import AlludeError
from tests.books.files import epub, in_every_format, pdf, tei

WORDS = [
    "the",
    "and",
    "of",
    "rain",
    "well",
    "dust",
    "Cæsar",
    "naïve",
    "café",
    "don’t",
    "to-day",
    "“yes”",
    "<b>",
    "&",
    "&amp;",
    "]]>",
    "{{x}}",
    "£5",
    "=sum",
    "said",
    "stood",
    "under",
    "morning,",
    "field;",
    "mother.",
    "Ahab!",
    "(so)",
    "far—off",
]
SCRAPS = [
    *("\n", "\n\n", "\n\n\n", " ", "\t", "\x0c", "\x00", "\xad", "\u2028", "\u0301", "𝔄", "İ", "²"),
    *("CHAPTER ", "Book ", "Part the First", "I", "II", "1", "2", "٣", ".", "--", "_", "*", "# "),
    *("===", "Preface", "THE WELL", "rain " * 400, "*** START OF THE PROJECT GUTENBERG EBOOK ***"),
    *("*** END OF THE PROJECT GUTENBERG", "End of Project Gutenberg", "Produced by "),
]
TAGS = ["div", "head", "p", "h1", "h2", "note", "choice", "l", "pre", "title", 'lb break="no"']


def random_chapters(generator):
    def paragraph():
        return " ".join(["It", *generator.choices(WORDS, k=generator.randint(30, 90)), "ended."])

    return {
        f"Chapter {number}": [paragraph() for _ in range(generator.randint(1, 4))]
        for number in range(1, generator.randint(3, 7))
    }


def random_markup(generator, depth=0):
    if depth > 3 or generator.random() < 0.3:
        return generator.choice(SCRAPS).replace("\0", "")
    tag = generator.choice(TAGS)
    content = "".join(random_markup(generator, depth + 1) for _ in range(generator.randint(0, 4)))
    return f"<{tag}>{content}</{tag.split()[0]}>"


def assert_chapters_tile(book):
    assert book.chapters[0].char_start == 0
    assert book.chapters[-1].char_end == len(book.text)
    assert all(a.char_start < a.char_end == b.char_start for a, b in pairwise(book.chapters))


@pytest.mark.parametrize("seed", range(15))
def test_every_format_gives_the_words_and_chapters_that_were_written(read, seed):
    chapters = random_chapters(random.Random(seed))
    pages = [
        [
            title,
            *(line for text in paragraphs for line in textwrap.wrap(text, break_on_hyphens=False)),
        ]
        for title, paragraphs in chapters.items()
    ]
    expected = [(title, " ".join([title, *text]).split()) for title, text in chapters.items()]
    for name, content in (in_every_format(chapters) | {"book.pdf": pdf(pages)}).items():
        book = read(name, content)
        assert_chapters_tile(book)
        found = [
            (c.title, book.text[c.char_start : c.char_end].removeprefix("# ").split())
            for c in book.chapters
        ]
        assert found == expected, name


@pytest.mark.parametrize("seed", range(15))
def test_the_encoding_of_any_prose_is_told(read, seed):
    text = in_every_format(random_chapters(random.Random(seed)))["book.txt"].decode()
    for encoding in ("utf-8-sig", "utf-16-be", "cp1252", "mac_roman"):
        assert read("book.txt", text.encode(encoding)).text == text, encoding


@pytest.mark.parametrize("seed", range(10))
def test_chapters_cover_any_text(read, seed):
    generator = random.Random(seed)
    for _ in range(15):
        text = "It began.\n" + "".join(generator.choices(SCRAPS, k=generator.randint(0, 60)))
        markup = "".join(random_markup(generator) for _ in range(5))
        files = {"a.txt": text, "a.md": text, "a.html": markup, "a.xml": tei(markup)}
        for name, content in (files | {"a.epub": epub({"1": markup})}).items():
            assert_chapters_tile(read(name, content))
        assert "GUTENBERG" in text or read("a.txt", text).text == text


@pytest.mark.parametrize("seed", range(10))
def test_a_damaged_file_is_read_or_refused_by_name(read, seed):
    generator = random.Random(seed)
    files = in_every_format(random_chapters(generator)) | {"book.pdf": pdf([["It rained."]] * 2)}
    for name, whole in list(files.items()) * 8:
        data = bytearray(whole)
        for _ in range(generator.randint(1, 4)):
            start = generator.randrange(len(data))
            length = generator.choice([1, 1, 1, 30, len(data)])
            data[start : start + length] = generator.randbytes(1)
        try:
            book = read(name, bytes(data))
        except AlludeError as error:
            assert name in str(error)
        else:
            assert_chapters_tile(book)
            assert book.text.encode().decode() == book.text
