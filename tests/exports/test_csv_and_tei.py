import csv
import re

import pytest
from lxml import etree

from tests.support import query
from warehouse.exports.csv_file import write_csv
from warehouse.reviews import Addition, Verdict, add_allusion, record_verdicts

TEI = {"namespaces": {"t": "http://www.tei-c.org/ns/1.0"}}


def read_csv(path, separator=","):
    assert path.read_bytes().startswith(b"\xef\xbb\xbf")
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, delimiter=separator))


def text_of(element, path):
    return element.xpath(f"string({path})", **TEI)


@pytest.mark.parametrize(
    "options, separator, point", [([], ",", "."), (["--semicolons"], ";", ",")]
)
def test_the_csv_is_the_catalogue(sample_study, export, options, separator, point):
    rows = read_csv(export(sample_study, ".csv", *options), separator)
    shown = {row["entry_id"].strip(): row for row in rows}
    catalogue = query(sample_study, "select * from catalogue")
    assert len(rows) == len(catalogue) > 0
    for entry in catalogue:
        row = shown[entry["entry_id"]]
        assert (row["passage"], row["verse_ref"]) == (entry["passage"], entry["verse_ref"])
        assert row["origin"] == ("" if entry["status"] == "Missed" else "allude")
        if entry["score"] is not None:
            assert float(".".join(row["score"].split(point))) == pytest.approx(entry["score"], 1e-4)
            assert point in row["score"]


@pytest.mark.parametrize(
    "guard, texts",
    [
        ("'", ["=1+1", "-so he said", "+1", "@home", " =A1"]),
        ("\t", ["1:15", "4.30", "007", "123456789012", "1234567e8901", "1-2", "May 3", "true"]),
        ("", ["Mark 1:15", "1 John 4:18", "1984", "May", 'a, "b"\nc', "Cæsar’s", "12ab34cd56ef"]),
    ],
)
def test_only_text_that_a_spreadsheet_would_change_is_guarded(tmp_path, guard, texts):
    write_csv(tmp_path / "x.csv", ["text"], [[text] for text in texts])
    assert [row["text"] for row in read_csv(tmp_path / "x.csv")] == [guard + t for t in texts]


@pytest.mark.parametrize("fixture", ["sample_study", "awkward_study"])
def test_tei_keeps_each_text_and_its_pointers_give_the_passages(request, export, fixture):
    study = request.getfixturevalue(fixture)
    corpus = etree.parse(export(study, ".xml"))
    texts = {row["work_id"]: row["text"] for row in query(study, "select * from work_texts")}
    shown = {
        document.get("n"): text_of(document, "t:text/t:body")
        for document in corpus.xpath("/t:teiCorpus/t:TEI", **TEI)
    }
    assert shown == {name: re.sub("[\x0b\x0c\x1a]", " ", text) for name, text in texts.items()}
    annotations = corpus.xpath("//t:standOff//t:annotation", **TEI)
    expected = query(study, "select * from catalogue where is_verified and status != 'Duplicate'")
    assert len(annotations) == len(expected) > 0
    for annotation in annotations:
        pointer = re.fullmatch(r"#string-range\((.+),(\d+),(\d+)\)", annotation.get("target"))
        words = text_of(corpus, f"id('{pointer[1]}')")[int(pointer[2]) :][: int(pointer[3])]
        assert words == text_of(annotation, "t:note[@type='passage']/t:quote") != ""


def test_tei_excerpts_leave_the_text_out(sample_study, export):
    document = etree.parse(export(sample_study, ".xml", "--work", "dry-year", "--excerpts"))
    assert text_of(document, "/t:TEI/t:text").strip() == ""
    assert re.fullmatch(r"dry-year\.txt#char=\d+,\d+", text_of(document, "//t:annotation/@target"))


def test_tei_carries_verdicts_and_added_allusions(study_copy, export):
    [finding] = query(study_copy, "select * from findings where is_counted limit 1")
    record_verdicts(study_copy, "A", [Verdict(finding["finding_id"], "accept", verses="Job 1:1")])
    place = [finding[name] for name in ("work_id", "char_start", "char_end", "passage")]
    add_allusion(study_copy, "B", Addition(*place, verses="John 11:35"))
    document = etree.parse(export(study_copy, ".tei"))
    assert text_of(document, "//t:note[@subtype='accept']/t:seg[@type='verse_ref']") == "Job 1:1"
    added = "//t:annotation[t:note[@subtype='added']/t:name = 'B']"
    assert text_of(document, f"{added}//t:cit/t:quote") == "Jesus wept."


def test_a_work_without_findings_exports_valid_and_empty(awkward_study, export):
    assert read_csv(export(awkward_study, ".csv", "--work", "train")) == []
    document = etree.parse(export(awkward_study, ".xml", "--work", "train"))
    assert [etree.QName(part).localname for part in document.getroot()] == ["teiHeader", "text"]
