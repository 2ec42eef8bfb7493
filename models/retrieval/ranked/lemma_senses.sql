with

lemmas as (
    select * from {{ ref('batch_lemmas') }}
),

synonyms as (
    select distinct
        modern.lemma,
        source_lemmas.lemma_key,
        source_lemmas.surprise
    from {{ ref('synonyms') }} as synonyms
    inner join {{ ref('source_vocabulary') }} as modern on synonyms.word = modern.form
    inner join {{ ref('source_vocabulary') }} as old on synonyms.source_word = old.form
    inner join {{ ref('source_lemmas') }} as source_lemmas on old.lemma = source_lemmas.lemma
    where modern.lemma != old.lemma
)

select
    work_number,
    lemma_hash,
    lemma_key,
    is_stop,
    surprise,
    corpus_surprise,
    true as is_exact
from lemmas
where lemma_key is not null
union all
select
    lemmas.work_number,
    lemmas.lemma_hash,
    synonyms.lemma_key,
    lemmas.is_stop,
    least(lemmas.surprise, synonyms.surprise, 10) - 2 as surprise,
    lemmas.corpus_surprise,
    false as is_exact
from lemmas
inner join synonyms using (lemma)
