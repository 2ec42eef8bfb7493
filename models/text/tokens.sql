{{ config(materialized='per_work') }}

select
    work_id,
    position,
    clause_number,
    char_start,
    char_end,
    word,
    lemma,
    lemma_key,
    is_stop
from {{ ref('batch_tokens') }}
