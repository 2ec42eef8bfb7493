{{ config(materialized='ephemeral') }}

with

spans as (
    select
        claim_id,
        work_id,
        char_start,
        char_end,
        source_id,
        verse_start,
        verse_end,
        {{ span_buckets() }} as bucket
    from {{ ref('merged_claims') }}
),

verdicts as (
    select
        *,
        {{ span_buckets() }} as bucket
    from {{ ref('judge_verdicts') }}
    where (is_final or stage = 'critique') and outcome in ('accepted', 'rejected')
)

select
    spans.claim_id,
    bool_and(verdicts.outcome = 'rejected') as is_rejected_by_all,
    string_agg(distinct verdicts.notes, ' ' order by verdicts.notes) filter (
        where verdicts.outcome = 'rejected' and verdicts.stage != 'critique'
    ) as rejection_notes,
    string_agg(distinct verdicts.notes, ' ' order by verdicts.notes) filter (
        where verdicts.outcome = 'rejected' and verdicts.stage = 'critique'
    ) as objections
from spans
inner join verdicts
    on {{ spans_overlap('spans', 'verdicts') }}
where
    spans.source_id = verdicts.source_id
    and spans.verse_start <= verdicts.verse_end
    and spans.verse_end >= verdicts.verse_start
group by spans.claim_id
