"""The shape of a fit: one row, with a list of records for each mart that is cut from it."""

import pyarrow as pa

_TEXT, _COUNT, _NUMBER, _FLAG = pa.string(), pa.int32(), pa.float64(), pa.bool_()


def _records(*intervals: str, **columns: pa.DataType) -> pa.DataType:
    ends = {f"{name}{end}": _NUMBER for name in intervals for end in ("", "_low", "_high")}
    return pa.list_(pa.struct(columns | ends))


FIT_SCHEMA = pa.schema(
    {
        "correction": _TEXT,
        "note": _TEXT,
        "rates": _records(
            "raw_rate",
            "corrected_rate",
            "sensitivity",
            "false_alarm_rate",
            work_id=_TEXT,
            is_negative_control=_FLAG,
        ),
        "effects": _records(
            "raw_effect", "corrected_effect", term=_TEXT, contrast=_TEXT, measure=_TEXT
        ),
        "strata": _records(
            "sensitivity",
            stratified_by=_TEXT,
            stratum=_TEXT,
            works=_COUNT,
            attested=_COUNT,
            found=_COUNT,
        ),
        "checks": _records(
            fit=_TEXT,
            parameter=_TEXT,
            r_hat=_NUMBER,
            effective_draws=_NUMBER,
            divergences=_COUNT,
            is_converged=_FLAG,
        ),
        "steps": _records(
            action=_TEXT,
            work_id=_TEXT,
            tier=_TEXT,
            turn=_COUNT,
            information_gain=_NUMBER,
            cost=_NUMBER,
        ),
    }
)
