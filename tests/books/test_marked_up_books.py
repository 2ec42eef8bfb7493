import pytest

from python_udfs.errors import AlludeError
from tests.books.files import docx, epub, tei, word_paragraph, word_run, xhtml


def titles(book):
    return [chapter.title for chapter in book.chapters]


def encryption(path):
    return {
        "META-INF/encryption.xml": f'<encryption><CipherReference URI="{path}"/></encryption>',
    }


@pytest.mark.parametrize("spine", [["1", "2", "10"], ["nav", "1", "2", "10"]])
def test_an_epub_is_read_in_spine_order_without_its_navigation(read, spine):
    pages = {"1": "<p>One.</p>", "10": "<p>Ten.</p>", "2": "<p>Two.</p>", "nav": "<p>Contents</p>"}
    book = read("book.epub", epub(pages, spine))
    assert book.text == "One.\n\nTwo.\n\nTen.\n"
    assert (book.title, book.author) == ("The Dry Year", "Anonymous")


def test_an_epub_without_headings_takes_chapters_from_its_contents(read):
    links = '<a href="a%20b.xhtml">The Well</a><a href="a%20b.xhtml#rain">The Rain</a>'
    pages = {"a b": '<p>Dry.</p><p id="rain">Wet.</p>', "nav": f'<nav type="toc">{links}</nav>'}
    book = read("book.epub", epub(pages, ["a b"]))
    assert [(c.title, book.text[c.char_start : c.char_end]) for c in book.chapters] == [
        ("The Well", "Dry.\n\n"),
        ("The Rain", "Wet.\n"),
    ]


def test_drm_is_refused_but_an_obfuscated_font_is_not(read):
    pages = {"1": "<p>One.</p>"}
    assert read("book.epub", epub(pages, more=encryption("OPS/font.otf"))).text == "One.\n"
    locked_page = {"META-INF/rights.xml": "<rights/>", "OPS/1.xhtml": bytes(range(256)) * 4}
    for more in (encryption("OPS/1.xhtml"), locked_page):
        with pytest.raises(AlludeError, match="book.epub is locked with DRM"):
            read("book.epub", epub(pages, more=more))


@pytest.mark.parametrize(
    ("markup", "text"),
    [
        ("<p>pearls</p><p>before<br>swine", "pearls\n\nbefore\nswine\n"),
        ("<p><b>P</b>earls <i>be</i>fore\n   swine</p>", "Pearls before swine\n"),
        ("<p>C&aelig;sar&#8217;s &amp; God&rsquo;s</p>", "Cæsar’s & God’s\n"),
        ("<style>p {}</style><script>go()</script><!-- no --><p>swine</p>", "swine\n"),
        ('<p>pearls <span class="pagenum">[Pg 7]</span>before</p>', "pearls before\n"),
        ('<p>swine<a role="doc-noteref">3</a><i hidden="">x</i>.</p>', "swine.\n"),
        ("<table><tr><td>pearls</td><td>swine</td></tr></table>", "pearls swine\n"),
        ("<pre>pearls\nbefore\n\nswine</pre>", "pearls\nbefore\n\nswine\n"),
        ("<p>pearls\x0cbefore\x0bswine</p>", "pearls before swine\n"),
    ],
)
def test_html_gives_the_words_that_a_browser_shows(read, markup, text):
    assert read("book.html", markup).text == text
    assert read("book.epub", epub({"1": markup})).text == text


@pytest.mark.parametrize(
    ("declared", "actual"),
    [
        ("iso-8859-1", "cp1252"),
        ("macintosh", "mac_roman"),
        ("cp1252", "utf-8"),
        ("utf-8", "utf-16"),
    ],
)
def test_markup_is_decoded_as_it_was_saved(read, declared, actual):
    page = f'<meta charset="{declared}"><p>Cæsar’s</p>'
    edition = tei("<p>Cæsar’s</p>").replace("UTF-8", declared)
    assert read("book.html", page.encode(actual)).text == "Cæsar’s\n"
    assert read("book.xml", edition.encode(actual)).text == "Cæsar’s\n"


@pytest.mark.parametrize(
    ("body", "text"),
    [
        ("<p>pearls<note>Matt. 7:6</note> before</p>", "pearls before\n"),
        ('<p>pearls<note type="authorial">Mine.</note> cast</p>', "pearls cast\n\nMine.\n"),
        ("<p><choice><sic>paerls</sic><corr>pearls</corr></choice></p>", "pearls\n"),
        ("<p><app><rdg>hogs</rdg><lem>swine</lem></app></p>", "swine\n"),
        ("<p><subst> <del>hogs</del> <add>swine</add> </subst></p>", "swine\n"),
        ('<p>be-\n<lb break="no"/>fore<pb/><fw>7</fw>swine</p>', "before swine\n"),
        ("<lg><l>pearls</l><l>swine &mdash; all</l></lg>", "pearls\nswine — all\n"),
    ],
)
def test_tei_gives_its_reading_text(read, body, text):
    book = read("book.xml", tei(body))
    assert (book.text, book.title, book.author) == (text, "The Dry Year", "Anonymous")


def test_tei_divisions_without_heads_are_named_by_number(read):
    body = "".join(f'<div type="chapter" n="{n}"><p>Rain.</p></div>' for n in (1, 2))
    assert titles(read("book.xml", tei(body))) == ["Chapter 1", "Chapter 2"]


def test_word_is_read_with_its_changes_accepted(read):
    runs = (
        word_run("pea")
        + word_run("rls")
        + "<w:r><w:tab/></w:r><w:del><w:r><w:delText>after</w:delText></w:r></w:del>"
        + f"<w:ins>{word_run('before')}</w:ins><w:r><w:instrText>PAGE</w:instrText><w:br/></w:r>"
        + "<w:r><w:rPr><w:vanish/></w:rPr><w:t>hidden</w:t></w:r>"
        + f"<w:hyperlink>{word_run('swine')}</w:hyperlink>"
    )
    assert read("book.docx", docx(word_paragraph(runs))).text == "pearls before\nswine\n"


def test_word_headings_are_known_in_any_language(read):
    style = '<w:style w:styleId="Titre1"><w:name w:val="heading 1"/></w:style>'
    body = "".join(
        word_paragraph(word_run(title), "Titre1") + word_paragraph(word_run("Rain."))
        for title in ("The Well", "The Yard")
    )
    assert titles(read("book.docx", docx(body, style))) == ["The Well", "The Yard"]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("book.txt", epub({"1": "<p>Rain.</p>"})),
        ("book.epub", docx(word_paragraph(word_run("Rain.")))),
        ("BOOK.HTM", "<P>Rain."),
        ("book.xml", xhtml("<p>Rain.</p>")),
        ("book", tei("<p>Rain.</p>")),
    ],
    ids=range(5),
)
def test_content_tells_the_format_where_the_name_does_not(read, name, content):
    assert read(name, content).text == "Rain.\n"
