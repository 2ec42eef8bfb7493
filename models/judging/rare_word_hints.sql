{{ config(meta={'only_if': "list_contains(judges, 'long_context')"}) }}
{%- set hints_per_work = 300 %}
{%- set verses_per_hint = 3 %}

with

rare_lemmas as (
    select
        lemma_key,
        lemma,
        idf,
        verse_count
    from {{ ref('source_lemmas') }}
    where not is_stop and idf > {{ setting('paper_rare_idf') }}
),

in_sources as (
    select
        source_id,
        lemma_key,
        list_slice(list_sort(list(distinct verse_id)), 1, {{ verses_per_hint }}) as verse_ids
    from {{ ref('verse_tokens') }}
    semi join rare_lemmas using (lemma_key)
    group by source_id, lemma_key
),

in_works as (
    select
        work_id,
        lemma_key,
        arg_min(word, position) as word,
        list(char_start order by char_start) as char_starts
    from {{ ref('tokens') }}
    semi join rare_lemmas using (lemma_key)
    group by work_id, lemma_key
)

select
    in_works.work_id,
    in_sources.source_id,
    row_number() over (
        partition by in_works.work_id, in_sources.source_id
        order by rare_lemmas.idf desc, rare_lemmas.verse_count asc, rare_lemmas.lemma asc
    ) as hint_rank,
    in_works.word,
    in_works.char_starts,
    in_sources.verse_ids
from in_works
inner join in_sources using (lemma_key)
inner join rare_lemmas using (lemma_key)
qualify hint_rank <= {{ hints_per_work }}
