with

misses as (
    select * from {{ ref('reference_matches') }}
    where is_counted and not is_found
),

spans as (
    select
        reference_id,
        work_id,
        char_start,
        char_end,
        source_ids,
        verse_ids || parallel_verse_ids as verse_ids,
        {{ span_buckets() }} as bucket
    from misses
),

-- Everything that became of a passage after retrieval.
events as (
    select
        work_id,
        char_start,
        char_end,
        source_id,
        verse_start,
        verse_end,
        outcome,
        {{ span_buckets() }} as bucket
    from {{ ref('judge_verdicts') }}
    where is_final and outcome != 'accepted'
    union all
    select
        work_id,
        char_start,
        char_end,
        source_id,
        verse_start,
        verse_end,
        if(is_verified, 'claimed', 'unverified') as outcome,
        {{ span_buckets() }} as bucket
    from {{ ref('detections') }}
),

outcomes as (
    select
        spans.reference_id,
        list(distinct events.outcome) filter (
            where list_contains(spans.source_ids, events.source_id)
            and {{ names_a_verse('spans.verse_ids', 'events.verse_start', 'events.verse_end') }}
        ) as with_right_verse,
        list(distinct events.outcome) filter (where events.verse_start is null) as with_no_verse,
        bool_or(events.verse_start is not null) as had_a_verse
    from spans
    inner join events
        on {{ spans_overlap('spans', 'events') }}
    group by spans.reference_id
),

-- The cause is the furthest point that the right pair reached.
causes as (
    select
        misses.*,
        case
            when list_contains(outcomes.with_right_verse, 'unverified') then 'failed verification'
            when list_contains(outcomes.with_right_verse, 'rejected') then 'rejected by a judge'
            when list_contains(outcomes.with_right_verse, 'failed') then 'failed call'
            when list_contains(outcomes.with_right_verse, 'over_budget') then 'over budget'
            when list_contains(outcomes.with_right_verse, 'claimed') then 'below the cut'
            when misses.best_rank is not null then 'below the cut'
            when list_contains(outcomes.with_no_verse, 'failed') then 'failed call'
            when list_contains(outcomes.with_no_verse, 'over_budget') then 'over budget'
            when misses.best_rank_any_verse is not null or outcomes.had_a_verse then 'wrong verse'
            else 'never retrieved'
        end as cause
    from misses
    left join outcomes using (reference_id)
),

audited as (
    select
        causes.reference_id,
        causes.row_number,
        causes.work_id,
        causes.char_start,
        causes.char_end,
        causes.passage,
        causes.verse_ref,
        causes.connection_type,
        causes.counts_for_recall,
        causes.cause,
        causes.best_rank,
        causes.best_rank * 1000 / works.word_count as best_rank_per_1000_words,
        causes.best_rank_any_verse,
        case causes.cause
            when 'failed verification' then 'A judge named the verse but misquoted it'
            when 'rejected by a judge' then 'Shown to a judge with the right verse, and rejected'
            when 'failed call' then 'Lost to a failed call'
            when 'over budget' then 'Left unjudged when the budget ran out'
            when 'below the cut' then 'Retrieved with the right verse, but below the cut'
            when 'wrong verse' then 'Retrieved, but only with other verses'
            else 'Never retrieved'
        end || coalesce(' (candidate ' || causes.best_rank || ' of its work).', '.') as explanation
    from causes
    inner join {{ ref('stg_works') }} as works using (work_id)
)

select * from audited
order by work_id, char_start, reference_id
