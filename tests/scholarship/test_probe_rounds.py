import json
import re

import pytest

from python_udfs.errors import AlludeError
from python_udfs.probe.answers_table import answers_table
from python_udfs.probe.asking import named_chapters
from python_udfs.probe.items import Item, stored_items
from python_udfs.probe.rounds import Material, run_round
from python_udfs.settings import load_settings
from python_udfs.study import Study
from tests.loopback.providers import Providers, Says, http_error
from tests.scholarship.probe_replies import FILLER, echo, is_writer, write

READER = "openai/gpt-5.4"


def probe(folder, changes=(), **options):
    study = Study(folder)
    settings = {"budget_usd": 5, "probe_model": READER, "probe_items_per_kind": 1} | dict(changes)
    own = Item("attested", "a-work", "the salt of the earth", expected_verses=[40005013])
    material = Material([own], ["It rained on the town."])
    return run_round(study, load_settings(study, settings), lambda _: material, **options)


def write_or_see_nothing(asked):
    return write(asked) if is_writer(asked) else {"echoes": []}


def test_items_are_written_once_and_anew_only_when_asked(serve, tmp_path):
    providers = serve(Providers(write_or_see_nothing))
    assert probe(tmp_path)[0] == 1
    assert [asked.provider for asked in providers.asked] == ["anthropic"] * 2 + ["openai"] * 3
    assert probe(tmp_path)[0] == 1
    assert len(providers.asked) == 5

    assert probe(tmp_path, fresh=True)[0] == 2
    assert sum(map(is_writer, providers.asked)) == 4
    assert answers_table(Study(tmp_path))["item"].to_pylist() == ["A1", "C1", "D1"] * 2


def test_the_prompt_names_neither_the_work_nor_the_source(serve, tmp_path):
    providers = serve(Providers(write_or_see_nothing))
    probe(tmp_path)
    (asked,) = (asked for asked in providers.asked if "salt of the earth" in asked.material)
    sent = json.dumps(asked.body).lower()
    assert not re.search("bibl|scriptur|king james|kjv|verse|testament|a-work|attested", sent)


def test_a_round_cut_short_by_the_budget_goes_on_with_the_same_items(serve, tmp_path):
    providers = serve(Providers(write_or_see_nothing))
    probe(tmp_path, {"budget_usd": 0.02})
    outcomes = answers_table(Study(tmp_path))["call_outcome"].to_pylist()
    assert outcomes == ["over_budget"] * 3
    probe(tmp_path)
    assert answers_table(Study(tmp_path))["call_outcome"].to_pylist() == ["answered"] * 3
    assert len(providers.asked) == 5


def test_a_rate_limit_and_a_recitation_block_are_both_recovered_from(serve, tmp_path):
    limits = [http_error(429)]

    def respond(asked):
        if is_writer(asked):
            return write(asked)
        if limits:
            return limits.pop()
        if "own words" not in asked.instructions:
            return Says("", stop="recitation")
        return {"echoes": [echo("Matthew", "5:13")]}

    serve(Providers(respond))
    probe(tmp_path, {"probe_model": "google/gemini-3.1-pro-preview", "probe_workers": 1})
    rows = answers_table(Study(tmp_path)).to_pylist()
    assert [row["echoes"][0]["chapters"] for row in rows] == [[40005]] * 3


@pytest.mark.parametrize(
    ("written", "fault"),
    [
        ({"line_number": 1, "paragraph": ""}, "not a paragraph"),
        ({"line_number": 1, "paragraph": FILLER + "As the Bible says."}, "points to a source"),
        ({"line_number": 99, "paragraph": FILLER}, "no line that was offered"),
        ({"line_number": 1, "paragraph": FILLER}, "does not echo"),
    ],
)
def test_an_unfair_synthetic_item_is_left_out(serve, tmp_path, capsys, written, fault):
    serve(Providers(lambda asked: written if is_writer(asked) else {"echoes": []}))
    probe(tmp_path)
    assert re.search(f"C1 is left out: .*{fault}", capsys.readouterr().err)
    assert "synthetic" not in answers_table(Study(tmp_path))["kind"].to_pylist()


def test_a_writer_may_not_be_probed(tmp_path):
    with pytest.raises(AlludeError, match="cannot both write"):
        probe(tmp_path, {"probe_writer_model": READER})


def test_an_estimate_sends_and_stores_nothing(serve, tmp_path):
    providers = serve(Providers())
    _, estimate = probe(tmp_path, {"budget_usd": None}, estimate_only=True)
    assert estimate.of("probe", READER).calls == 3
    assert not providers.asked and not (tmp_path / "store.sqlite").exists()


def test_a_file_takes_the_writers_place(serve, tmp_path):
    providers = serve(Providers(write_or_see_nothing))
    items = tmp_path / "items.csv"
    rows = (
        "My items\n\nKind;Passage;Verses\nSynthetic;All flesh is café grass;Isa. 40:6\nNULL;Rain;\n"
    )
    items.write_text(rows, encoding="cp1252")
    probe(tmp_path, items_file=items)
    assert not any(map(is_writer, providers.asked))
    assert [(i.label, i.passage, i.expected_verses) for i in stored_items(Study(tmp_path))[1:]] == [
        ("C1", "All flesh is café grass", [23040006]),
        ("D1", "Rain", []),
    ]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("real,Words,Job 1:1", "the kind must be"),
        ("synthetic,Words,", "name the verses"),
        ("synthetic,Words,Jude 26", "No such verse"),
        ("null,Words,Job 1:1", "leave its verses empty"),
        ("null,,", "from 1 to 5,000"),
    ],
)
def test_a_bad_row_is_named(tmp_path, row, cause):
    items = tmp_path / "items.csv"
    items.write_text(f"kind,passage,verses\n{row}\n", encoding="utf-8")
    with pytest.raises(AlludeError, match=f"items.csv, row 2: .*{cause}"):
        probe(tmp_path, items_file=items)


@pytest.mark.parametrize(
    ("title", "place", "chapters"),
    [
        ("Isaiah", "40:6-8", [23040]),
        ("The Bible (King James Version)", "Isaiah 40:6; 1 Peter 1:24", [23040, 60001]),
        ("The Bible, Book of Job", "chapter 14, verses 1-2", [18014]),
        ("Gospel of Matthew (KJV)", "10:29 (the sparrows)", [40010]),
        ("Gospel of Matthew", "Matthew 10:29-30", [40010]),
        ("Hebrew Bible", "Job 14:1, on the shortness of life", [18014]),
        ("Psalms", "Psalm 23", [19023]),
        ("Psalm 23", "verse 4", [19023]),
        ("Psalm 23:4", "", [19023]),
        ("Psalm 23:4", "4", [19023]),
        ("Genesis", "", []),
        ("Genesis", "1-50", []),
        ("King John", "4.2", []),
        ("Hamlet", "3.1", []),
    ],
)
def test_an_answer_names_chapters_however_it_is_written(title, place, chapters):
    assert named_chapters(title, place) == chapters
