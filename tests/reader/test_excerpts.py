import base64
import gzip
import re

from tests.reader.edition import PRIDE, SECRET, finding
from tests.support import run_allude
from warehouse.reader.excerpts import Excerpter, shorten
from warehouse.reviews import Verdict, record_verdicts


def all_that_is_in(path):
    page = path.read_text(encoding="utf-8")
    packed = re.findall(r'data-resource="[^"]*">([^<]*)<', page)
    return page + "".join(gzip.decompress(base64.b64decode(each)).decode() for each in packed)


def test_an_export_of_excerpts_holds_no_more_of_the_book_than_it_shows(study, tmp_path):
    verdict = Verdict(finding(study, PRIDE)["finding_id"], "accept", note=f"See: {SECRET}. Odd!")
    record_verdicts(study, "Ann", [verdict])
    for name, flags in {"whole": [], "short": ["--excerpts"]}.items():
        run_allude("export", tmp_path / f"{name}.html", "--study", study.root, *flags)
    whole, short = (all_that_is_in(tmp_path / f"{name}.html") for name in ("whole", "short"))
    for words in (SECRET, "counted the takings"):
        assert words in whole
    assert PRIDE in short and "Odd!" in short
    assert SECRET not in short and "counted the takings" not in short


def test_an_export_of_one_work_holds_nothing_of_the_others(study, tmp_path):
    record_verdicts(study, "Ann", [Verdict(finding(study, PRIDE)["finding_id"], "accept", "Mine")])
    run_allude("export", tmp_path / "one.html", "--study", study.root, "--work", "=draft")
    content = all_that_is_in(tmp_path / "one.html")
    assert "on the slate" in content
    assert not re.search(r'voyage #1|"Mine"|marmalade|"accepted":1', content)


def test_a_long_passage_is_cut_around_its_shared_words():
    passage = " ".join(["🐳 lorem"] * 40 + ["pearls before swine"] + ["ipsum"] * 40)
    start = passage.index("pearls")
    excerpt, marks = shorten(passage, [start, start + 6])
    assert len(re.findall(r"\w+", excerpt)) == 25
    assert (excerpt[0], excerpt[marks[0] : marks[1]], excerpt[-1]) == ("…", "pearls", "…")


def test_excerpts_side_by_side_do_not_add_up_to_the_book():
    passages = [" ".join(f"w{line}x{word}" for word in range(20)) for line in range(500)]
    entries = [
        {"id": line, "score": line, "passage": passage, "passage_marks": []}
        for line, passage in enumerate(passages)
    ]
    details = {"entries": [], "evidence_kinds": [], "papers": []}
    Excerpter(" ".join(passages)).cut(entries, details, [])
    assert [entry["id"] for entry in entries if entry["passage"]] == list(range(475, 500))
