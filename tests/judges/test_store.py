"""A store outlives the release that made it."""

import sqlite3
from contextlib import closing
from pathlib import Path

import duckdb
import pytest

from python_udfs.embedders.voyage import embed
from python_udfs.errors import AlludeError
from python_udfs.judging.cascade import read_cascade
from python_udfs.judging.long_context import Hint, read_long_context
from python_udfs.judging.panel import Panel
from python_udfs.judging.readings import Passage
from python_udfs.judging.register import read_register
from python_udfs.judging.source_text import SourceText
from python_udfs.paid.calls_table import calls_table
from python_udfs.paid.session import open_session
from python_udfs.probe.items import stored_items
from python_udfs.reviews import staged_reviews_sql, standing_reviews
from python_udfs.sources import load_source
from python_udfs.store import FORMAT_VERSION, open_store
from tests.support import SAMPLE

# Made by release 0.1.0 from scripted replies. Never remake it: a new format gets a new file.
FORMAT_1 = Path(__file__).with_name("store_format_1.dump")


@pytest.fixture
def released(study):
    with closing(sqlite3.connect(study.store_file)) as connection:
        connection.executescript(FORMAT_1.read_text(encoding="utf-8"))
    return study


def read_with_every_stage(study, settings):
    text = "The meek shall inherit the dirt, she said."
    whole = Passage("novel", (0, len(text)), "kjv")
    pair = Passage("novel", (0, 31), "kjv", ((40005005, 40005005),))
    with open_session(study, settings) as session:
        panel = Panel(session, {"novel": text}, {"kjv": SourceText(load_source("kjv", study.root))})
        readings = [*read_cascade(panel, [pair]), *read_register(panel, [whole])]
        readings += read_long_context(panel, whole, [Hint("meek", [4], [40005005])], [pair])
    return readings, embed(study, settings, [text], "sense")


def test_nothing_that_the_first_release_paid_for_is_bought_again(
    released, providers, settings_with
):
    readings, vectors = read_with_every_stage(released, settings_with())
    assert not providers.asked, "a prompt, schema or key has changed, so studies would pay again"
    assert {reading.outcome for reading in readings} == {"accepted"}
    assert len({reading.stage for reading in readings}) == 7
    assert vectors.shape == (1, 64)
    assert len(calls_table(released)) == 9  # triage had the same question as analysis


def test_the_first_releases_reviews_and_probe_items_open(released):
    connection = duckdb.connect()
    text = "A new preface.\n\n" + (SAMPLE / "books/dry-year.txt").read_text(encoding="utf-8")
    connection.execute(
        "create table books as select 'dry-year' as work_id, 'new' as text_hash, ? as text", [text]
    )
    reviews = connection.sql(staged_reviews_sql(connection, standing_reviews(released), "books"))
    columns = "reviewer, verdict, note, verse_ref, is_passage_lost"
    assert reviews.select(columns).fetchall() == [("test", "accept", "Kept.", "Genesis 4:9", False)]
    assert [item.passage for item in stored_items(released)] == ["The train left at nine."]


def test_a_newer_store_is_refused_and_left_alone(released):
    with closing(sqlite3.connect(released.store_file)) as connection:
        connection.execute(f"pragma user_version = {FORMAT_VERSION + 1}")
    before = released.store_file.read_bytes()
    with pytest.raises(AlludeError, match="store.sqlite: written by a newer allude"):
        calls_table(released)
    assert released.store_file.read_bytes() == before


def test_a_damaged_or_foreign_file_is_named_and_left_alone(study):
    with closing(sqlite3.connect(study.store_file)) as connection:
        connection.execute("create table recipes (name)")
    for content, message in [
        (study.store_file.read_bytes(), "not an allude store"),
        (b"not a database, " * 100, "do not delete it"),
    ]:
        study.store_file.write_bytes(content)
        with pytest.raises(AlludeError, match=message), open_store(study, create=True):
            pass
        assert study.store_file.read_bytes() == content
