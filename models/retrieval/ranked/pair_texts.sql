{{ config(meta={'only_if': "method = 'ranked' and embedder != 'none'"}) }}

with

pairs as (
    select * from {{ ref('best_pairs') }}
    where is_embedded
),

positions as (
    select
        pair_number,
        work_number,
        unnest(generate_series(clause_first_position, clause_last_position)) as position
    from pairs
),

-- Folded words, so that a book's typography cannot change its vectors.
passages as (
    select
        positions.pair_number,
        string_agg(tokens.word, ' ' order by position) as passage_text
    from positions
    inner join {{ ref('batch_tokens') }} as tokens using (work_number, position)
    group by positions.pair_number
)

select
    pair_number,
    passages.passage_text,
    verses.verse_text
from pairs
inner join passages using (pair_number)
inner join {{ ref('stg_verses') }} as verses using (verse_key)
