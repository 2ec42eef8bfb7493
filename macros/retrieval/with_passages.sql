{#- Adds `passage` to spans of the batch's works. A slice of a whole book takes time in
    proportion to the book, so the books are first cut into blocks. -#}
{% macro with_passages(spans, key) -%}
    {%- set block = 1000 -%}
    with books as (
        select work_id, regexp_extract_all(text, '(?s).{1,{{ block }}}') as blocks
        from {{ ref('stg_books') }}
        where work_id in (select work_id from {{ ref('search_queue') }} where state = 'in batch')
    ),

    blocks as (
        select work_id, unnest(range(len(blocks))) as block_number, unnest(blocks) as block
        from books
    ),

    wanted as (
        select
            {{ key }},
            work_id,
            unnest(generate_series(char_start // {{ block }}, (char_end - 1) // {{ block }}))
                as block_number
        from {{ spans }}
    ),

    surroundings as (
        select wanted.{{ key }}, string_agg(blocks.block, '' order by block_number) as text
        from wanted
        inner join blocks using (work_id, block_number)
        group by wanted.{{ key }}
    )

    select
        spans.*,
        substr(surroundings.text, spans.char_start % {{ block }} + 1, spans.char_end - spans.char_start)
            as passage
    from {{ spans }} as spans
    inner join surroundings using ({{ key }})
{%- endmacro %}
