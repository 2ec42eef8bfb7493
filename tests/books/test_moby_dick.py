"""The EPUB and the text of Moby-Dick are two transcriptions. They agree wherever their words do."""

import re
from bisect import bisect_right

import pytest

from python_udfs.books import read_book
from python_udfs.folding import fold
from python_udfs.settings import load_settings
from tests.support import make_study, query, run_allude

FILES = {"text": "gold/texts/moby-dick.txt", "epub": "novels/moby-dick.epub"}
PARAGRAPH = re.compile(r"(?:.*\S.*\n)+")


def letters(text):
    return re.sub(r"[\W_]", "", fold(text))


def numbered_chapters(book):
    return {
        int(number[1]): book.text[chapter.char_start : chapter.char_end]
        for chapter in book.chapters
        if (number := re.match(r"chapter (\d+)", chapter.title.lower()))
    }


def test_both_give_the_same_chapters(shared_dir):
    text, epub = (numbered_chapters(read_book(shared_dir / "data" / f)) for f in FILES.values())
    assert list(text) == list(epub) == list(range(1, 136))
    for number in text:  # Each has a long footnote that the other lacks.
        assert len(letters(epub[number])) == pytest.approx(len(letters(text[number])), rel=0.1)


def wording(paragraph):
    """Its words and stops, without what is only typography."""
    return " ".join(re.findall(r"[^\W_]+(?:-[^\W_]+)*|[.,;:!?]", fold(paragraph)))


def test_both_give_the_same_findings_in_the_paragraphs_that_they_share(shared_dir, tmp_path):
    paths = {work_id: shared_dir / "data" / file for work_id, file in FILES.items()}
    study = make_study(tmp_path, {name + p.suffix: p.read_bytes() for name, p in paths.items()})
    assert run_allude("run", "--study", study.root).exit_code == 0
    paragraphs = {
        work_id: [(p.start(), wording(p[0])) for p in PARAGRAPH.finditer(read_book(path).text)]
        for work_id, path in paths.items()
    }
    shared = set.intersection(*({words for _, words in each} for each in paragraphs.values()))
    scores = {work_id: {} for work_id in FILES}
    for row in query(study, "from findings"):
        own = paragraphs[row["work_id"]]
        _, words = own[bisect_right(own, row["char_start"], key=lambda p: p[0]) - 1]
        if words in shared:
            finding = words, row["verse_ref"], row["rating"], letters(row["passage"])
            scores[row["work_id"]][finding] = row["score"]
    text, epub = scores["text"], scores["epub"]
    settings = load_settings(study)
    thresholds = [settings[f"{rating}_score"] for rating in ("strong", "moderate", "weak")]
    # A score also weighs the whole book's word counts, which can tip one that is on a threshold.
    differing = [
        finding
        for finding in text.keys() ^ epub.keys()
        if all(abs((text | epub)[finding] - threshold) > 0.01 for threshold in thresholds)
    ]
    agreed = text.keys() & epub.keys()
    assert len(agreed) > 100
    # Some bare names are still scored differently in the two.
    assert len(differing) < len(agreed) * 0.04, (len(differing), len(agreed))
