import duckdb

from warehouse.summary import summary


def test_a_verse_names_its_bible_only_when_several_were_searched(study_copy):
    assert "King James Bible (Strong)" not in summary(study_copy, [])

    with duckdb.connect(study_copy.snapshot_file) as marts:
        marts.execute("insert into sources (source_id, title, is_bible) values ('b', 'B', true)")

    assert ", King James Bible (Strong)" in summary(study_copy, [])
