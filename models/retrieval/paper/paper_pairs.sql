with

settings as (
    select * from {{ ref('stg_settings') }}
),

terms as not materialized (
    select
        paper_terms.*,
        vectors.vector
    from {{ ref('paper_terms') }} as paper_terms
    left join {{ ref('paper_sense_vectors') }} as vectors
        on paper_terms.snippet = vectors.text and (paper_terms.work_number = 0) = vectors.is_source
),

compared as (
    select
        in_work.work_number,
        in_work.context_key as clause_number,
        in_work.snippet_start as first_position,
        in_work.snippet_end as last_position,
        in_work.char_start,
        in_work.char_end,
        in_source.context_key as verse_key,
        in_work.kind || '-' || in_source.kind as direction,
        in_work.head_lemma,
        in_work.term,
        in_source.term as source_term,
        in_source.idf,
        in_work.snippet,
        in_source.snippet as source_snippet,
        array_inner_product(in_work.vector, in_source.vector) as sense_cosine,
        if(
            in_work.kind = in_source.kind,
            {{ least_cosine('same_type') }},
            {{ least_cosine('cross_type') }}
        ) as least_sense_cosine
    from terms as in_work
    inner join terms as in_source on in_work.shared_key = in_source.shared_key
    cross join settings
    where
        in_work.work_number > 0
        and in_source.work_number = 0
        and {{ are_compared('in_work', 'in_source') }}
        -- With no vectors, only a rare term that both texts hold is a match.
        and if(
            settings.embedder = 'none',
            in_work.kind = in_source.kind,
            sense_cosine >= least_sense_cosine
        )
),

clauses as (
    select
        work_number,
        context_key as clause_number,
        string_agg(word, ' ' order by position) as clause
    from {{ ref('paper_words') }}
    where work_number > 0
    group by work_number, context_key
)

-- The paper gives the snippet to a second model. The one local model would only repeat
-- itself, so it reads what lies round the snippet.
select
    compared.*,
    if(settings.embedder = 'voyage', compared.snippet, clauses.clause) as work_context,
    if(settings.embedder = 'voyage', compared.source_snippet, verses.verse_text) as source_context
from compared
inner join clauses using (work_number, clause_number)
inner join {{ ref('stg_verses') }} as verses using (verse_key)
cross join settings
