{{ config(materialized='per_work') }}

with

claims as (
    select * from {{ ref('ranked_claims') }}
    union all by name
    select * from {{ ref('paper_claims') }}
)

select
    left(md5(concat_ws(' ', 'local', work_id, char_start, char_end, source_id, verse_start)), 16)
        as claim_id,
    'local' as track,
    null::varchar as model,
    work_id,
    char_start::integer as char_start,
    char_end::integer as char_end,
    passage,
    source_id,
    verse_start::integer as verse_start,
    verse_end::integer as verse_end,
    null::varchar as claimed_ref,
    null::varchar as source_quote,
    false as is_paraphrase,
    alternative_verses::integer[] as alternative_verses,
    score::double as score,
    rating,
    connection_type::varchar as connection_type,
    allusion_type,
    is_textual,
    notes::varchar as notes,
    evidence
from claims
