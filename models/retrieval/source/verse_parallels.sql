{#- Two verses are parallel when they share this many uncommon runs of four words... -#}
{%- set least_runs = 3 -%}
{#- ...which make up this share of the shorter one's runs. -#}
{%- set least_share = 0.25 -%}

with

runs as (
    select distinct
        uses.verse_key,
        uses.term_key,
        phrases.verse_count
    from {{ ref('verse_ngrams') }} as uses
    inner join {{ ref('source_ngrams') }} as phrases using (term_key)
    where uses.width = 4
),

verses as (
    select
        verses.source_id,
        verses.verse_id,
        verse_key,
        count(*) as run_count
    from runs
    inner join {{ ref('stg_verses') }} as verses using (verse_key)
    group by all
),

shared as (
    select
        one.verse_key,
        other.verse_key as other_key,
        count(*) as run_count
    from runs as one
    inner join runs as other using (term_key)
    where one.verse_count between 2 and 8 and abs(one.verse_key - other.verse_key) > 1
    group by all
)

select
    one.source_id,
    one.verse_id,
    other.verse_id as parallel_verse_id
from shared
inner join verses as one using (verse_key)
inner join verses as other on shared.other_key = other.verse_key and one.source_id = other.source_id
where
    shared.run_count >= least({{ least_runs }}, one.run_count, other.run_count)
    and shared.run_count >= {{ least_share }} * least(one.run_count, other.run_count)
order by all
