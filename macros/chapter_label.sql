{# A chapter's title, or its number if it has none. #}
{% macro chapter_label(chapters) -%}
    coalesce(nullif({{ chapters }}.chapter, ''), {{ chapters }}.chapter_number::varchar)
{%- endmacro %}
