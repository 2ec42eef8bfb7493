{{ config(meta={'only_if': "list_has_any(judges, ['cascade', 'register'])"}) }}

with

settings as (
    select * from {{ ref('stg_settings') }}
),

candidates as (
    select * from {{ ref('candidate_pairs') }}
),

chunks as (
    select * from {{ ref('work_chunks') }}
),

-- Under ranked a clause is shown once, with its best verses. Under paper each pair of chunks is.
shown_verses as (
    select
        work_id,
        context_start as char_start,
        context_end as char_end,
        source_id,
        if(method = 'paper', context_verse_start, null) as source_chunk,
        [context_verse_start, context_verse_end] as verse_range,
        min(candidate_rank) as candidate_rank,
        max(score) as score
    from candidates
    group by all
),

placed as (
    select
        *,
        row_number() over (partition by work_id order by candidate_rank) as place
    from shown_verses
),

retrieved as (
    select
        placed.work_id,
        placed.char_start,
        placed.char_end,
        placed.source_id,
        list_slice(
            list(placed.verse_range order by placed.place),
            1,
            any_value(settings.verses_per_passage)
        ) as verse_ranges,
        max(placed.score) as score
    from placed
    inner join {{ ref('stg_works') }} as works on placed.work_id = works.work_id
    cross join settings
    where not list_contains(settings.full_scan_works, placed.work_id)
    group by
        placed.work_id, placed.char_start, placed.char_end, placed.source_id, placed.source_chunk
    having
        min(placed.place)
        <= any_value(ceil(settings.judged_per_1000_words * works.word_count / 1000))
),

chunk_scores as (
    select
        chunks.work_id,
        chunks.char_start,
        max(candidates.score) as score
    from candidates
    asof inner join chunks
        on candidates.work_id = chunks.work_id and candidates.char_start >= chunks.char_start
    group by chunks.work_id, chunks.char_start
),

scored_chunks as (
    select
        chunks.work_id,
        chunks.char_start,
        chunks.char_end,
        chunk_scores.score
    from chunks
    left join chunk_scores using (work_id, char_start)
),

fully_scanned as (
    select
        scored_chunks.*,
        source_chunks.source_id,
        [[source_chunks.verse_start, source_chunks.verse_end]] as verse_ranges
    from scored_chunks
    inner join settings on list_contains(settings.full_scan_works, scored_chunks.work_id)
    cross join {{ ref('source_chunks') }} as source_chunks
),

passages as (
    select
        *,
        'cascade' as track
    from retrieved
    union all by name
    select
        *,
        'cascade' as track
    from fully_scanned
    union all by name
    select
        scored_chunks.*,
        sources.source_id,
        'register' as track
    from scored_chunks
    cross join {{ ref('stg_sources') }} as sources
)

select
    passages.track,
    row_number() over (
        partition by passages.track
        order by
            passages.score desc nulls last, passages.work_id asc, passages.char_start asc,
            passages.char_end asc, passages.source_id asc, passages.verse_ranges asc
    ) as priority,
    passages.work_id,
    passages.char_start,
    passages.char_end,
    passages.source_id,
    coalesce(passages.verse_ranges, []) as verse_ranges
from passages
inner join settings on list_contains(settings.judges, passages.track)
