with

texts as (
    select
        verse_text as text,
        true as is_in_source
    from {{ ref('stg_verses') }}
    union all
    select
        cues as text,
        false as is_in_source
    from {{ ref('episodes') }}
    union all
    select
        name as text,
        false as is_in_source
    from {{ ref('bible_names') }}
    union all
    select
        word || ' ' || source_word as text,
        false as is_in_source
    from {{ ref('synonyms') }}
),

forms as (
    select
        unnest(regexp_extract_all(text, {{ form_pattern() }})) as form,
        is_in_source
    from texts
),

distinct_forms as (
    select
        form,
        bool_or(is_in_source) as is_in_source
    from forms
    group by form
),

capitalised_in_mid_sentence as (
    select unnest(regexp_extract_all(verse_text, '\p{Ll} (\p{Lu}[\p{Ll}-]+)', 1)) as form
    from {{ ref('stg_verses') }}
)

select
    form,
    is_in_source,
    form in (from capitalised_in_mid_sentence)
    and lower(
        form) not in (select own.form from distinct_forms as own
    where own.is_in_source)
        as is_name
from distinct_forms
order by form
