{#- A run of four words that stands in more verses than this is a formula, not a quotation. -#}
{%- set most_verses = 3 -%}

with

cues as (
    select * from {{ ref('story_cues') }}
),

episode_verses as (
    select unnest(generate_series(first_verse_key, last_verse_key)) as verse_key
    from cues
    where kind = 'episode'
),

familiar as (
    select
        unnest(generate_series(first_verse, least(last_verse, first_verse + 999))) as verse_id,
        familiarity
    from {{ ref('familiar_verses') }}
),

bibles as (
    {{ verses_numbered_as_kjv() }}
),

familiarities as (
    select
        bibles.verse_key,
        max(familiar.familiarity) as familiarity
    from familiar
    inner join bibles using (verse_id)
    group by bibles.verse_key
),

words as (
    select
        verse_key,
        count(*)::integer as word_count,
        avg(ln(1 + if(verse_count_of_4 <= {{ most_verses }}, corpus_count_of_4, 0))::decimal(6, 3))
            as currency
    from {{ ref('verse_words') }}
    group by verse_key
),

verses as (
    select
        words.*,
        verse_key in (select cues.verse_key from cues) as is_key_verse,
        verse_key in (select episode_verses.verse_key from episode_verses) as is_in_episode,
        coalesce(familiarities.familiarity, 0) as familiarity
    from words
    left join familiarities using (verse_key)
)

select
    *,
    (
        0.85 * familiarity + 0.2 * is_key_verse::integer + 0.5 * is_in_episode::integer
        + 0.6 * least(currency, 1.5) - 0.6 * ln(greatest(word_count, 10) / 25)
    )::decimal(6, 3) as prior
from verses
