"""text-matcher, verse against paragraph: on whole files it keeps only matches in order."""

import io
import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import redirect_stdout, suppress
from pathlib import Path
from typing import Any

from benchmarks.retrieval import gold
from python_udfs.seeds import read_seed
from python_udfs.sources import load_source
from python_udfs.study import Study

_PARAGRAPH = re.compile(r"(?:[^\n]+\n?)+")
_SETTINGS = {
    "text-matcher, defaults": {"threshold": 3, "cutoff": 5, "ngramSize": 3},
    "text-matcher, loosest": {"threshold": 0, "cutoff": 1, "ngramSize": 3},
}


def text_matcher(folder: Path) -> None:
    try:
        from text_matcher import matcher
    except ImportError:
        print("Skipped: pip install text-matcher")
        return
    stop_stems = {matcher.LancasterStemmer().stem(word) for word in _stop_words(Study(folder))}
    bible = load_source("kjv", folder).verses.to_pylist()
    verses = {row["verse_id"]: _text(matcher, row["verse_text"], stop_stems) for row in bible}
    # A match needs a shared trigram, so other verses are not tried.
    index = defaultdict(set)
    for verse_id, verse in verses.items():
        for trigram in verse.trigrams:
            index[trigram].add(verse_id)

    pairs: dict[str, list[gold.Row]] = defaultdict(list)
    for path in sorted(gold.TEXTS.glob("*.txt")):
        for found in _PARAGRAPH.finditer(path.read_text(encoding="utf-8")):
            paragraph = _text(matcher, found[0], stop_stems)
            for verse_id in sorted({v for gram in paragraph.trigrams for v in index.get(gram, ())}):
                pair = {"work_id": path.stem, "verse_start": verse_id, "verse_end": verse_id}
                for name, settings in _SETTINGS.items():
                    spans = _spans(matcher, paragraph, verses[verse_id], settings, found.start())
                    pairs[name] += [pair | span for span in spans]
    gold.print_heading()
    for name in _SETTINGS:
        gold.print_recall(name, pairs[name])


def _stop_words(study: Study) -> set[str]:
    """Its own list needs a download from NLTK, and lacks thou and hath."""
    lemmas = {row["lemma"] for row in read_seed(study, "stop_words")}
    forms = read_seed(study, "archaic_forms")
    return lemmas | {row["form"] for row in forms if row["lemma"] in lemmas}


def _text(matcher: Any, words: str, stop_stems: set[str]) -> Any:
    # It fails on a text with no word, and would shift offsets to mend a hyphen.
    text = matcher.Text(words.replace("- ", "  ") + " the", "", removeStopwords=False)
    kept = [at for at, token in enumerate(text.tokens) if token not in stop_stems]
    text.tokens, text.spans = [text.tokens[at] for at in kept], [text.spans[at] for at in kept]
    text.trigrams = text.ngrams(3)
    return text


def _spans(
    matcher: Any, paragraph: Any, verse: Any, settings: dict[str, int], offset: int
) -> Iterator[dict[str, int]]:
    matches = []
    with redirect_stdout(io.StringIO()), suppress(IndexError):  # it can extend past a text's start
        matches = matcher.Matcher(paragraph, verse, **settings).extended_matches
    for match in matches:
        spans = paragraph.spans[max(match.a, 0) : match.a + match.sizeA + 2]
        if spans:
            start, end = offset + spans[0][0], offset + spans[-1][1]
            yield {"char_start": start, "char_end": end, "score": match.sizeA}
