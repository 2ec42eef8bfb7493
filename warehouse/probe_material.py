"""Draw the probe's attested and unattested items, and samples of prose, from a study."""

import re

from duckdb import DuckDBPyConnection

from python_udfs.probe.item_files import LONGEST_PASSAGE
from python_udfs.probe.items import Item
from python_udfs.probe.rounds import Material
from warehouse.snapshot import fetch_rows

_MARGIN_CHARS = 200
_SAMPLE_CHARS = 1200
_SAMPLES = 20
_SENTENCE_BREAK = re.compile(r"[.!?][\"'’”)]*\s+|\n\s*\n")

# A signposted passage names its source, so it would test nothing.
_POOLS = {
    "attested": """
        select
            reference_id as id, work_id, char_start, char_end, source_ids[1] as source_id,
            verse_ref, verse_ids, 0 as standing
        from reference_matches
        where counts_for_recall
    """,
    "unattested": """
        select
            finding_id as id, work_id, char_start, char_end, source_id, verse_ref,
            generate_series(verse_start, verse_end) || coalesce(alternative_verses, [])
                as verse_ids,
            rating != 'Strong' as standing
        from findings
        anti join (from literature_by_finding where compiled_attestation = 'Attested')
            using (finding_id)
        anti join (from reviews where is_current and verdict = 'reject') using (finding_id)
        where is_counted and attestation = 'Unattested' and allusion_type = 'allusion'
            and not is_rejected_by_judge
    """,
}
_DRAW = """
    with drawn as (
        from ({pool})
        where char_end - char_start <= $longest
        order by standing, md5(id || $round)
        limit $count
    )
    select drawn.*, text from drawn inner join work_texts using (work_id)
    order by standing, md5(id || $round)
"""
_PROSE = """
    select substr(text, greatest(1, (length(text) - $chars) // 2), $chars) as sample
    from work_texts
    order by md5(work_id || $round)
    limit $count
"""


def draw_material(marts: DuckDBPyConnection, per_kind: int, probe_round: int) -> Material:
    """The draw is by hash, so an estimate sees the items that the round will have."""
    draw = {"round": str(probe_round), "count": per_kind}
    longest = LONGEST_PASSAGE - 2 * _MARGIN_CHARS
    items = [
        Item(
            kind,
            row["work_id"],
            in_its_sentences(row["text"], row["char_start"], row["char_end"]),
            source_id=row["source_id"],
            expected_ref=row["verse_ref"],
            expected_verses=row["verse_ids"],
        )
        for kind, pool in _POOLS.items()
        for row in fetch_rows(marts, _DRAW.format(pool=pool), draw | {"longest": longest})
    ]
    prose = fetch_rows(marts, _PROSE, draw | {"count": _SAMPLES, "chars": _SAMPLE_CHARS})
    return Material(items, [" ".join(row["sample"].split()) for row in prose])


def in_its_sentences(text: str, start: int, end: int) -> str:
    """The span with the whole sentences round it: alone, it would point at the echo."""
    before, after = text[max(0, start - _MARGIN_CHARS) : start], text[end : end + _MARGIN_CHARS]
    if start > _MARGIN_CHARS and (
        cut := _SENTENCE_BREAK.search(before) or re.search(r"\s", before)
    ):
        before = before[cut.end() :]
    if end + _MARGIN_CHARS < len(text):
        cuts = [*_SENTENCE_BREAK.finditer(after)] or [*re.finditer(r"\s", after)]
        after = after[: cuts[-1].end()] if cuts else after
    return " ".join(f"{before}{text[start:end]}{after}".split())
