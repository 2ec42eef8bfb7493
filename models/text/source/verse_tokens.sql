with

forms as (
    {{ split_into_forms(ref('stg_verses'), 'verse_key', 'verse_text') }}
),

words as (
    select
        forms.verse_key,
        (row_number() over (order by forms.verse_key, forms.form_number, pieces.piece_number) - 1)
        ::integer as position,
        forms.form_start + pieces.piece_start as char_start,
        forms.form_start + pieces.piece_end as char_end,
        pieces.word,
        pieces.lemma,
        regexp_matches(forms.form, '^\p{Lu}') as is_capitalised,
        forms.form_number = 0 or regexp_matches(forms.gap, '[.,;:?!(]') as follows_a_pause
    from forms
    inner join {{ ref('source_vocabulary') }} as pieces using (form)
),

lemmas as (
    select
        lemma,
        row_number() over (order by lemma)::integer as lemma_key,
        lemma in (select stop_words.lemma from {{ ref('stop_words') }} as stop_words) as is_stop
    from (select distinct lemma from words) as distinct_lemmas
)

select
    verses.source_id,
    verses.verse_id,
    words.*,
    lemmas.lemma_key,
    hash(words.lemma) as lemma_hash,
    lemmas.is_stop
from words
inner join lemmas using (lemma)
inner join {{ ref('stg_verses') }} as verses using (verse_key)
order by words.position
