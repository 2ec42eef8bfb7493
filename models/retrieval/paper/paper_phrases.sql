{{ config(materialized='ephemeral') }}

with

corpus as (
    {{ corpus_size() }}
),

settings as (
    select * from {{ ref('stg_settings') }}
),

keyed as (
    {{ with_ngram_keys(ref('paper_words'), 'work_number, segment_start') }}
),

runs as (
    select
        work_number,
        position as first_position,
        segment_end,
        unnest([2, 3, 4]) as width,
        unnest([key_2, key_3, key_4]) as phrase_key
    from keyed
),

-- The corpus was not counted for a user's own source, so there the count is the expected one.
counted as (
    select
        ngrams.term_key as phrase_key,
        if(
            ngrams.corpus_count > 0,
            ngrams.idf,
            {{ idf('floor(corpus.words * exp(-ngrams.surprise))', 'corpus.documents') }}
        ) as idf
    from {{ ref('source_ngrams') }} as ngrams
    cross join corpus
)

-- Only the source's phrases have counts. Any other passes the floor on the novel's side.
select
    runs.work_number,
    runs.first_position,
    runs.first_position + runs.width - 1 as last_position,
    runs.phrase_key,
    counted.idf
from runs
cross join settings
left join counted using (phrase_key)
where
    last_position <= runs.segment_end
    and runs.width between settings.paper_phrase_min_words and settings.paper_phrase_max_words
    and if(
        runs.work_number = 0,
        counted.idf > settings.paper_rare_idf,
        counted.idf is null or greatest(counted.idf, 0) >= settings.paper_work_phrase_idf
    )
