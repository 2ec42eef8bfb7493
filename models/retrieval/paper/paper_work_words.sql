{{ config(materialized='ephemeral') }}

with

forms as (
    select
        work_number,
        form_start as char_start,
        form,
        coalesce(pause = 'stop', false) or {{ breaks_clause('gap') }} as starts_segment,
        pause is null and not follows_quote_mark as is_in_midst,
        regexp_matches(gap, '\d$') or regexp_matches(gap_after, '^\d') as touches_digit
    from {{ ref('batch_forms') }}
),

-- The later parts of a compound have no form of their own.
words as (
    select
        tokens.*,
        forms.* exclude (work_number, char_start)
    from {{ ref('batch_tokens') }} as tokens
    left join forms using (work_number, char_start)
),

names as (
    select
        work_number,
        lemma
    from words
    where is_in_midst
    group by work_number, lemma
    having avg(regexp_matches(form, '^\p{Lu}')::integer) > {{ setting('paper_name_share') }}
)

select
    words.work_number,
    words.position,
    words.clause_number as context_key,
    words.char_start,
    words.char_end,
    words.word,
    words.lemma,
    words.lemma_hash,
    words.is_stop,
    coalesce(words.starts_segment, false) as starts_segment,
    coalesce(words.touches_digit or regexp_matches(words.form, '\p{Ll}\p{Lu}'), false)
        as is_misprinted,
    names.lemma is not null as is_name,
    lemmas.idf as lemma_idf
from words
inner join {{ ref('batch_lemmas') }} as lemmas using (work_number, lemma)
left join names using (work_number, lemma)
