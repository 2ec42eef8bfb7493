{{ config(materialized='ephemeral') }}
{#- Function words alone are a shared run only from this length. -#}
{%- set bare_run_words = 3 %}

with

cited_verses as (
    select
        claim_id,
        source_id,
        unnest(verse_ids) as verse_id
    from {{ ref('keyed_claims') }}
    where is_new
),

-- Where each verse begins in the claim's verse_text, which joins them with spaces.
verse_offsets as (
    select
        cited_verses.*,
        sum(length(verses.verse_text) + 1) over (
            partition by cited_verses.claim_id order by cited_verses.verse_id
        ) - length(verses.verse_text) - 1 as text_start
    from cited_verses
    inner join {{ ref('stg_verses') }} as verses using (source_id, verse_id)
),

verse_words as (
    select
        verse_offsets.claim_id,
        verse_tokens.lemma_key,
        verse_tokens.position,
        (verse_offsets.text_start + verse_tokens.char_start)::integer as char_start,
        (verse_offsets.text_start + verse_tokens.char_end)::integer as char_end
    from {{ ref('verse_tokens') }} as verse_tokens
    inner join verse_offsets using (source_id, verse_id)
),

-- Matches that follow each other in both texts get the same shift and run.
matches as (
    select
        passage_words.claim_id,
        passage_words.position,
        passage_words.word,
        passage_words.is_stop,
        struct_pack(passage_words.char_start, passage_words.char_end) as passage_mark,
        struct_pack(verse_words.char_start, verse_words.char_end) as verse_mark,
        passage_words.position - verse_words.position as shift,
        passage_words.position - row_number() over (
            partition by passage_words.claim_id, passage_words.position - verse_words.position
            order by passage_words.position
        ) as run
    from verse_words
    inner join {{ ref('passage_words') }} as passage_words using (claim_id, lemma_key)
),

shown as (
    select * from matches
    window in_run as (partition by claim_id, shift, run)
    qualify not bool_and(is_stop) over in_run or count(*) over in_run >= {{ bare_run_words }}
),

lists as (
    select
        claim_id,
        [used.word for used in list_sort(list(struct_pack(position, word)))] as words,
        list_sort(list_distinct(list(passage_mark))) as passage_marks,
        list_sort(list_distinct(list(verse_mark))) as verse_marks
    from shown
    group by claim_id
)

select
    claim_id,
    passage_marks,
    verse_marks,
    [word for word, place in words if list_position(words, word) = place] as shared_words
from lists
