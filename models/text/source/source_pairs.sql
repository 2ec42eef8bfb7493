{#- A content word has about this many others within reach in its clause. -#}
{%- set neighbours = 10 -%}

with

corpus as ({{ corpus_size() }}
),

lemmas as (
    select * from {{ ref('source_lemmas') }}
),

uses as (
    {{ content_pairs(ref('verse_tokens'), 'verse_key') }}
),

pairs as (
    select
        term_key,
        first_key,
        second_key,
        list(distinct verse_key) as verse_keys
    from uses
    group by all
),

spelt as (
    select
        pairs.term_key,
        pairs.verse_keys,
        one.lemma || ' ' || other.lemma as term,
        {{ neighbours }} * exp(-one.surprise - other.surprise) as chance_rate
    from pairs
    inner join lemmas as one on pairs.first_key = one.lemma_key
    inner join lemmas as other on pairs.second_key = other.lemma_key
)

select
    spelt.term_key,
    spelt.term,
    list_sort(spelt.verse_keys) as verse_keys,
    len(spelt.verse_keys)::integer as verse_count,
    coalesce(counts.occurrence_count, 0) as corpus_count,
    -ln((corpus_count + 0.2) / corpus.words + spelt.chance_rate / 2)::float as surprise
from spelt
cross join corpus
left join {{ ref('stg_reference_counts') }} as counts
    on spelt.term = counts.term and counts.kind = 'pair'
