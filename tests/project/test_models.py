"""Rules that every model keeps, and that the incremental build relies on."""

import re

import pytest

from python_udfs import fingerprints
from python_udfs.settings import default_settings
from python_udfs.study import Study
from tests.support import CHECKOUT, query

STAGES = ["staging", "text", "retrieval", "judging", "verification", "marts"]


def parents(node):
    return [unique_id.split(".")[-1] for unique_id in node.depends_on_nodes]


def lineage(nodes, names):
    """These models and all that they are made from."""
    found, waiting = set(), list(names)
    while waiting:
        if (name := waiting.pop()) not in found:
            found.add(name)
            waiting += parents(nodes[name])
    return found


def materialized(nodes, *kinds):
    names = [name for name, node in nodes.items() if node.config.materialized in kinds]
    assert names
    return names


def test_every_model_and_seed_is_described(nodes):
    assert [name for name, node in nodes.items() if not node.description.strip()] == []


def test_every_mart_column_is_described_and_no_other(nodes, sample_study):
    rows = query(sample_study, "from duckdb_columns() where database_name = 'marts'")
    built = {(row["table_name"], row["column_name"]) for row in rows}
    described = {
        (name, column.name)
        for name, node in nodes.items()
        if node.fqn[1] == "marts" and node.config.materialized != "ephemeral"
        for column in node.columns.values()
        if column.description.strip()
    }
    assert sorted(built - described) == []
    assert sorted(described - built) == []


def test_data_flows_from_each_stage_to_later_ones(nodes):
    stage = {
        name: STAGES.index(node.fqn[1]) for name, node in nodes.items() if node.fqn[1] in STAGES
    }
    backwards = [
        (name, parent)
        for name in stage
        for parent in parents(nodes[name])
        if stage.get(parent, 0) > stage[name]
    ]
    assert backwards == []


def test_models_come_after_the_tables_that_their_materializations_read(nodes):
    switched = [name for name, node in nodes.items() if node.config.meta.get("only_if")]
    for table, readers in (
        ("stg_settings", switched + materialized(nodes, "cached")),
        ("search_queue", materialized(nodes, "per_batch", "per_work")),
    ):
        assert [name for name in readers if table not in lineage(nodes, [name])] == []


def test_no_model_of_the_search_is_remade_on_every_build(nodes):
    remade = materialized(nodes, "table")
    assert [name for name in remade if nodes[name].fqn[1] in ("text", "retrieval")] == []


def test_a_work_is_marked_as_searched_only_when_all_its_rows_are_saved(nodes):
    assert set(materialized(nodes, "per_batch", "per_work")) <= lineage(nodes, ["searched_works"])


def test_the_search_reads_nothing_that_a_shard_lacks(nodes):
    lacking = {"stg_references", "reference_table", "stg_reviews"}
    assert not lacking & lineage(nodes, ["searched_works"])


def test_only_the_search_reads_its_working_tables(nodes):
    """They hold the latest batch alone."""
    working = set(materialized(nodes, "per_batch"))
    search = {name for name, node in nodes.items() if node.fqn[1] in ("text", "retrieval")}
    later = nodes.keys() - search
    assert [name for name in later if working & set(parents(nodes[name]))] == []


def another_value(name, value):
    if isinstance(value, list):
        return ["dr"] if name == "source" else [*value, "other"]
    return "other" if isinstance(value, str) else (value or 0) + 1


@pytest.mark.parametrize(
    ("kind", "fingerprint", "code"),
    [
        ("cached", fingerprints.index_fingerprint, fingerprints.INDEX_CODE),
        (
            "per_work",
            fingerprints.search_fingerprint,
            fingerprints.INDEX_CODE + fingerprints.SEARCH_CODE,
        ),
    ],
)
def test_what_is_kept_is_remade_when_any_input_changes(nodes, tmp_path, kind, fingerprint, code):
    study, defaults = Study(tmp_path), default_settings()
    inputs = [nodes[name] for name in lineage(nodes, materialized(nodes, kind))]
    models = [node for node in inputs if node.resource_type == "model" and node.fqn[1] != "staging"]
    before = fingerprint(study, defaults)

    files = [CHECKOUT / node.original_file_path for node in models]
    assert [file for file in files if not any(map(file.is_relative_to, code))] == []

    sql = "".join(node.raw_code for node in models)
    for name in set(re.findall(r"(?:setting\('|settings\.)(\w+)", sql)) & defaults.keys():
        changed = defaults | {name: another_value(name, defaults[name])}
        assert fingerprint(study, changed) != before, name

    study.seeds_dir.mkdir()
    for seed in (node for node in inputs if node.resource_type == "seed"):
        own = study.seeds_dir / f"{seed.name}.csv"
        own.write_text("changed")
        assert fingerprint(study, defaults) != before, seed.name
        own.unlink()
