"""The store's ledger of calls, as a table."""

import pyarrow as pa

from python_udfs.store import open_store
from python_udfs.study import Study

_TEXTS = ("reply_key", "run_id", "created_at", "stage", "model", "work_id", "outcome", "detail")
_SCHEMA = pa.schema(
    [(name, pa.string()) for name in _TEXTS]
    + [(name, pa.int64()) for name in ("call_id", "max_tokens", "input_tokens", "output_tokens")]
    + [("cost_usd", pa.float64())]
)


def calls_table(study: Study) -> pa.Table:
    with open_store(study) as store:
        rows = store.execute(f"select {', '.join(_SCHEMA.names)} from calls").fetchall()
    columns = list(zip(*rows, strict=True))
    return pa.table(columns, schema=_SCHEMA) if rows else _SCHEMA.empty_table()
