{#- A verse with a smaller share of a term cannot be told from the others that hold it. -#}
{%- set least_share = 0.02 -%}
{#- A term that is no more surprising than this is shared by chance. -#}
{%- set chance_surprise = 8 -%}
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
        lemmas.surprise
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
    where is_name and surprise > 8
),

stories as (
    select
        {{ story_key('near_names.lemma_key', 'words.lemma_key') }} as term_key,
        words.verse_key,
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
        surprise
    from verse_lemmas
    union all by name
    select distinct
        'phrase' as kind,
        phrases.term_key,
        uses.verse_key,
        phrases.surprise
    from {{ ref('source_ngrams') }} as phrases
    inner join {{ ref('verse_ngrams') }} as uses using (term_key)
    union all by name
    select
        'pair' as kind,
        term_key,
        unnest(verse_keys) as verse_key,
        surprise
    from {{ ref('source_pairs') }}
    union all by name
    select
        'story' as kind,
        *
    from stories
),

-- Of the verses that hold a term, a familiar one takes more than an even share.
shares as (
    select
        terms.kind,
        terms.term_key,
        verse_key,
        terms.surprise,
        priors.prior,
        exp(priors.prior / 2)::decimal(9, 3) as claim,
        claim / sum(claim) over (partition by terms.term_key) as share
    from terms
    inner join {{ ref('verse_priors') }} as priors using (verse_key)
),

weighed as (
    select
        kind,
        term_key,
        verse_key,
        (surprise + 0.8 * ln(share) - {{ chance_surprise }})::decimal(6, 3) as weight
    from shares
    where share > {{ least_share }}
)

select * from weighed
where weight > 0.5
