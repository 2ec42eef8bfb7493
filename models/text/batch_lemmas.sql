{#- A work's own counts weigh as if it were at least this long, so that a short text
    cannot make its words common. -#}
{%- set least_words = 50000 -%}

with

corpus as ({{ corpus_size() }}
),

lemmas as (
    select
        work_number,
        lemma,
        lemma_hash,
        lemma_key,
        is_stop,
        count(*)::integer as occurrence_count,
        greatest(sum(count(*)) over (partition by work_number), {{ least_words }})::integer
            as work_words
    from {{ ref('batch_tokens') }}
    group by work_number, lemma, lemma_hash, lemma_key, is_stop
)

select
    lemmas.*,
    {{ idf('counts.document_count', 'corpus.documents') }} as idf,
    ln(corpus.words / (coalesce(counts.occurrence_count, 0) + 2)) as corpus_surprise,
    {{ surprise_in_work('corpus_surprise', 'lemmas.occurrence_count', 'lemmas.work_words') }}
        as surprise
from lemmas
cross join corpus
left join {{ ref('stg_reference_counts') }} as counts
    on lemmas.lemma = counts.term and counts.kind = 'lemma'
