{{ config(materialized='ephemeral') }}

with

reference_rows as (
    select * from {{ ref('stg_references') }}
),

spans as (
    {{ reference_spans('reference_rows') }}
),

cited_verses as (
    select
        reference_id,
        source_id,
        unnest(verse_ids) as verse_id
    from reference_rows
),

parallels as (
    select
        cited_verses.reference_id,
        list_sort(list(distinct verse_parallels.parallel_verse_id)) as verse_ids
    from cited_verses
    inner join {{ ref('verse_parallels') }} as verse_parallels using (source_id, verse_id)
    group by cited_verses.reference_id
),

-- The paper's method retrieves whole chunks. A clause gets no credit for its neighbours.
retrieved as (
    select
        work_id,
        candidate_rank,
        if(method = 'paper', context_start, char_start) as char_start,
        if(method = 'paper', context_end, char_end) as char_end,
        source_id,
        context_verse_start,
        context_verse_end
    from {{ ref('candidate_pairs') }}
    semi join spans using (work_id)
),

candidates as (
    select
        *,
        {{ span_buckets() }} as bucket
    from retrieved
),

ranks as (
    select
        spans.reference_id,
        min(candidates.candidate_rank) filter (
            where {{ names_a_verse(
                'spans.verse_ids || coalesce(parallels.verse_ids, [])',
                'candidates.context_verse_start',
                'candidates.context_verse_end'
            ) }}
        ) as best_rank,
        min(candidates.candidate_rank) as best_rank_any_verse
    from spans
    inner join candidates
        on {{ spans_overlap('spans', 'candidates') }}
    left join parallels on spans.reference_id = parallels.reference_id
    where list_contains(spans.source_ids, candidates.source_id)
    group by spans.reference_id
)

select
    reference_rows.reference_id,
    ranks.best_rank,
    ranks.best_rank_any_verse,
    coalesce(parallels.verse_ids, []) as parallel_verse_ids
from reference_rows
left join parallels using (reference_id)
left join ranks using (reference_id)
