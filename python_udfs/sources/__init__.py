"""The texts that works may allude to: a Bible by its name, or the user's own text."""

from python_udfs.sources.loading import load_source, source_fingerprint
from python_udfs.sources.packaged_bibles import find_bible
from python_udfs.sources.source import VERSE_SCHEMA, Source

__all__ = ["VERSE_SCHEMA", "Source", "find_bible", "load_source", "source_fingerprint"]
