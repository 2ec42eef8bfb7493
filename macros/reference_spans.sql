{#- The references that were placed in their work, once for each bucket that they touch. -#}
{% macro reference_spans(reference_rows) -%}
    select
        reference_id,
        work_id,
        char_start,
        char_end,
        source_ids,
        verse_ids,
        {{ span_buckets() }} as bucket
    from {{ reference_rows }}
    where problem is null
{%- endmacro %}
