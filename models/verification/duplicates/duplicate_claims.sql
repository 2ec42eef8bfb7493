{{ config(materialized='ephemeral') }}

with

claims as (
    select * from {{ ref('ordered_claims') }}
),

judged_works as (
    select work_id from claims
    where track != 'local'
),

spans as (
    select
        claim_id,
        track,
        work_id,
        char_start,
        char_end,
        source_id,
        book_number,
        first_verse_number,
        last_verse_number,
        verse_ids,
        parallel_verse_ids || coalesce(alternative_verses, []) as other_verse_ids,
        precedence,
        {{ span_buckets() }} as bucket
    from claims
    where is_verified and work_id in (select work_id from judged_works)
),

-- Local claims arrive merged, so two of them are never compared.
neighbours as (
    select
        later.claim_id,
        later.work_id,
        earlier.claim_id as earlier_claim_id,
        earlier.precedence,
        least(later.char_end, earlier.char_end) - greatest(later.char_start, earlier.char_start)
            as shared_chars,
        least(later.char_end - later.char_start, earlier.char_end - earlier.char_start)
            as shorter_chars,
        later.track = earlier.track as is_same_track,
        list_has_any(later.other_verse_ids, earlier.verse_ids)
        or list_has_any(earlier.other_verse_ids, later.verse_ids)
        or (
            later.book_number is not distinct from earlier.book_number
            and later.first_verse_number <= earlier.last_verse_number + 1
            and earlier.first_verse_number <= later.last_verse_number + 1
        ) as is_related
    from spans as later
    inner join spans as earlier
        on {{ spans_overlap('later', 'earlier') }}
    where
        later.precedence > earlier.precedence
        and (later.track != 'local' or earlier.track != 'local')
        and later.source_id = earlier.source_id
),

corroborated as (
    select unnest([claim_id, earlier_claim_id]) as claim_id
    from neighbours
    where is_related and not is_same_track
),

compared_spans as (
    select * from spans
    semi join neighbours using (work_id)
),

distinctive_words as (
    select
        compared_spans.claim_id,
        list(tokens.position) as positions
    from {{ ref('tokens') }} as tokens
    inner join compared_spans
        on {{ token_in_span('tokens', 'compared_spans') }}
    where not tokens.is_stop
    group by compared_spans.claim_id
),

overlap as (
    select
        neighbours.*,
        coalesce(len(list_intersect(later.positions, earlier.positions)), 0) as shared_words,
        least(coalesce(len(later.positions), 0), coalesce(len(earlier.positions), 0))
            as shorter_words
    from neighbours
    left join distinctive_words as later on neighbours.claim_id = later.claim_id
    left join distinctive_words as earlier on neighbours.earlier_claim_id = earlier.claim_id
)

-- With related verses, a passage of fewer distinctive words than the setting need only
-- share them all. A track's other verses for one passage are merged too, as in the paper,
-- but not a verse that a second track also chose.
select
    claim_id,
    arg_min(earlier_claim_id, (not is_related, precedence)) as earlier_claim_id
from overlap
where
    (is_related or (is_same_track and claim_id not in (select claim_id from corroborated)))
    and shared_words
    >= least({{ setting('duplicate_shared_words') }}, if(is_related, shorter_words, null))
    and coalesce(shared_words / nullif(shorter_words, 0), shared_chars / shorter_chars)
    >= {{ setting('duplicate_overlap') }}
group by claim_id
