{{ config(materialized='per_work') }}

with

ranked as (
    select * from {{ ref('ranked_list') }}
),

paper as (
    select
        work_id,
        'paper' as method,
        char_start,
        char_end,
        source_id,
        verse_id as verse_start,
        verse_id as verse_end,
        score,
        context_start,
        context_end,
        context_verse_start,
        context_verse_end
    from {{ ref('paper_candidates') }}
),

pairs as (
    select * from ranked
    union all by name
    select * from paper
)

select
    row_number() over (
        partition by work_id
        order by score desc, char_start asc, source_id asc, verse_start asc, char_end asc
    )::integer as candidate_rank,
    *
from pairs
