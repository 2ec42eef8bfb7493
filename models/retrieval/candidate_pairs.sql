{{ config(materialized='per_work') }}

with

clauses as (
    select * from {{ ref('clauses') }}
),

ranked as (
    select
        candidates.work_id,
        'ranked' as method,
        candidates.char_start,
        candidates.char_end,
        candidates.source_id,
        candidates.verse_id as verse_start,
        candidates.verse_id as verse_end,
        candidates.score,
        least(candidates.char_start, earlier.char_start) as context_start,
        greatest(candidates.char_end, later.char_end, own.char_end) as context_end,
        candidates.verse_id as context_verse_start,
        candidates.verse_id as context_verse_end
    from {{ ref('ranked_candidates') }} as candidates
    left join clauses as earlier
        on
            candidates.work_number = earlier.work_number
            and greatest(candidates.first_clause - 1, 1) = earlier.clause_number
    left join clauses as own
        on candidates.work_number = own.work_number and candidates.last_clause = own.clause_number
    left join clauses as later
        on
            candidates.work_number = later.work_number
            and candidates.last_clause + 1 = later.clause_number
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
        partition by work_id order by score desc, char_start, source_id, verse_start, char_end
    )::integer as candidate_rank,
    *
from pairs
