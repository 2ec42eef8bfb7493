{#- Straitness, strawless and sinful stand for strait, straw and sin. -#}
{%- set derived = "'^(...+?)(?:ful|less|ish|ly)?(?:ness|ly)?$'" -%}

with

lemmas as (
    select * from {{ ref('batch_lemmas') }}
),

source_lemmas as (
    select * from {{ ref('source_lemmas') }}
),

related as (
    select
        modern.lemma,
        old.lemma as source_lemma
    from {{ ref('synonyms') }} as synonyms
    inner join {{ ref('source_vocabulary') }} as modern on synonyms.word = modern.form
    inner join {{ ref('source_vocabulary') }} as old on synonyms.source_word = old.form
    union
    select
        lemmas.lemma,
        source_lemmas.lemma as source_lemma
    from lemmas
    inner join source_lemmas
        on
            regexp_replace(lemmas.lemma, {{ derived }}, '\1')
            = regexp_replace(source_lemmas.lemma, {{ derived }}, '\1')
    where not lemmas.is_stop and not source_lemmas.is_stop
),

synonyms as (
    select
        related.lemma,
        source_lemmas.lemma_key,
        source_lemmas.surprise
    from related
    inner join source_lemmas on related.source_lemma = source_lemmas.lemma
    where related.lemma != related.source_lemma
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
