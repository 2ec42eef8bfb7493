{{ config(materialized='view') }}

with

tokens as (
    select * from {{ ref('batch_tokens') }}
),

pairs as (
    {{ content_pairs('tokens', 'work_number, clause_number') }}
),

uses as (
    select
        work_number,
        unnest(['corpus', 'lemma']) as kind,
        unnest(['words', lemma]) as term
    from tokens
    union all
    select
        work_number,
        'word' as kind,
        word as term
    from tokens
    semi join {{ ref('source_vocabulary') }} using (word)
    union all
    select
        work_number,
        'phrase' as kind,
        term
    from {{ ref('batch_ngrams') }}
    inner join {{ ref('source_ngrams') }} using (term_key)
    union all
    select
        work_number,
        'pair' as kind,
        term
    from pairs
    inner join {{ ref('source_pairs') }} using (term_key)
)

select
    kind,
    term,
    count(distinct work_number) as document_count,
    count(*) as occurrence_count
from uses
group by kind, term
union all
select
    'source' as kind,
    source_id as term,
    0 as document_count,
    0 as occurrence_count
from {{ ref('stg_sources') }}
