{%- set most_clauses = 5 -%}

with

proposed as (
    select * from {{ ref('proposed_pairs') }}
),

neighbours as (
    select
        work_number,
        verse_key,
        clause_number,
        lag(clause_number) over in_work = clause_number - 1 as adjoins,
        lead(clause_number) over in_work = clause_number + 1 as is_adjoined
    from proposed
    group by work_number, verse_key, clause_number
    window in_work as (partition by work_number, verse_key order by clause_number)
),

shared_words as (
    select
        work_number,
        verse_key,
        clause_number,
        list(distinct lemma_key) as lemma_keys
    from neighbours
    inner join {{ ref('batch_tokens') }} as tokens using (work_number, clause_number)
    inner join {{ ref('verse_words') }} using (verse_key, lemma_key)
    where (neighbours.adjoins or neighbours.is_adjoined) and not tokens.is_stop
    group by all
),

-- Neighbouring clauses that propose one verse are aligned with it as one passage, unless
-- the second says the same words of it again.
openings as (
    select
        work_number,
        verse_key,
        clause_number,
        coalesce(len(list_intersect(lemma_keys, lag(lemma_keys) over in_work)), 0) as words_again,
        adjoins is not true or (words_again >= 2 and words_again > len(lemma_keys) / 2) as opens
    from neighbours
    left join shared_words using (work_number, verse_key, clause_number)
    window in_work as (partition by work_number, verse_key order by clause_number)
),

stretches as (
    select
        *,
        max(if(opens, clause_number, 0)) over (
            partition by work_number, verse_key order by clause_number rows unbounded preceding
        ) as stretch
    from openings
),

passages as (
    select
        proposed.*,
        stretches.stretch,
        (clause_number - stretches.stretch) // {{ most_clauses }} as part
    from proposed
    inner join stretches using (work_number, verse_key, clause_number)
),

pairs as (
    select
        passages.work_number,
        passages.verse_key,
        min(passages.clause_number) as first_clause,
        max(passages.clause_number) as last_clause,
        min(clauses.first_position) as first_position,
        max(clauses.last_position) as last_position,
    {% for kind in ['pair', 'motif', 'best'] -%}
        coalesce(max(passages.{{ kind }}_weight), 0) as {{ kind }}_weight{{ ',' if not loop.last }}
    {% endfor %}
    from passages
    inner join {{ ref('clauses') }} as clauses using (work_number, clause_number)
    group by passages.work_number, passages.verse_key, passages.stretch, passages.part
)

select
    row_number() over (order by work_number, first_clause, verse_key)::integer as pair_number,
    *
from pairs
