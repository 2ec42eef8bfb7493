import gzip

import pytest

from python_udfs import input_files
from python_udfs.books import book, read_book
from python_udfs.books.markup import MAX_XML_DEPTH
from python_udfs.books.web_page import MAX_HTML_DEPTH
from python_udfs.errors import AlludeError
from tests.books.files import docx, epub, in_every_format, pdf, tei, word_paragraph, xhtml, zipped

REFUSED = {
    "old.doc": (b"\xd0\xcf\x11\xe0" + bytes(600), "old Word file"),
    "rich.rtf": (rb"{\rtf1 Rain.}", "Rich Text"),
    "kindle.mobi": (bytes(60) + b"BOOKMOBI", "Kindle"),
    "packed.txt": (gzip.compress(b"Rain."), "Unpack it"),
    "page.txt": (b"\x89PNG\r\n", "OCR"),
    "noise.txt": (bytes(range(256)) * 9, "binary data"),
    "books.zip": (zipped({"a.txt": "Rain."}), "neither an EPUB nor a Word file"),
    "empty.epub": (b"", "empty"),
    "error-page.pdf": (b"<html>Not found</html>", "not a PDF"),
    "half.epub": (epub({"1": "<p>Rain.</p>"})[:300], "cut short"),
    "half.pdf": (pdf([["Rain."]])[:60], "cut short"),
    "half.xml": (tei("<p>Rain.</p>")[:-20], "not well-formed XML.*line 4"),
    "gap.epub": (epub({"1": "<p>Rain.</p>"}, spine=["1", "2"]), "'2' is not in its manifest"),
    "catalogue.xml": ("<records><record/></records>", "neither TEI nor XHTML"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_a_refusal_names_the_file_and_the_cause(read, name):
    content, cause = REFUSED[name]
    with pytest.raises(AlludeError, match=f"^{name}.*{cause}"):
        read(name, content)


def test_a_missing_file_and_a_folder_are_refused(tmp_path):
    with pytest.raises(AlludeError, match="no file .*lost.txt"):
        read_book(tmp_path / "lost.txt")
    with pytest.raises(AlludeError, match="is a folder"):
        read_book(tmp_path)


def test_a_file_past_the_limit_is_refused_unread(tmp_path):
    with (tmp_path / "huge.txt").open("wb") as file:
        file.truncate(input_files.MAX_FILE_BYTES + 1)
    with pytest.raises(AlludeError, match="huge.txt .* limit of 200 MB"):
        read_book(tmp_path / "huge.txt")


def test_every_format_keeps_the_limit_on_text(read, monkeypatch):
    monkeypatch.setattr(book, "MAX_TEXT_CHARACTERS", 100)
    files = in_every_format({"Chapter 1": ["rain " * 30]}) | {"book.pdf": pdf([["rain " * 9] * 4])}
    for name, content in files.items():
        with pytest.raises(AlludeError, match=f"{name} is over the limit of 100 characters"):
            read(name, content)


def test_the_limit_on_unpacking_counts_pages_together_and_no_pictures(read, monkeypatch):
    monkeypatch.setattr(input_files, "MAX_UNPACKED_BYTES", 10_000)
    assert read("book.epub", epub({"1": "Rain."}, more={"OPS/cover.png": bytes(20_000)})).text
    for name, content in {
        "book.epub": epub(dict.fromkeys("123", "rain " * 800)),
        "book.docx": docx(" " * 12_000),
    }.items():
        with pytest.raises(AlludeError, match=f"{name} unpacks to more than the limit"):
            read(name, content)


def nested(tag, depth):
    return f"<{tag}>" * depth + "Rain." + f"</{tag}>" * depth


def test_nesting_is_read_up_to_the_limit(read):
    assert read("book.xml", tei(nested("div", MAX_XML_DEPTH - 3))).text == "Rain.\n"
    assert read("book.html", "<font>" * (MAX_HTML_DEPTH // 10) + "Rain.").text == "Rain.\n"


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("book.xml", tei(nested("div", MAX_XML_DEPTH))),
        ("book.xml", tei(nested("div", 100_000))),
        ("book.docx", docx(nested("w:sdt", MAX_XML_DEPTH))),
        ("book.html", nested("div", 100_000)),
        ("book.epub", epub({"1": nested("div", 100_000)})),
    ],
    ids=range(5),
)
def test_deeper_nesting_is_refused(read, name, content):
    with pytest.raises(AlludeError, match=f"{name}.* deeper than the limit"):
        read(name, content)


def test_a_books_own_entities_are_expanded_within_bounds(read):
    own = '<!DOCTYPE TEI [<!ENTITY e0 "rain">]>'
    assert read("book.xml", tei("<p>&e0;</p>", own)).text == "rain\n"
    tenfold = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
    with pytest.raises(AlludeError, match="expand without bound"):
        read("book.xml", tei("<p>&e9;</p>", own.replace("]", f"{tenfold}]")))


@pytest.mark.parametrize(
    "doctype",
    [
        '<!DOCTYPE x [<!ENTITY other SYSTEM "{text}">]>',
        '<!DOCTYPE x SYSTEM "{dtd}">',
        '<!DOCTYPE x [<!ENTITY % outer SYSTEM "{dtd}"> %outer;]>',
    ],
)
def test_no_format_loads_an_external_entity(read, save, doctype):
    doctype = doctype.format(
        text=save("other.txt", "elsewhere").as_uri(),
        dtd=save("other.dtd", '<!ENTITY other "elsewhere">').as_uri(),
    )
    page = doctype + xhtml("<p>Rain &other;</p>")
    for name, content in {
        "book.html": page,
        "book.epub": epub({"1": ""}, more={"OPS/1.xhtml": page}),
    }.items():
        text = read(name, content).text
        assert "Rain" in text
        assert "elsewhere" not in text
    for name, content in {
        "book.xml": tei("<p>Rain &other;</p>", doctype),
        "book.docx": docx(word_paragraph("<w:r><w:t>&other;</w:t></w:r>"), doctype=doctype),
    }.items():
        with pytest.raises(AlludeError, match=f"{name}.* from another file, which is never loaded"):
            read(name, content)


def test_a_tei_file_that_only_names_its_dtd_is_read(read):
    doctype = '<!DOCTYPE TEI SYSTEM "tei_all.dtd">'
    assert (
        read("book.xml", tei("<p>Rain &mdash; at last.</p>", doctype)).text == "Rain — at last.\n"
    )


def test_one_line_of_five_megabytes_is_read_in_every_format(read):
    line = "rain " * 999_999 + "rain"
    for name, content in in_every_format({"Chapter 1": [line]}).items():
        assert read(name, content).text.endswith(f"Chapter 1\n\n{line}\n"), name
