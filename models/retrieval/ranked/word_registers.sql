with

corpus as ({{ corpus_size() }}
),

source_words as (
    select
        word,
        count(*) / sum(count(*)) over () as source_rate
    from {{ ref('verse_tokens') }}
    group by word
),

work_words as (
    select
        work_number,
        word,
        min(lemma_hash) as lemma_hash,
        count(*) as uses
    from {{ ref('batch_tokens') }}
    group by work_number, word
),

counts as (
    select
        counts.term as word,
        ln(corpus.words / (counts.occurrence_count + 2)) as surprise
    from {{ ref('stg_reference_counts') }} as counts
    cross join corpus
    where counts.kind = 'word'
),

surprises as (
    select
        work_number,
        word,
        coalesce(source_words.source_rate, 0) as source_rate,
        lemmas.surprise as lemma_surprise,
        coalesce(counts.surprise, lemmas.corpus_surprise) as plain_surprise,
        {{ surprise_in_work('plain_surprise', 'work_words.uses', 'lemmas.work_words') }}
            as surprise
    from work_words
    inner join {{ ref('batch_lemmas') }} as lemmas using (work_number, lemma_hash)
    left join source_words using (word)
    left join counts using (word)
)

select
    work_number,
    word,
    least(ln(0.5 + 0.5 * source_rate * exp(plain_surprise)), 3)::decimal(6, 3) as register,
    least(ln(0.5 + 0.5 * source_rate * exp(surprise)), 3)::decimal(6, 3) as register_in_work,
    least(greatest(surprise - lemma_surprise - 2, 0), 4)::decimal(6, 3) as archaism
from surprises
