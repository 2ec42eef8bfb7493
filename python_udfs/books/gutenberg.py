"""Fetch a book from a mirror of Project Gutenberg, once. Its own site forbids programs."""

import os
import re
from pathlib import Path
from typing import TYPE_CHECKING

from python_udfs.drafts import drafting
from python_udfs.errors import AlludeError
from python_udfs.input_files import MAX_FILE_BYTES
from python_udfs.study import cache_dir

if TYPE_CHECKING:
    import httpx

DEFAULT_MIRROR = "https://gutenberg.pglaf.org"
_PREFIX = "gutenberg:"
_TIMEOUT_SECONDS = 30


def gutenberg_number(argument: str) -> int | None:
    """The 2701 of "gutenberg:2701". None for any other kind of argument."""
    if not argument.lower().startswith(_PREFIX):
        return None
    if found := re.fullmatch(r" ?#?0*([1-9][0-9]{0,6})", argument[len(_PREFIX) :]):
        return int(found[1])
    raise AlludeError(f"'{argument}' needs the book's number, as in gutenberg:2701.")


def fetch_gutenberg(number: int) -> Path:
    """The book's file in the user's cache, wrapper and all."""
    path = cache_dir() / "gutenberg" / f"gutenberg-{number}.txt"
    if not path.is_file():
        data = _download(number)
        try:
            path.parent.mkdir(exist_ok=True)
            with drafting(path) as scratch:
                scratch.write_bytes(data)
        except OSError as error:
            raise AlludeError(f"{path} cannot be written: {error.strerror}.") from error
    return path


def _download(number: int) -> bytes:
    import httpx

    mirror = (os.environ.get("ALLUDE_GUTENBERG_MIRROR") or DEFAULT_MIRROR).rstrip("/")
    try:
        with httpx.Client(
            timeout=_TIMEOUT_SECONDS, follow_redirects=True, headers={"User-Agent": "allude"}
        ) as client:
            for place in _places(number):
                with client.stream("GET", f"{mirror}/{place}") as response:
                    if response.status_code != httpx.codes.NOT_FOUND:
                        return _book_in(response)
    except (httpx.HTTPError, httpx.InvalidURL, ValueError) as error:
        raise AlludeError(
            f"{_PREFIX}{number} could not be fetched from {mirror}: {str(error).rstrip('.')}. "
            "Try again, name another mirror in ALLUDE_GUTENBERG_MIRROR, or download it yourself."
        ) from error
    raise AlludeError(f"{mirror} has no plain text of book {number}. Check the number.")


def _places(number: int) -> list[str]:
    """Mirrors hold the generated files, the archive (12345 is in 1/2/3/4/12345), or both."""
    folder = f"{'/'.join(str(number)[:-1] or '0')}/{number}"
    archived = [f"{folder}/{number}{encoding}.txt" for encoding in ("-0", "-8", "")]
    return [f"cache/epub/{number}/pg{number}.txt", *archived]


def _book_in(response: "httpx.Response") -> bytes:
    if not response.is_success:
        raise ValueError(f"it answered {response.status_code} {response.reason_phrase}")
    data = bytearray()
    for chunk in response.iter_bytes():
        data += chunk
        if len(data) > MAX_FILE_BYTES:
            raise ValueError("the file is over the limit for one book")
    # A sign-in page from a hotel's network must not be kept for good as the book.
    if not data.strip() or re.match(rb"(?:\xef\xbb\xbf)?\s*<(?:!doctype|html|\?xml)", data, re.I):
        raise ValueError("it sent a web page or nothing, where a book was expected")
    return bytes(data)
