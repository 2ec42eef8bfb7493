with

-- A critic lists only its objections: its silence must not outweigh another judge's rejection.
readings as (
    select * from {{ ref('judge_readings') }}
    where not (stage = 'critique' and outcome = 'accepted')
),

pairs as (
    select
        *,
        unnest(if(len(verse_ranges) = 0, [null], verse_ranges)) as verses
    from readings
),

-- Of the verses shown together, an analysis accepts those that one of its claims names.
-- A claim whose verse does not exist might have meant any of them.
weighed as (
    select
        *,
        stage in ('analysis', 'triage') and outcome = 'accepted' and not list_bool_or([
            coalesce(
                claim.verse_start <= verses.verse_end and claim.verse_end >= verses.verse_start,
                true
            )
            for claim in claims
        ]) as is_passed_over
    from pairs
)

select
    work_id,
    char_start,
    char_end,
    source_id,
    verses.verse_start,
    verses.verse_end,
    track,
    stage,
    model,
    if(is_passed_over, 'rejected', outcome) as outcome,
    is_final,
    if(is_passed_over, model || ' traced the passage to another verse.', notes) as notes
from weighed
