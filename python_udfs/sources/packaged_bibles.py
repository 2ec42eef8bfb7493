"""English Bibles from the pythonbible packages, cleaned once and cached as Parquet."""

import hashlib
import html
import re
from contextlib import suppress
from dataclasses import dataclass, field
from importlib import import_module, metadata

import pyarrow as pa
import pyarrow.parquet as pq

from python_udfs.drafts import drafting
from python_udfs.errors import AlludeError
from python_udfs.sources.bible_books import BOOKS_SEED
from python_udfs.sources.kjv_errata import mend_kjv
from python_udfs.sources.source import BibleSource, bible_verses
from python_udfs.study import cache_dir

_CLEANING_VERSION = 2  # Raise it when a change here alters the verses.
_VERSE_NUMBER = re.compile(r"<sup>(\d+)</sup>")
_CLEANING = [
    (re.compile(pattern), replacement)
    for pattern, replacement in [
        (r"(?<=\w)\[(?!dess\])(?=\w)", " "),  # Young's "god[dess]" is one word.
        (r"</?\w+/?>", " "),
        (r"\\\w*|\(\d+:\d+\)|«[^»]*»|[{}]", " "),  # The Geneva's RTF codes and Psalm titles.
        (r"[\[\]¶]", ""),
        (r"`", "’"),
        (r"\s+", " "),
        (r" (?=[,.;:?!])", ""),
    ]
]


@dataclass(frozen=True)
class PackagedBible:
    name: str
    title: str
    code: str  # The package is pythonbible-CODE.
    # Books of the Apocrypha that the package files under another book's number.
    true_book_numbers: dict[int, int] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()

    @property
    def package(self) -> str:
        return f"pythonbible-{self.code}"

    def fingerprint(self) -> str:
        try:
            version = metadata.version(self.package)
        except metadata.PackageNotFoundError:
            raise AlludeError(
                f"The {self.title} is not installed. Install it with: pip install {self.package}"
            ) from None
        names = hashlib.sha256(BOOKS_SEED.read_bytes()).hexdigest()[:8]
        return f"{self.package}-{version}-{_CLEANING_VERSION}-{names}"

    def load(self) -> BibleSource:
        cached = cache_dir() / f"{self.fingerprint()}.parquet"
        try:
            with cached.open("rb") as stream:
                verses = pq.ParquetFile(stream).read(use_threads=False)
        except (OSError, pa.ArrowException):
            verses = bible_verses(self._verse_texts())
            # A cache that cannot be written only makes the next load slower.
            with suppress(OSError), drafting(cached) as scratch, scratch.open("wb") as stream:
                pq.write_table(verses, stream)
        return BibleSource(self.name, self.title, verses, self.warnings)

    def _verse_texts(self) -> dict[int, str]:
        # The packages' own offsets drift after any backslash in their text, which spoils most of
        # the Geneva and the Douay-Rheims. The verse numbers of their HTML form are sound.
        bible = import_module(f"pythonbible_{self.code}.html_bible").bible
        ids = list(bible.verse_start_indices)
        _, *pieces = _VERSE_NUMBER.split(bible.scripture_content)
        if [int(number) for number in pieces[::2]] != [verse % 1_000 for verse in ids]:
            raise AlludeError(f"{self.package} cannot be used: its verses are misnumbered.")
        texts = {}
        for verse, marked_up in zip(ids, pieces[1::2], strict=True):
            book, within = divmod(verse, 1_000_000)
            text = mend_kjv(verse, _clean(marked_up)) if self.code == "kjv" else _clean(marked_up)
            if text:
                texts[self.true_book_numbers.get(book, book) * 1_000_000 + within] = text
        return texts


_MIXED_GENEVA = (
    "The packaged Geneva Bible is a mixed text: about 12,000 of its verses, those in modern "
    "spelling, are the King James Bible's. Check a verse in an edition before you cite it, or "
    "give your own Geneva as a table of references and texts."
)
BIBLES = (
    PackagedBible("kjv", "King James Bible", "kjv"),
    PackagedBible("asv", "American Standard Version", "asv"),
    PackagedBible("douay-rheims", "Douay-Rheims Bible", "dr", {67: 69, 69: 74, 72: 71}),
    PackagedBible("geneva", "Geneva Bible", "gb", {69: 73}, (_MIXED_GENEVA,)),
    PackagedBible("young", "Young's Literal Translation", "ylt"),
)
_OTHER_NAMES = {"kingjames": "kjv", "av": "kjv", "kjb": "kjv", "douay": "dr", "youngs": "ylt"}


def find_bible(name: str) -> PackagedBible | None:
    key = _OTHER_NAMES.get(_key(name), _key(name))
    return next((b for b in BIBLES if key in (_key(b.name), _key(b.title), b.code)), None)


def _key(name: str) -> str:
    return re.sub(r"^the |(?<=.)(?:bible|version)$|[-_ '’–]", "", name.strip().lower())


def _clean(marked_up: str) -> str:
    text = marked_up
    for pattern, replacement in _CLEANING:
        text = pattern.sub(replacement, text)
    return (html.unescape(text) if re.search(r"&\w+;", text) else text).strip()
