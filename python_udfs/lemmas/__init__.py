"""From a word as printed to the lemmas by which two texts are compared."""

from python_udfs.lemmas.vocabulary import source_vocabulary, work_vocabulary

__all__ = ["source_vocabulary", "work_vocabulary"]
