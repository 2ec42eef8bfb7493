with

vectors as not materialized (
    select * from {{ ref('paper_context_vectors') }}
),

corpus as (
    {{ corpus_size() }}
)

select
    queue.work_id,
    verses.source_id,
    verses.verse_id,
    pairs.* exclude (verse_key, least_sense_cosine, work_context, source_context),
    array_inner_product(of_work.vector, of_source.vector) as context_cosine,
    -- From 0 at the embedder's threshold to 1 for the same words. With no vectors, it is the
    -- share of the two snippets' words that both have.
    round(least(1, coalesce(
        (pairs.sense_cosine - pairs.least_sense_cosine)
        / greatest(1 - pairs.least_sense_cosine, 1e-6),
        len(list_intersect(
            string_split(pairs.snippet, ' '), string_split(pairs.source_snippet, ' ')
        ))
        / len(list_distinct(string_split(pairs.snippet || ' ' || pairs.source_snippet, ' ')))
    ))::double, 4) as closeness,
    least(1, pairs.idf / ln(corpus.documents)) as rarity
from {{ ref('paper_pairs') }} as pairs
inner join {{ ref('search_queue') }} as queue using (work_number)
inner join {{ ref('stg_verses') }} as verses using (verse_key)
left join vectors as of_work on pairs.work_context = of_work.text and not of_work.is_source
left join vectors as of_source on pairs.source_context = of_source.text and of_source.is_source
cross join {{ ref('stg_settings') }} as settings
cross join corpus
where settings.embedder = 'none' or context_cosine >= {{ least_cosine('context') }}
