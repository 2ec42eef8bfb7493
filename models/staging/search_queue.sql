{{ config(post_hook="{{ forget_stale_searches() }}") }}
{%- set ledger = built_table('searched_works') if execute and not flags.FULL_REFRESH %}

with

works as (
    select
        works.work_id,
        works.word_count,
        md5(works.text_hash || settings.search_fingerprint) as search_key,
        settings.words_per_batch
    from {{ ref('stg_works') }} as works
    cross join {{ ref('stg_settings') }} as settings
),

checked as (
    select
        *,
        {% if ledger -%}
            (work_id, search_key) in (select (work_id, search_key) from {{ ledger }})
        {%- else -%}
            false
        {%- endif %} as is_searched
    from works
)

select
    work_id,
    row_number() over (order by work_id)::integer as work_number,
    word_count,
    search_key,
    case
        when is_searched then 'searched'
        when
            sum(word_count) over (partition by is_searched order by work_id) - word_count
            >= words_per_batch
            then 'waiting'
        else 'in batch'
    end as state
from checked
order by work_id
