with

keyed as (
    {{ with_ngram_keys(ref('batch_tokens'), 'work_number') }}
),

ngrams as (
    select
        work_number,
        position,
        clause_number,
        unnest([key_2, key_3, key_4]) as term_key
    from keyed
    where lemma_key is not null
)

select
    ngrams.*,
    source_ngrams.width
from ngrams
inner join {{ ref('source_ngrams') }} as source_ngrams using (term_key)
