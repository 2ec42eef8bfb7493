"""One text, as different printers, editors and systems would leave it."""

import re
import textwrap
import unicodedata
from xml.sax.saxutils import escape

from tests.books.files import docx, epub, pdf, tei, word_paragraph, word_run

_STRAIGHT = str.maketrans("‘’“”", "''\"\"")
_LIGATURES = {"ffi": "ﬃ", "ff": "ﬀ", "fi": "ﬁ", "fl": "ﬂ", "st": "ﬆ", "ae": "æ"}
_LONG_WORD = re.compile(r"\b([^\W\d_]{3})(?=[^\W\d_]{3})")


def paragraphs_of(text):
    return [" ".join(paragraph.split()) for paragraph in re.split(r"\n\s*\n", text.strip())]


def printings(text):
    """File name to content. The first is the plain one that the others must agree with."""
    paragraphs = paragraphs_of(text)
    plain = "\n\n".join(paragraphs) + "\n"
    straight = plain.translate(_STRAIGHT)
    opened = re.sub(r"(?<![^\s(—])['\"]", lambda mark: "‘“"[mark[0] == '"'], straight)
    wrapped = _wrapped(paragraphs, 60)
    lines = [line for line in wrapped.split("\n") if line]
    marked_up = "".join(f"<p>{escape(paragraph)}</p>" for paragraph in paragraphs)
    texts = {
        "plain": plain,
        "crlf": wrapped.replace("\n", "\r\n"),
        "cr": wrapped.replace("\n", "\r"),
        "straight": straight.replace("—", "--"),
        "curly": opened.replace("'", "’").replace('"', "”").replace("--", "—"),
        "decomposed": unicodedata.normalize("NFD", plain),
        "ligatures": re.sub("|".join(_LIGATURES), lambda letters: _LIGATURES[letters[0]], plain),
        "soft-hyphens": _LONG_WORD.sub("\\1\xad", plain),
        "broken-words": _LONG_WORD.sub("\\1-\n", plain),
        "broken-at-soft-hyphens": _LONG_WORD.sub("\\1\xad\n", plain),
        "wrapped": wrapped,
        "wrapped-at-hyphens": re.sub(r"(?<=\w)-(?=\w)", "-\n", plain),
        "indented": textwrap.indent(_wrapped(paragraphs, 35), "    ").replace("\n", " \n"),
        "capitals": plain.upper(),
    }
    encodings = ("utf-8-sig", "utf-16", "cp1252", "mac_roman")
    return (
        {f"{name}.txt": content.encode() for name, content in texts.items()}
        | {f"{encoding}.txt": plain.encode(encoding) for encoding in encodings}
        | {
            "html.html": marked_up.encode(),
            "tei.xml": tei(marked_up).encode(),
            "epub.epub": epub({"text": marked_up}),
            "word.docx": docx("".join(word_paragraph(word_run(p)) for p in paragraphs)),
            "pdf.pdf": pdf([lines[start : start + 50] for start in range(0, len(lines), 50)]),
        }
    )


def _wrapped(paragraphs, width):
    wrapper = textwrap.TextWrapper(width, break_on_hyphens=False, break_long_words=False)
    return "\n\n".join(map(wrapper.fill, paragraphs)) + "\n"
