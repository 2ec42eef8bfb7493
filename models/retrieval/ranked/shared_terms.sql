{%- set verses_per_clause = 8 -%}

with

tokens as (
    select * from {{ ref('batch_tokens') }}
),

words as (
    select distinct
        work_number,
        clause_number,
        lemma_key,
        lemma_hash
    from tokens
    where lemma_key is not null and not is_stop
),

name_words as (
    select
        words.work_number,
        unnest([words.clause_number - 1, words.clause_number, words.clause_number + 1])
            as clause_number,
        words.lemma_key
    from words
    inner join {{ ref('batch_lemmas') }} as lemmas using (work_number, lemma_key)
    where
        words.lemma_key in (select s.lemma_key from {{ ref('source_lemmas') }} as s where s.is_name)
        and lemmas.surprise > 7
),

pairs as (
    {{ content_pairs('tokens', 'work_number, clause_number') }}
),

terms as (
    select work_number, clause_number, {{ ngram_key(['lemma_hash']) }} as term_key from words
    union all
    select work_number, clause_number, term_key from {{ ref('batch_ngrams') }}
    union all
    select work_number, clause_number, term_key from pairs
    union all
    select work_number, clause_number, {{ story_key('name_words.lemma_key', 'words.lemma_key') }}
    from name_words
    inner join words using (work_number, clause_number)
),

counted as (
    select
        *,
        count(*) over (partition by work_number, term_key) as uses
    from (
        select distinct * from terms
        semi join {{ ref('source_terms') }} using (term_key)
    )
),

works as (
    select distinct work_number, work_words from {{ ref('batch_lemmas') }}
),

weighed as (
    select
        counted.work_number,
        counted.clause_number,
        source_terms.verse_key,
        source_terms.kind,
        {{ term_weight(
            surprise_in_work('source_terms.surprise', 'counted.uses', 'works.work_words'),
            'source_terms.verse_count'
        ) }}::decimal(6, 3) as weight
    from counted
    inner join {{ ref('source_terms') }} as source_terms using (term_key)
    inner join works using (work_number)
),

summed as (
    select
        work_number,
        clause_number,
        verse_key,
        {% for kind in ['word', 'phrase', 'pair', 'story'] -%}
            sum(if(kind = '{{ kind }}', weight, 0))::float as {{ kind }}_weight,
        {% endfor -%}
        max(weight)::float as best_weight,
        best_weight + word_weight + sqrt(phrase_weight * 4) + sqrt(pair_weight * 4)
        + sqrt(story_weight) as weight
    from weighed
    where weighed.weight > 0
    group by work_number, clause_number, verse_key
)

select * from summed
where weight > 5
qualify
    row_number() over (partition by work_number, clause_number order by weight desc, verse_key)
    <= {{ verses_per_clause }}
