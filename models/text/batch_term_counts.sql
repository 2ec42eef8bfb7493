{{ config(materialized='view') }}

with pairs as (
    {{ content_pairs(ref('batch_tokens'), 'work_number, clause_number') }}
),

uses as (
    select 'corpus' as kind, 'words' as term, work_number, count(*) as uses
    from {{ ref('batch_tokens') }}
    group by all
    union all
    select 'lemma', lemma, work_number, count(*)
    from {{ ref('batch_tokens') }}
    group by all
    union all
    select 'word', word, work_number, count(*)
    from {{ ref('batch_tokens') }}
    semi join {{ ref('source_vocabulary') }} using (word)
    group by all
    union all
    select 'phrase', term, work_number, uses
    from (select term_key, work_number, count(*) as uses from {{ ref('batch_ngrams') }} group by all)
    inner join {{ ref('source_ngrams') }} using (term_key)
    union all
    select 'pair', term, work_number, uses
    from (select term_key, work_number, count(*) as uses from pairs group by all)
    inner join {{ ref('source_pairs') }} using (term_key)
)

select kind, term, count(*) as document_count, sum(uses)::bigint as occurrence_count
from uses
group by all
union all
select 'source', source_id, 0, 0 from {{ ref('stg_sources') }}
