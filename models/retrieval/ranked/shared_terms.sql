{%- set verses_per_clause = 12 -%}

with

tokens as (
    select * from {{ ref('batch_tokens') }}
),

priors as (
    select * from {{ ref('verse_priors') }}
),

words as (
    select distinct
        work_number,
        clause_number,
        lemma_key,
        lemma_hash
    from tokens
    where not is_stop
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
        words.lemma_key in (
            select s.lemma_key from {{ ref('source_lemmas') }} as s
            where s.is_name
        )
        and lemmas.surprise > 7
),

pairs as (
    {{ content_pairs('tokens', 'work_number, clause_number') }}
),

terms as (
    select
        work_number,
        clause_number,
        {{ ngram_key(['lemma_hash']) }} as term_key
    from words
    union all
    select
        work_number,
        clause_number,
        term_key
    from {{ ref('batch_ngrams') }}
    union all
    select
        work_number,
        clause_number,
        term_key
    from pairs
    union all
    select
        work_number,
        clause_number,
        {{ story_key('name_words.lemma_key', 'words.lemma_key') }}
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

familiar_words as (
    select distinct
        tokens.verse_key,
        tokens.lemma_key
    from {{ ref('verse_tokens') }} as tokens
    inner join priors using (verse_key)
    where priors.familiarity >= 2 and not tokens.is_stop
),

telling_words as (
    select * from familiar_words
    qualify count(*) over (partition by lemma_key) <= 100
),

-- A familiar verse is also called up by two or more of its words, however far apart.
motifs as (
    select
        words.work_number,
        words.clause_number,
        familiar.verse_key,
        'motif' as kind,
        sum((least(senses.surprise, 12) - 5.5)::decimal(6, 3)) as weight
    from words
    inner join {{ ref('lemma_senses') }} as senses using (work_number, lemma_hash)
    inner join telling_words as familiar on senses.lemma_key = familiar.lemma_key
    where senses.surprise > 7
    group by all
    having count(*) > 1
),

weighed as (
    select
        counted.work_number,
        counted.clause_number,
        source_terms.verse_key,
        source_terms.kind,
        source_terms.weight - (1.2 * ln(counted.uses))::decimal(6, 3) as weight
    from counted
    inner join {{ ref('source_terms') }} as source_terms using (term_key)
    union all
    select * from motifs
),

summed as (
    select
        work_number,
        clause_number,
        verse_key,
        {% for kind in ['word', 'phrase', 'pair', 'story', 'motif'] -%}
            sum(if(kind = '{{ kind }}', weight, 0))::float as {{ kind }}_weight,
        {% endfor -%}
        max(if(kind = 'motif', 0, weight))::float as best_weight
    from weighed
    where weighed.weight > 0
    group by work_number, clause_number, verse_key
),

scored as (
    select
        summed.*,
        0.25 * best_weight + 1.3 * sqrt(word_weight) + 0.6 * sqrt(phrase_weight)
        + 0.75 * sqrt(pair_weight) + 1.1 * sqrt(story_weight) + 0.45 * sqrt(motif_weight)
        + 0.9 * priors.prior + 1.5 * contexts.register_in_work - 0.45 * ln(contexts.word_count)
        + 0.8 * contexts.is_near_signpost::integer as weight
    from summed
    inner join priors using (verse_key)
    inner join {{ ref('clause_contexts') }} as contexts using (work_number, clause_number)
)

select * from scored
qualify
    row_number() over (partition by work_number, clause_number order by weight desc, verse_key asc)
    <= {{ verses_per_clause }}
