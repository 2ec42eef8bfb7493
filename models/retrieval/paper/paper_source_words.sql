{{ config(materialized='ephemeral') }}

with

words as (
    select
        *,
        lag(char_end) over (partition by verse_key order by position) as previous_end
    from {{ ref('verse_tokens') }}
)

select
    words.position,
    words.verse_key as context_key,
    words.char_start,
    words.char_end,
    words.word,
    words.lemma,
    words.lemma_hash,
    words.is_stop,
    case
        when words.previous_end is null then true
        when words.char_start - words.previous_end <= 1 then false
        else {{ breaks_clause('verse_text[previous_end + 1:char_start]', also='.!?;…') }}
    end as starts_segment,
    false as is_misprinted,
    lemmas.is_name,
    lemmas.idf as lemma_idf
from words
inner join {{ ref('stg_verses') }} using (verse_key)
inner join {{ ref('source_lemmas') }} as lemmas using (lemma_key)
