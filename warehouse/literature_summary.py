"""What a run says of its literature search."""

from duckdb import DuckDBPyConnection

_COUNTS = """
    select
        count(*),
        count(*) filter (where possible_papers > 0),
        count(*) filter (where search_attestation = 'Attested'),
        count(*) filter (where search_attestation != 'Not checked'),
        count(problem)
    from literature_by_finding
"""


def literature_summary(marts: DuckDBPyConnection) -> str | None:
    [(searched, with_papers, attested, weighed, failed)] = marts.sql(_COUNTS).fetchall()
    if not searched:
        return None
    parts = [f"Possible literature for {with_papers:,} of {searched:,} findings searched"]
    if weighed:
        parts.append(f"a publication attests {attested:,}, by a model's reading")
    if failed:
        parts.append(f"{failed:,} not finished")
    return "; ".join(parts) + ". See the tables literature and literature_by_finding."
