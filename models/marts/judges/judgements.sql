select
    work_id,
    char_start,
    char_end,
    opening_words,
    source_id,
    verse_refs,
    track,
    stage,
    model,
    outcome,
    is_final,
    rating,
    notes,
    unchecked_work_quote,
    unchecked_source_quote,
    len(claims)::integer as claims,
    reply_key
from {{ ref('judge_readings') }}
order by work_id, char_start, char_end, source_id, verse_refs, track, stage, model, reply_key
