with

pairs as (
    select * from {{ ref('candidate_pairs') }}
),

verses as (
    {{ describe_verse_ranges('pairs') }}
)

select
    pairs.work_id,
    pairs.candidate_rank,
    pairs.char_start,
    pairs.char_end,
    passages.passage,
    pairs.source_id,
    pairs.verse_start,
    pairs.verse_end,
    verses.verse_ref,
    pairs.score,
    pairs.method
from pairs
inner join {{ ref('candidate_passages') }} as passages using (work_id, candidate_rank)
inner join verses using (source_id, verse_start, verse_end)
order by pairs.work_id, pairs.candidate_rank
