import pytest

from python_udfs.errors import AlludeError
from tests.books.files import pdf


def test_a_sentence_runs_on_over_running_heads_and_page_numbers(read):
    lines = ["She said that pride", "goeth before destruction, and", "an haughty spirit", "falls."]
    pages = [[f"THE DRY YEAR {n}", line, f"- {n} -"] for n, line in enumerate(lines, start=1)]
    assert read("book.pdf", pdf(pages)).text == "\n".join(lines) + "\n"


def test_broken_words_and_curly_quotes_are_kept_as_printed(read):
    lines = ["“Cæsar’s pride goeth before des-", "truction,” she said to the curate."]
    assert read("book.pdf", pdf([lines])).text == "\n".join(lines) + "\n"


def test_chapters_at_the_top_of_pages_are_not_running_heads(read):
    pages = [
        [f"CHAPTER {n}", *[f"It had not rained on the {place} for a year and a day."] * 5, str(n)]
        for n, place in enumerate(["farm", "town", "hills"], start=1)
    ]
    chapters = read("book.pdf", pdf(pages)).chapters
    assert [chapter.title for chapter in chapters] == ["CHAPTER 1", "CHAPTER 2", "CHAPTER 3"]


@pytest.mark.parametrize("title", ["The Dry Year", "A NIGHT AT THE MILL"])
def test_a_title_does_not_run_into_the_next_sentence(read, title):
    prose = ["It had not rained on the farm for a year and a day, and", "the well was dry."]
    lines = [prose[0], *prose, title, prose[0], prose[0], *prose]
    assert f"dry.\n\n{title}\n\nIt had" in read("book.pdf", pdf([lines])).text


@pytest.mark.parametrize("pages", [[None, None], [["Digitised by the library."], None, None], [[]]])
def test_a_scan_is_refused(read, pages):
    with pytest.raises(AlludeError, match="scan.pdf has no text layer.*OCR"):
        read("scan.pdf", pdf(pages))


def test_a_few_scanned_pages_are_reported(read):
    book = read("book.pdf", pdf([["It was dry."], None, ["It rained."]]))
    assert book.text.split() == ["It", "was", "dry.", "It", "rained."]
    assert book.warnings == ("book.pdf: 1 of its 3 pages are pictures, and were not read.",)


@pytest.mark.parametrize("handler", [b"Standard", b"EBX_HANDLER"])
def test_a_locked_pdf_is_refused(read, handler):
    key = b"<%s>" % (b"ab" * 32)
    lock = b"/ID[<01><01>]/Encrypt<</Filter/%s/V 1/R 2/P -4/O%s/U%s>>" % (handler, key, key)
    with pytest.raises(AlludeError, match="book.pdf is locked with a password or DRM"):
        read("book.pdf", pdf([["It was dry."]], lock))
