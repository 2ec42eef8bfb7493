"""Tell whether a paper is the one that a model cited."""

import re
from collections.abc import Sequence
from difflib import SequenceMatcher

from python_udfs.folding import fold
from python_udfs.literature.compilation import Citation
from python_udfs.literature.semantic_scholar import Paper

_LEAST_LIKENESS = 0.95
_LEAST_MAIN_TITLE_WORDS = 3
_YEARS_APART = 1  # between appearing online and in print


def cited_paper(citation: Citation, papers: Sequence[Paper]) -> Paper | None:
    """A real title under an invented author or year is not a match."""
    return next(
        (
            paper
            for paper in papers
            if _same_title(citation.title, paper.title)
            and _share_an_author(citation.authors, paper.authors)
            and not (citation.year and paper.year and _years_differ(citation.year, paper.year))
        ),
        None,
    )


def cited_row(citation: Citation, table_rows: Sequence[Paper]) -> Paper | None:
    label = re.fullmatch(r"\W*row\W*([0-9]{1,4})\W*", citation.title, re.IGNORECASE)
    if label and 1 <= int(label[1]) <= len(table_rows):
        return table_rows[int(label[1]) - 1]
    return None


def _years_differ(cited: int, published: int) -> bool:
    return abs(cited - published) > _YEARS_APART


def _same_title(cited: str, published: str) -> bool:
    one, other = _words(cited), _words(published)
    if SequenceMatcher(None, " ".join(one), " ".join(other)).ratio() >= _LEAST_LIKENESS:
        return bool(one)
    # Leaving a subtitle out is usual. Adding one that the paper lacks is invention.
    return len(one) >= _LEAST_MAIN_TITLE_WORDS and one == _words(published.partition(":")[0])


def _share_an_author(cited: Sequence[str], published: Sequence[str]) -> bool:
    surnames = {words[-1] for name in published if (words := _words(name))}
    named = {word for name in cited for word in _words(name)} - {"unknown"}
    return not surnames or not named or bool(surnames & named)


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", fold(text).replace("'", ""))
