"""What a run says of its outside services: the money spent, and the work left undone."""

from duckdb import DuckDBPyConnection

from python_udfs.settings import Settings

_UNDONE = {
    "judgements where outcome = 'over_budget'": "Calls that the budget left unsent: {:,}",
    "failed_calls": "Calls with no usable reply: {:,} (see the table failed_calls)",
    "findings where not is_verified": (
        "Claims that failed verification and do not count: {:,} (see verification_problem)"
    ),
}


def spend_summary(marts: DuckDBPyConnection, settings: Settings) -> str | None:
    [(calls, usd)] = marts.sql("select sum(calls), sum(cost_usd) from spend").fetchall()
    if not calls and not settings["judges"]:
        return None
    budget = settings["budget_usd"]
    of_budget = "" if budget is None else f" of its ${budget:,.2f}"
    lines = [f"The study has spent ${usd or 0:,.2f}{of_budget} (see the table spend)."]
    for rows, line in _UNDONE.items():
        [(count,)] = marts.sql(f"select count(*) from {rows}").fetchall()
        if count:
            lines.append(f"  {line.format(count)}")
    return "\n".join(lines)
