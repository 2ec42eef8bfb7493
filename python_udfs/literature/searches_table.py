"""The literature search as a table. A study that has not asked for it imports no client."""

import pyarrow as pa
from duckdb import DuckDBPyRelation

from python_udfs.settings import load_settings
from python_udfs.study import Study

_PAPER = pa.struct(
    {
        "origin": pa.string(),
        "title": pa.string(),
        "authors": pa.list_(pa.string()),
        "year": pa.int32(),
        "venue": pa.string(),
        "doi": pa.string(),
        "abstract": pa.string(),
        "url": pa.string(),
        "is_found": pa.bool_(),
        "model": pa.string(),
        "is_said_to_attest": pa.bool_(),
        "quoted_words": pa.string(),
    }
)
_SCHEMA = pa.schema(
    {
        "finding_id": pa.string(),
        "queries": pa.list_(pa.string()),
        "papers": pa.list_(_PAPER),
        "is_compiled": pa.bool_(),
        "problem": pa.string(),
    }
)


def searches_table(
    study: Study,
    findings: DuckDBPyRelation,
    works: DuckDBPyRelation,
    sources: DuckDBPyRelation,
    references: DuckDBPyRelation,
) -> pa.Table:
    settings = load_settings(study)
    if settings["literature"] == "none":
        return _SCHEMA.empty_table()
    from python_udfs.literature.search import search_literature

    described = (
        findings.filter("is_counted")
        .join(works.select("work_id, title, author"), "work_id")
        .join(sources.select("source_id, title as source_title"), "source_id")
    )
    rows = search_literature(
        study,
        settings,
        described.to_arrow_table().to_pylist(),
        references.filter("attests").to_arrow_table().to_pylist(),
    )
    return pa.Table.from_pylist(rows, _SCHEMA)
