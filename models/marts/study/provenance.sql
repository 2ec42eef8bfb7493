{{ config(materialized='table') }}

with

settings as (
    select * from {{ ref('stg_settings') }}
),

settings_as_text as (
    select coalesce(columns(* exclude (versions, words_per_batch))::varchar, 'null')
    from settings
),

setting_values as (
    select * from settings_as_text
    unpivot (value for name in (columns(*)))
),

versions as (
    select unnest(versions) from settings
),

entries as (
    select
        case
            when ends_with(name, '_fingerprint') then 'fingerprint'
            when ends_with(name, '_model') then 'model'
            else 'setting'
        end as kind,
        name,
        value
    from setting_values
    union all
    select
        'version' as kind,
        name,
        value
    from versions
    unpivot (value for name in (columns(*)))
    union all
    select
        'source' as kind,
        source_id as name,
        fingerprint as value
    from {{ ref('stg_sources') }}
    union all
    select
        'text' as kind,
        work_id as name,
        text_hash as value
    from {{ ref('stg_works') }}
)

select * from entries
order by kind, name
