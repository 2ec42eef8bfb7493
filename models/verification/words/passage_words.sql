{{ config(materialized='ephemeral') }}

with

spans as (
    select
        claim_id,
        work_id,
        char_start,
        char_end,
        {{ span_buckets() }} as bucket
    from {{ ref('keyed_claims') }}
    where is_new
)

select
    spans.claim_id,
    spans.work_id,
    tokens.position,
    tokens.word,
    tokens.lemma_key,
    tokens.is_stop,
    (tokens.char_start - spans.char_start)::integer as char_start,
    (tokens.char_end - spans.char_start)::integer as char_end
from {{ ref('tokens') }} as tokens
inner join spans
    on {{ token_in_span('tokens', 'spans') }}
