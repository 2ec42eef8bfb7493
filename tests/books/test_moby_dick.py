"""The EPUB and the text of Moby-Dick are two transcriptions. They agree wherever their words do."""

import re
from bisect import bisect_right

import pytest

from python_udfs.books import read_book
from python_udfs.folding import fold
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
    # The Extracts open the EPUB and close the text, so a name's first use differs between them.
    findings = """
        select *, finding_id in (
            select finding_id from finding_evidence where evidence = 'name_first_used'
        ) as is_first_use
        from findings
    """
    found, first_uses = {work_id: set() for work_id in FILES}, set()
    for row in query(study, findings):
        own = paragraphs[row["work_id"]]
        _, words = own[bisect_right(own, row["char_start"], key=lambda p: p[0]) - 1]
        if words in shared:
            finding = words, row["verse_ref"], row["rating"], letters(row["passage"])
            found[row["work_id"]].add(finding)
            if row["is_first_use"]:
                first_uses.add(finding)
    assert len(found["text"] & found["epub"]) > 100
    assert found["text"] ^ found["epub"] <= first_uses
