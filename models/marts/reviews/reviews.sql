-- `allude sql`, `serve` and `export` run this model again as a view, so that a new
-- verdict shows without a build. It may read only stg_reviews and other marts.
with staged as (
    select * from {{ ref('stg_reviews') }}
),

findings as (
    select * from {{ ref('findings') }}
),

-- An id alone is not trusted where there is a span: it names the nth occurrence
-- of some words, which an edit earlier in the book can change.
same_passage as (
    select
        staged.review_id,
        findings.finding_id,
        findings.rating,
        findings.finding_id = staged.reviewed_finding_id as is_same_id,
        coalesce(
            findings.source_id = staged.source_id
            and findings.verse_start <= staged.verse_end
            and staged.verse_start <= findings.verse_end, false
        ) as is_same_verse,
        coalesce(
            findings.source_id = staged.corrected_source_id
            and findings.verse_start <= staged.corrected_verse_end
            and staged.corrected_verse_start <= findings.verse_end
            and staged.verdict != 'reject', false
        ) as is_corrected_verse,
        -- To reject one verse says nothing of another.
        coalesce(
            findings.source_id = staged.source_id
            and list_contains(findings.alternative_verses, staged.verse_start)
            and staged.verdict != 'reject', false
        ) as is_alternative_verse,
        least(findings.char_end, staged.char_end)
        - greatest(findings.char_start, staged.char_start) as shared_chars
    from staged
    inner join findings
        on
            staged.work_id = findings.work_id
            and staged.char_start < findings.char_end
            and staged.char_end > findings.char_start
),

placed as (
    select
        review_id,
        finding_id,
        rating
    from same_passage
    where is_same_id or is_same_verse or is_corrected_verse or is_alternative_verse
    qualify row_number() over (
        partition by review_id
        order by
            is_same_id desc nulls last,
            is_same_verse desc,
            is_corrected_verse desc,
            shared_chars desc,
            finding_id asc
    ) = 1
),

-- A claim whose words are not in the work has no span, only its id.
unplaced as (
    select
        staged.review_id,
        findings.finding_id,
        findings.rating
    from staged
    inner join findings on staged.reviewed_finding_id = findings.finding_id
    where staged.char_start is null and not staged.is_passage_lost
),

matches as (
    select * from placed
    union all
    select * from unplaced
),

matched as (
    select
        staged.*,
        matches.finding_id,
        matches.rating,
        case
            when not staged.is_work_present then 'the work is no longer in the study'
            when staged.is_passage_lost then 'the passage is no longer in the work'
            when matches.finding_id is null and staged.verdict != 'added'
                then 'no finding matches it any more'
        end as orphan_reason
    from staged
    left join matches on staged.review_id = matches.review_id
)

select
    review_id,
    finding_id,
    work_id,
    verdict,
    reviewer,
    cast(left(reviewed_at, 19) as timestamp) as reviewed_at,
    note,
    event_id,
    finding_id is null or verdict = 'added' or event_id = max(event_id) over (
        partition by finding_id, verdict = 'added'
    ) as is_current,
    orphan_reason is not null as is_orphaned,
    orphan_reason,
    origin,
    rating,
    char_start,
    char_end,
    passage,
    coalesce(corrected_source_id, source_id) as source_id,
    coalesce(corrected_verse_start, verse_start) as verse_start,
    coalesce(corrected_verse_end, verse_end) as verse_end,
    coalesce(corrected_verse_ref, verse_ref) as verse_ref,
    coalesce(corrected_connection_type, connection_type) as connection_type,
    corrected_verse_ref,
    corrected_connection_type
from matched
order by work_id, char_start, event_id
