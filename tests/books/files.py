"""Write small books in each format that is read."""

import io
import zipfile
from xml.sax.saxutils import escape

_WORD_NAMESPACE = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
_CONTAINER = """<container xmlns="urn:oasis:names:tc:opendocument:xmlns:container">
<rootfiles><rootfile full-path="OPS/book.opf"/></rootfiles></container>"""


def zipped(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED, 1)
    return buffer.getvalue()


def xhtml(body):
    namespace = "http://www.w3.org/1999/xhtml"
    return f'<html xmlns="{namespace}"><head><title/></head><body>{body}</body></html>'


def epub(pages, spine=None, more=None):
    """`pages` maps each name to its body, in the manifest's order. "nav" is the navigation page."""
    manifest = "".join(
        f'<item id="{name}" href="{name.replace(" ", "%20")}.xhtml" '
        f'media-type="application/xhtml+xml" properties="{"nav" * (name == "nav")}"/>'
        for name in pages
    )
    order = "".join(f'<itemref idref="{name}"/>' for name in spine or pages)
    package = f"""<package xmlns="http://www.idpf.org/2007/opf">
    <metadata xmlns:dc="http://purl.org/dc/elements/1.1/">
    <dc:title>The Dry Year</dc:title><dc:creator>Anonymous</dc:creator></metadata>
    <manifest>{manifest}</manifest><spine>{order}</spine></package>"""
    members = {"META-INF/container.xml": _CONTAINER, "OPS/book.opf": package}
    members |= {f"OPS/{name}.xhtml": xhtml(body) for name, body in pages.items()}
    return zipped({"mimetype": "application/epub+zip"} | members | (more or {}))


def tei(body, doctype=""):
    return f"""<?xml version="1.0" encoding="UTF-8"?>{doctype}
    <TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><fileDesc><titleStmt>
    <title>The Dry Year</title><author>Anonymous</author></titleStmt></fileDesc></teiHeader>
    <text><body>{body}</body></text></TEI>"""


def word_run(text):
    return f'<w:r><w:t xml:space="preserve">{escape(text)}</w:t></w:r>'


def word_paragraph(runs, style="Normal"):
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/></w:pPr>{runs}</w:p>'


def docx(body, styles="", doctype=""):
    document = f"{doctype}<w:document {_WORD_NAMESPACE}><w:body>{body}</w:body></w:document>"
    styles = f"<w:styles {_WORD_NAMESPACE}>{styles}</w:styles>"
    return zipped({"word/document.xml": document, "word/styles.xml": styles})


def pdf(pages, trailer=b""):
    """Each page is a list of lines, or None for a scanned picture."""
    font = b"<</Type/Font/Subtype/Type1/BaseFont/Times-Roman/Encoding/WinAnsiEncoding>>"
    kids = b" ".join(b"%d 0 R" % (4 + 2 * number) for number in range(len(pages)))
    objects = [
        b"<</Type/Catalog/Pages 2 0 R>>",
        b"<</Type/Pages/Kids[%s]/Count %d>>" % (kids, len(pages)),
        font,
    ]
    for lines in pages:
        if lines is None:
            content = b"600 0 0 800 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID \x80 EI"
        else:
            shown = b"".join(b"<%s> '" % line.encode("cp1252").hex().encode() for line in lines)
            content = b"BT /F 10 Tf 12 TL 40 780 Td %s ET" % shown
        objects += [
            b"<</Type/Page/Parent 2 0 R/MediaBox[0 0 600 800]/Contents %d 0 R"
            b"/Resources<</Font<</F 3 0 R>>>>>>" % (len(objects) + 2),
            b"<</Length %d>>stream\n%s\nendstream" % (len(content), content),
        ]
    data, table = b"%PDF-1.4\n", b"xref\n0 %d\n0000000000 65535 f \n" % (len(objects) + 1)
    for number, content in enumerate(objects, start=1):
        table += b"%010d 00000 n \n" % len(data)
        data += b"%d 0 obj\n%s\nendobj\n" % (number, content)
    table += b"trailer<</Size %d/Root 1 0 R%s>>\n" % (len(objects) + 1, trailer)
    return data + table + b"startxref\n%d\n%%%%EOF\n" % len(data)


def in_every_format(chapters):
    """File name to content, for a book given as {heading: paragraphs}."""

    def marked_up(heading_tag, wrapper="{}"):
        return [
            wrapper.format(
                f"<{heading_tag}>{heading}</{heading_tag}>"
                + "".join(f"<p>{escape(paragraph)}</p>" for paragraph in paragraphs)
            )
            for heading, paragraphs in chapters.items()
        ]

    def plain(mark):
        blocks = ([mark + heading, *paragraphs] for heading, paragraphs in chapters.items())
        return "\n\n".join("\n\n".join(block) for block in blocks) + "\n"

    word_body = "".join(
        word_paragraph(word_run(heading), "Heading1")
        + "".join(word_paragraph(word_run(paragraph)) for paragraph in paragraphs)
        for heading, paragraphs in chapters.items()
    )
    return {
        "book.txt": plain("").encode(),
        "book.md": plain("# ").encode(),
        "book.html": f"<!doctype html><meta charset=utf-8>{''.join(marked_up('h2'))}".encode(),
        "book.xml": tei("".join(marked_up("head", "<div>{}</div>"))).encode(),
        "book.epub": epub({f"c{n}": body for n, body in enumerate(marked_up("h1"))}),
        "book.docx": docx(word_body),
    }
