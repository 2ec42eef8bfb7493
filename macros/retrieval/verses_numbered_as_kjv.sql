{#- The verses to which the seeds' numbers apply: a Bible's, less its Psalms if it numbers them
    as the Vulgate does, which makes one psalm of the ninth and tenth. -#}
{% macro verses_numbered_as_kjv() -%}
    select
        verses.verse_id,
        verses.verse_key
    from {{ ref('stg_verses') }} as verses
    inner join {{ ref('stg_sources') }} as sources using (source_id)
    where sources.is_bible
    qualify verses.book_number != 19
        or not bool_or(verses.verse_id = 19009030) over (partition by source_id)
{%- endmacro %}
