{#- A printed form: letters, with any apostrophes, hyphens and line breaks inside a word. -#}
{% macro form_pattern() -%}
    '[\p{L}\p{M}]+(?:(?:[''’‘`]|[-‐‑\x{AD}][ \t]*\r?\n?[ \t]*|[\x{200C}\x{200D}\x{2060}]+)[\p{L}\p{M}]+)*'
{%- endmacro %}

{#- One row for each form of each text, with the gaps beside it and where it starts. -#}
{% macro split_into_forms(texts, key, text) -%}
    with split as (
        select
            {{ key }},
            regexp_extract_all({{ text }}, {{ form_pattern() }}) as forms,
            regexp_split_to_array({{ text }}, {{ form_pattern() }}) as gaps
        from {{ texts }}
    ),

    listed as (
        select
            {{ key }},
            unnest(range(len(forms)))::integer as form_number,
            unnest(forms) as form,
            unnest(list_prepend('', forms)) as previous_form,
            unnest(gaps) as gap,
            unnest(gaps[2:]) as gap_after
        from split
    )

    select
        *,
        (
            sum(length(gap) + length(form)) over (
                partition by {{ key }} order by form_number rows unbounded preceding
            ) - length(form)
        )::integer as form_start
    from listed
    where form is not null
{%- endmacro %}
