{{ config(materialized='ephemeral') }}
{#- A place repeats a passage if this many of its longest words stand there, as far apart. -#}
{%- set telling_words = 4 %}

with

tokens as not materialized (
    select * from {{ ref('tokens') }}
),

words as (
    select
        claim_id,
        work_id,
        list_sort(list(struct_pack(position, word, is_stop))) as words,
        min(position) as first_position
    from {{ ref('passage_words') }}
    group by claim_id, work_id
),

passages as (
    select
        claim_id,
        work_id,
        first_position,
        array_to_string([used.word for used in words], ' ') as folded_passage,
        list_sort([
            struct_pack(
                is_stop := used.is_stop,
                shortness := -length(used.word),
                shift := used.position - first_position,
                word := used.word
            ) for used in words
        ])[:{{ telling_words }}] as telling
    from words
),

-- A refrain is sought once, however often it is claimed.
sought as (
    select
        work_id,
        hash(work_id, folded_passage) as wording_key,
        any_value(telling) as telling,
        max(first_position) as last_opening
    from passages
    group by work_id, folded_passage
),

wanted as (
    select
        sought.wording_key,
        len(sought.telling) as word_count,
        tokens.position - sought.telling[1].shift as opening,
        unnest([
            hash(sought.work_id, (opening + used.shift)::bigint, used.word)
            for used in sought.telling
        ]) as token_key
    from tokens
    inner join sought
        on
            tokens.work_id = sought.work_id
            and tokens.word = sought.telling[1].word
            and tokens.position < sought.last_opening + sought.telling[1].shift
),

-- `is true` keeps DuckDB from turning the join round and holding every token in memory.
present as (
    select hash(work_id, position::bigint, word) as token_key from tokens
    where (token_key in (select wanted.token_key from wanted)) is true
),

places as (
    select
        wording_key,
        opening,
        row_number() over (partition by wording_key order by opening) as occurrence
    from wanted
    where (token_key in (select present.token_key from present)) is true
    group by wording_key, opening, word_count
    having count(*) = word_count
)

select
    passages.claim_id,
    passages.folded_passage,
    1 + coalesce(places.occurrence, 0) as occurrence
from passages
asof left join places
    on
        hash(passages.work_id, passages.folded_passage) = places.wording_key
        and passages.first_position > places.opening
