{{ config(materialized='ephemeral') }}

with

hits as (
    select * from {{ ref('ranked_candidates') }}
    where score >= {{ setting('weak_score') }}
),

hit_positions as (
    select
        pair_number,
        work_number,
        verse_key,
        unnest(generate_series(first_position, last_position)) as position
    from hits
),

shared_words as (
    select distinct
        hit_positions.pair_number,
        tokens.lemma
    from hit_positions
    inner join {{ ref('batch_tokens') }} as tokens using (work_number, position)
    semi join {{ ref('verse_tokens') }} using (verse_key, lemma_key)
    where not tokens.is_stop
)

-- Matches that turn on one word count once in a window. So do hits that share no word.
select
    hits.work_id,
    hits.char_start,
    hits.char_end,
    hits.source_id,
    hits.verse_id,
    hash(shared_words.lemma) as shared_key,
    hits.score::double as strength
from hits
left join shared_words using (pair_number)
union all
select
    work_id,
    char_start,
    char_end,
    source_id,
    verse_id,
    hash(head_lemma) as shared_key,
    closeness as strength
from {{ ref('paper_matches') }}
