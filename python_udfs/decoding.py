"""Turn the bytes of a text file into text, whichever way it was saved."""

import codecs
import re
from collections import Counter
from typing import NamedTuple

from python_udfs.errors import AlludeError

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = {"cp1252": "Windows-1252", "mac_roman": "Mac Roman", "cp850": "DOS code page 850"}
_SAMPLE_BYTES = 1_000_000
_NEVER_IN_TEXT = bytes([*range(0, 8), *range(14, 26), *range(28, 32)])
_HIGH_BYTE_IN_CONTEXT = re.compile(rb"(?s)(?=(.[\x80-\xff].))")
_UTF8_SEQUENCE = re.compile(rb"[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}")
_ESCAPED_BYTE = re.compile("[\udc80-\udcff]")
_SURROGATE = re.compile("[\ud800-\udfff]")

# How usual a character is in English books. The code pages put their quotation marks where the
# others have rare letters, so these few grades tell them apart.
_USUALNESS = {
    character: grade
    for grade, characters in {
        6: "’“”—é",
        5: "‘–…èæ£\xa0",
        4: "ëàâçêïôöüäœñÆÉ\xad§°",
        3: "áíóúîûùßŒ½¼¾«»©•†¶·ÈÀÇÊËÏÔÖÜÄÂøåﬁﬂ€",
    }.items()
    for character in characters
}


class Decoded(NamedTuple):
    """A file's text with LF line ends, and what had to be guessed to get it."""

    text: str
    warnings: tuple[str, ...] = ()


def decode(data: bytes, name: str, encoding: str | None = None) -> Decoded:
    """Decode `data`. `name` is the file's name for messages; `encoding` overrides a guess."""
    if any(data.startswith(mark) for mark in (codecs.BOM_UTF8, *dict(_BYTE_ORDER_MARKS))):
        encoding = None
    text, warnings = Decoded(_decode_as(data, name, encoding)) if encoding else _detect(data, name)
    return Decoded(with_lf_line_ends(text.lstrip("\ufeff")), warnings)


def with_lf_line_ends(text: str) -> str:
    if "\r" in text:
        return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if "\n" not in text:
        return text.replace("\x85", "\n").replace("\u2028", "\n").replace("\u2029", "\n")
    return text


def storable(text: str) -> str:
    """Without half characters (lone surrogates), which UTF-8, and so a database, cannot hold."""
    return _SURROGATE.sub("\ufffd", text)


def _decode_as(data: bytes, name: str, encoding: str) -> str:
    try:
        return storable(data.decode(encoding))
    except LookupError:
        raise AlludeError(
            f"{name}: there is no encoding '{encoding}'. Try utf-8, utf-16, cp1252 or mac_roman."
        ) from None
    except UnicodeError as error:
        place = f" (at byte {error.start})" if isinstance(error, UnicodeDecodeError) else ""
        raise AlludeError(
            f"{name} is not valid {encoding}{place}: it is damaged or in another encoding. "
            "Save it as UTF-8."
        ) from error


def _detect(data: bytes, name: str) -> Decoded:
    sample = data[:_SAMPLE_BYTES]
    if encoding := _wide_encoding(sample):
        return Decoded(_decode_as(data, name, encoding))
    content = sample.rstrip(b"\0")
    if len(content) - len(content.translate(None, _NEVER_IN_TEXT)) > max(8, len(content) // 25):
        raise AlludeError(f"{name} is not text: it holds binary data. Save it as plain text.")
    try:
        return Decoded(data.decode("utf-8"))
    except UnicodeDecodeError:
        return _decode_damaged_utf8(data, name) or _decode_code_page(data, name)


def _wide_encoding(sample: bytes) -> str | None:
    """UTF-16 or UTF-32, by its mark or by the zero bytes that it gives Latin letters."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if sample.startswith(mark):
            return encoding
    if b"\0" not in sample or len(sample) < 4:
        return None
    lanes = (sample[lane::4] for lane in range(4))
    zero_lanes = "".join("0" if lane.count(0) > len(lane) / 2 else "x" for lane in lanes)
    encodings = {"x0x0": "utf-16-le", "0x0x": "utf-16-be", "x000": "utf-32-le", "000x": "utf-32-be"}
    return encodings.get(zero_lanes)


def _decode_damaged_utf8(data: bytes, name: str) -> Decoded | None:
    """UTF-8 with a few stray bytes, as when a passage is pasted in from an older file."""
    text = data.decode("utf-8", "surrogateescape")
    strays = len(text) - len(_ESCAPED_BYTE.sub("", text))
    sequences = len(_UTF8_SEQUENCE.findall(data[:_SAMPLE_BYTES]))
    if sequences < strays and not data.startswith(codecs.BOM_UTF8):
        return None
    text = _ESCAPED_BYTE.sub(
        lambda stray: bytes([ord(stray[0]) - 0xDC00]).decode("cp1252", "replace"), text
    )
    warning = f"{name} is UTF-8 but for {strays} byte(s), which were read as Windows-1252."
    return Decoded(text, (warning,))


def _decode_code_page(data: bytes, name: str) -> Decoded:
    first_high_byte = re.search(rb"[\x80-\xff]", data)
    start = max(0, first_high_byte.start() - 1) if first_high_byte else 0
    sample = data[start : start + _SAMPLE_BYTES]
    contexts = Counter(_HIGH_BYTE_IN_CONTEXT.findall(b" " + sample + b" "))
    grades = {
        page: sum(_grade(c.decode(page, "replace")) * count for c, count in contexts.items())
        / contexts.total()
        for page in _CODE_PAGES
    }
    best, second = sorted(grades, key=lambda page: -grades[page])[:2]
    is_another_script = contexts.total() > max(40, len(data) * 0.3)
    if is_another_script and (guess := _guess_other_script(sample)):
        return _guessed(data, name, guess, guess)
    has_little_evidence = best != "cp1252" and contexts.total() < 3
    # Accented Latin letters seldom stand three in a row, as those of other scripts do.
    in_runs = sum(count for context, count in contexts.items() if min(context) >= 0x80)
    is_doubtful = grades[best] < 3 or grades[best] - grades[second] < 1
    if is_doubtful or has_little_evidence or in_runs > contexts.total() / 4:
        return _guessed(data, name, best, _CODE_PAGES[best])
    return Decoded(data.decode(best, "replace"))


def _grade(context: str) -> int:
    """How likely the middle one of three characters is to stand between the other two."""
    before, character, after = context[0], context[1], context[2]
    if character.isalpha():
        misplaced = (
            (character.isupper() and before.islower())
            or (character.islower() and after.isupper())
            or (not before.isalpha() and not after.isalpha() and character != "à")
        )
    elif character in "‘“«":
        misplaced = before.isalpha() or after.isspace()
    elif character in "”»":
        misplaced = after.isalpha()
    elif character in "’—–\xa0\xad":
        misplaced = False
    elif character == "…":
        misplaced = not before.isalpha() and after.isalpha()
    else:
        misplaced = before.isalpha() and after.isalpha()
    return _USUALNESS.get(character, 0) - 4 * misplaced


def _guess_other_script(sample: bytes) -> str | None:
    from charset_normalizer import from_bytes

    guess = from_bytes(sample).best()
    return guess.encoding if guess else None


def _guessed(data: bytes, name: str, encoding: str, label: str) -> Decoded:
    warning = (
        f"{name} does not say its encoding, and was read as {label}. "
        "If its accents or quotation marks look wrong, save it as UTF-8."
    )
    return Decoded(data.decode(encoding, "replace"), (warning,))
