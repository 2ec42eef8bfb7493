{#- Reading a library's tokens is slow, so a claim that has not changed keeps its row. -#}
{%- set earlier = built_table('claim_words') if execute and not flags.FULL_REFRESH %}

with

claims as (
    select * from {{ ref('keyed_claims') }}
),

described as (
    select
        claims.claim_id,
        claims.words_key,
        wordings.* exclude (claim_id),
        shared_words.* exclude (claim_id)
    from claims
    left join {{ ref('wordings') }} as wordings using (claim_id)
    left join {{ ref('shared_words') }} as shared_words using (claim_id)
    where claims.is_new
    {% if earlier %}
        union all by name
        select * from {{ earlier }}
        where words_key in (select claims.words_key from claims)
    {% endif %}
)

select
    claim_id,
    words_key,
    folded_passage,
    occurrence,
    shared_words,
    passage_marks,
    verse_marks
from described
