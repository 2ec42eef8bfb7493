"""The stored probe as a table. A build reads it and never sends anything."""

from dataclasses import asdict

import pyarrow as pa

from python_udfs.probe.items import stored_items
from python_udfs.study import Study

_ECHO = pa.struct(
    {
        "title": pa.string(),
        "place": pa.string(),
        "explanation": pa.string(),
        "is_hedged": pa.bool_(),
        "chapters": pa.list_(pa.int32()),
    }
)
_SCHEMA = pa.schema(
    {
        "probe_round": pa.int32(),
        "item": pa.string(),
        "kind": pa.string(),
        "origin": pa.string(),
        "passage": pa.string(),
        "source_id": pa.string(),
        "expected_ref": pa.string(),
        "expected_verses": pa.list_(pa.int32()),
        "model": pa.string(),
        "call_outcome": pa.string(),
        "echoes": pa.list_(_ECHO),
    }
)


def answers_table(study: Study) -> pa.Table:
    rows = [
        asdict(item) | answer | {"item": item.label, "model": model}
        for item in stored_items(study)
        for model, answer in item.answers.items()
    ]
    return pa.Table.from_pylist(rows, _SCHEMA)
