import pytest

from python_udfs.errors import AlludeError

PROSE = "“Cæsar’s coin,” said the naïve curé—and paid £5.\n\nIt was the ‘first’ fête.\n"
BODY = "The rain had not come, and the men stood about the yard with nothing to do.\n" * 25
HEADER = (
    "The Project Gutenberg eBook of The Dry Year\n\nTitle: The Dry Year\n\nAuthor: Anonymous\n\n"
)
START = "*** START OF THE PROJECT GUTENBERG EBOOK THE DRY YEAR ***\n\n"
END = "\n*** END OF THE PROJECT GUTENBERG EBOOK THE DRY YEAR ***\n\nThe licence.\n"


def titles(book):
    return [chapter.title for chapter in book.chapters]


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "mac_roman"],
)
def test_every_encoding_and_line_end_gives_one_text(read, encoding, line_end):
    book = read("book.txt", PROSE.replace("\n", line_end).encode(encoding))
    assert (book.text, book.warnings) == (PROSE, ())


@pytest.mark.parametrize(
    "text",
    [
        "A soft answer turneth away wrath",
        "pearls\x0cbefore swine\x0b\x1a",
        "=1+1",
        "  a \t b\n\n\n",
    ],
)
def test_a_plain_file_is_its_own_text(read, text):
    assert read("=draft.txt", text).text == text


@pytest.mark.parametrize("name", ["blank.txt", "blank.md", "blank.html"])
@pytest.mark.parametrize("text", ["", "* * *\n\n1851\n", "\ufeff \r\n"])
def test_a_wordless_file_is_named_in_a_warning(read, name, text):
    assert read(name, text).warnings == (f"{name} holds no words.",)


def test_a_doubtful_code_page_is_reported_and_can_be_named(read):
    data = "The Ångström estate.".encode("cp865")
    assert "does not say its encoding" in read("book.txt", b"The \x8fngstr estate.").warnings[0]
    assert read("book.txt", data, "cp865").text == "The Ångström estate."
    with pytest.raises(AlludeError, match="book.txt is not valid utf-8"):
        read("book.txt", data, "utf-8")
    with pytest.raises(AlludeError, match="no encoding 'klingon'"):
        read("book.txt", data, "klingon")


@pytest.mark.parametrize("encoding", ["cp1251", "koi8_r", "cp866", "iso8859_5"])
@pytest.mark.parametrize("words", ["тоска", "все это время", "война и мир"])
def test_a_few_words_in_another_script_are_not_misread_in_silence(read, encoding, words):
    data = f"He said it in Russian, {words}, and left.".encode(encoding)
    assert "does not say its encoding" in read("book.txt", data).warnings[0]


def test_a_stray_byte_does_not_spoil_utf8(read):
    book = read("book.txt", PROSE.encode() + b"It\x92s late.")
    assert book.text == PROSE + "It’s late."
    assert "1 byte" in book.warnings[0]


@pytest.mark.parametrize("word", ["THE", "THIS"])
def test_the_gutenberg_wrapper_is_removed(read, word):
    file = (HEADER + START + PROSE + END).replace("OF THE PROJ", f"OF {word} PROJ")
    book = read("pg.txt", file.replace("\n", "\r\n").encode("utf-8-sig"))
    assert (book.text, book.title, book.author) == (PROSE, "The Dry Year", "Anonymous")


@pytest.mark.parametrize(
    "notice", ["\nThis eBook is under the Project Gutenberg License.\n\n", END + HEADER + START]
)
def test_a_notice_in_the_middle_costs_no_text(read, notice):
    assert read("pg.txt", HEADER + START + PROSE + notice + BODY + END).text == (
        PROSE + notice + BODY
    )


@pytest.mark.parametrize(
    "headings",
    [
        ["CHAPTER 1. Loomings", "CHAPTER 2. The Carpet-Bag"],
        ["Chapter One", "Chapter Two", "Chapter Twenty-One"],
        ["CHAP. I.", "CHAP. II."],
        ["I", "II", "III"],
        ["[ 1 ]", "[ 2 ]"],
        ["I. The Period", "II. The Mail"],
        ["1. WORMS", "2. STONES: SAND:"],
        ["Preface", "Letter 1", "Letter 2", "Chapter 1", "Epilogue"],
        ["The first Remove.", "The second Remove."],
    ],
)
def test_chapters_are_recognised(read, headings):
    book = read("book.txt", "".join(f"{heading}\n\n{BODY}\n\n" for heading in headings))
    assert titles(book) == headings
    assert all(book.text.startswith(c.title, c.char_start) for c in book.chapters)


def test_a_table_of_contents_and_a_sentence_are_not_chapters(read):
    text = (
        "Contents\n\nChapter 1\n\nChapter 2\n\nChapter 3\n\n\n"
        f"Chapter 1\n\n{BODY}\nChapter 2 tells of the well.\n\n{BODY}\n"
        f"Chapter 2\n\n{BODY}\nChapter 3\n\n{BODY}"
    )
    assert titles(read("book.txt", text)) == ["", "Chapter 1", "Chapter 2", "Chapter 3"]


def test_chapters_that_count_again_are_named_with_their_part(read):
    chapters = f"Chapter I\n\n{BODY}\nChapter II\n\n{BODY}\n"
    text = f"Book the First--Sowing\n\n{chapters}Book the Second--the Dry Well\n\n{chapters}"
    assert titles(read("book.txt", text)) == [
        f"Book the {part}, Chapter {number}"
        for part in ("First", "Second")
        for number in ("I", "II")
    ]


def test_a_name_under_a_chapters_number_is_part_of_its_title(read):
    text = f"CHAPTER 1\n\nThe Well\n\n{BODY}\nCHAPTER 2\n\nConclusion\n\n{BODY}"
    assert titles(read("book.txt", text)) == ["CHAPTER 1. The Well", "CHAPTER 2. Conclusion"]


def test_markdown_headings_are_chapters(read):
    text = f"## The Well\n\n{BODY}\nThe Rain\n--------\n\n{BODY}"
    book = read("book.md", text)
    assert (book.text, titles(book)) == (text, ["The Well", "The Rain"])


@pytest.mark.parametrize(
    ("file", "chapters", "last"),
    [
        ("gold/texts/moby-dick.txt", 139, "EXTRACTS"),
        ("novels/tess.txt", 60, "LIX"),
        ("novels/ulysses.raw-gutenberg.txt", 19, "[ 18 ]"),
        ("novels/tale-of-two-cities.txt", 46, "Book the Third, XV. The Footsteps Die Out For Ever"),
    ],
)
def test_chapters_of_real_novels(read, shared_dir, file, chapters, last):
    found = titles(read("book.txt", (shared_dir / "data" / file).read_bytes()))
    assert (len(found), found[-1]) == (chapters, last)
