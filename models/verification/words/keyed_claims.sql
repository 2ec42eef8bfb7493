{{ config(materialized='ephemeral') }}
{%- set earlier = built_table('claim_words') if execute and not flags.FULL_REFRESH %}
{#- Rows made by another release of these models are not kept. -#}
{%- set code = (graph.nodes.values() if execute else [])
    | selectattr('fqn.1', 'eq', 'verification') | map(attribute='checksum.checksum') | sort %}

with

keyed as (
    select
        claims.claim_id,
        claims.work_id,
        claims.char_start,
        claims.char_end,
        claims.source_id,
        claims.verse_ids,
        md5(concat_ws(
            ' ', claims.claim_id, queue.search_key, claims.char_start, claims.char_end,
            claims.source_id, claims.verse_start, claims.verse_end,
            '{{ local_md5(code | join) if execute }}'
        )) as words_key
    from {{ ref('checked_claims') }} as claims
    inner join {{ ref('search_queue') }} as queue using (work_id)
    where claims.char_start is not null
)

select
    *,
    {% if earlier -%}
        words_key not in (select earlier.words_key from {{ earlier }} as earlier)
    {%- else -%}
        true
    {%- endif %} as is_new
from keyed
