{{ config(materialized='ephemeral') }}

with

tokens as not materialized (
    select * from {{ ref('tokens') }}
),

-- Earlier places with the same words are sought through the longest word,
-- which is likely to be the rarest.
passages as (
    select
        claim_id,
        work_id,
        [used.word for used in list_sort(list(struct_pack(position, word)))] as words,
        min(position) as first_position,
        min(struct_pack(is_stop, shortness := -length(word), position, word)) as anchor
    from {{ ref('passage_words') }}
    group by claim_id, work_id
),

words_if_repeated as (
    select
        passages.claim_id,
        passages.work_id,
        len(passages.words) as word_count,
        tokens.position - passages.anchor.position + passages.first_position as opening,
        unnest(passages.words) as word,
        opening + generate_subscripts(passages.words, 1) - 1 as position
    from tokens
    inner join passages
        on
            tokens.work_id = passages.work_id
            and tokens.word = passages.anchor.word
            and tokens.position < passages.anchor.position
),

earlier_places as (
    select wanted.claim_id
    from tokens
    inner join words_if_repeated as wanted using (work_id, position, word)
    group by wanted.claim_id, wanted.opening, wanted.word_count
    having count(*) = wanted.word_count
),

repeats as (
    select
        claim_id,
        count(*) as earlier_places
    from earlier_places
    group by claim_id
)

select
    passages.claim_id,
    array_to_string(passages.words, ' ') as folded_passage,
    1 + coalesce(repeats.earlier_places, 0) as occurrence
from passages
left join repeats using (claim_id)
