with

corpus as ({{ corpus_size() }}
),

lemmas as (
    select
        lemma_key,
        lemma,
        is_stop,
        avg(is_capitalised::integer) > 0.9
        and bool_or(is_capitalised and not follows_a_pause)
        and not is_stop as is_name,
        count(distinct verse_key)::integer as verse_count,
        count(*) / sum(count(*)) over () as source_rate
    from {{ ref('verse_tokens') }}
    group by lemma_key, lemma, is_stop
)

select
    lemmas.*,
    coalesce(counts.occurrence_count, 0) as corpus_count,
    {{ idf('counts.document_count', 'corpus.documents') }} as idf,
    ln(corpus.words / (corpus_count + 2)) as surprise
from lemmas
cross join corpus
left join {{ ref('stg_reference_counts') }} as counts
    on lemmas.lemma = counts.term and counts.kind = 'lemma'
order by lemmas.lemma_key
