{#- A term in more verses than this cannot say which is meant. -#}
{%- set most_verses = 60 -%}
{#- A story's name and its other words may stand this many verses apart. -#}
{%- set story_reach = 4 -%}

with

lemmas as (
    select * from {{ ref('source_lemmas') }}
),

verse_lemmas as (
    select distinct
        tokens.verse_key,
        lemmas.lemma_key,
        tokens.lemma_hash,
        lemmas.is_name,
        lemmas.surprise,
        lemmas.verse_count
    from {{ ref('verse_tokens') }} as tokens
    inner join lemmas using (lemma_key)
    where not lemmas.is_stop
),

near_names as (
    select distinct
        lemma_key,
        surprise,
        unnest(generate_series(verse_key - {{ story_reach }}, verse_key + {{ story_reach }}))
            as verse_key
    from verse_lemmas
    where is_name and surprise > 9
),

stories as (
    select
        {{ story_key('near_names.lemma_key', 'words.lemma_key') }} as term_key,
        words.verse_key,
        count(*) over (partition by term_key)::integer as verse_count,
        least(near_names.surprise, 13) + least(words.surprise, 13) - 5 as surprise
    from near_names
    inner join verse_lemmas as words using (verse_key)
    where words.lemma_key != near_names.lemma_key and words.surprise > 7.5
),

terms as (
    select
        'word' as kind,
        {{ ngram_key(['lemma_hash']) }} as term_key,
        verse_key,
        verse_count,
        surprise
    from verse_lemmas
    union all by name
    select distinct
        'phrase' as kind,
        phrases.term_key,
        uses.verse_key,
        phrases.verse_count,
        phrases.surprise
    from {{ ref('source_ngrams') }} as phrases
    inner join {{ ref('verse_ngrams') }} as uses using (term_key)
    union all by name
    select
        'pair' as kind,
        term_key,
        unnest(verse_keys) as verse_key,
        verse_count,
        surprise
    from {{ ref('source_pairs') }}
    union all by name
    select
        'story' as kind,
        *
    from stories
)

select * replace (surprise::float as surprise)
from terms
where verse_count <= {{ most_verses }} and {{ term_weight('surprise', 'verse_count') }} > 0
