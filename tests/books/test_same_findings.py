"""One book gives the same findings however it was printed or saved."""

import re

import pytest

from python_udfs.folding import fold
from tests.books.printings import printings
from tests.support import SAMPLE, make_study, query, run_allude

# The sample has few accents, apostrophes or compounds in the midst of its echoes.
AWKWARD = """
“Render therefore unto Cæsar the things which are Cæsar’s,” said the naïve curé—and left the café.

It was thirty years since the first-born had sold his birth-right for a mess of pottage.

‘Sufficient unto the day is the evil thereof,’ my father said; ‘am I my brother’s keeper?’
"""
TEXT = (SAMPLE / "books" / "the-bank-at-wexcombe.txt").read_text(encoding="utf-8") + AWKWARD
# A known limit: "Wex-/combe" is an invented name whose halves are both words, and counts as two.
FILES = printings(TEXT.replace("Wexcombe", "Wexcumbe").replace("WEXCOMBE", "WEXCUMBE"))


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    study = make_study(tmp_path_factory.mktemp("printings"), FILES)
    result = run_allude("run", "--study", study.root)
    assert result.exit_code == 0, result.output
    return study


def findings(study, work_id):
    rows = query(
        study, "from findings where work_id = ? order by char_start, verse_start", [work_id]
    )
    return [
        (
            row["verse_ref"],
            row["rating"],
            re.sub(r"\W", "", fold(row["passage"])),
            row["shared_words"],
        )
        for row in rows
    ]


def test_every_printing_gives_the_same_findings(study):
    plain = findings(study, "plain")
    assert sum(rating == "Strong" for _, rating, _, _ in plain) >= 5
    assert any("caesars" in words for _, _, words, _ in plain)
    for name in FILES:
        assert findings(study, name.partition(".")[0]) == plain, name


def test_offsets_cut_each_passage_out_of_the_text_that_is_printed(study):
    for name in FILES:
        text = run_allude("read", study.books_dir / name).stdout
        rows = query(study, "from findings where work_id = ?", [name.partition(".")[0]])
        assert rows
        assert all(text[row["char_start"] : row["char_end"]] == row["passage"] for row in rows), (
            name
        )
