{# One row for each distinct (source_id, verse_start, verse_end) of `ranges` whose
   ends both exist: its reference, its text, and where it stands in the source. #}
{% macro describe_verse_ranges(ranges) -%}
    with numbered as (
        select
            verses.*,
            row_number() over (order by verses.verse_key) as verse_number,
            rtrim(verses.verse_ref, '0123456789') as stem,
            offsets.char_offset
        from {{ ref('stg_verses') }} as verses
        inner join {{ ref('verse_offsets') }} as offsets using (source_id, verse_id)
    ),

    bounds as (
        select
            wanted.*,
            opening.book,
            opening.book_number,
            opening.testament,
            opening.verse_ref || case
                when opening.verse_ref = closing.verse_ref then ''
                when opening.stem = closing.stem
                    then '-' || substr(closing.verse_ref, length(closing.stem) + 1)
                when opening.testament is not null and opening.book = closing.book
                    then '-' || closing.chapter || ':' || closing.verse
                else '-' || closing.verse_ref
            end as verse_ref,
            opening.verse_number as first_verse_number,
            closing.verse_number as last_verse_number,
            opening.char_offset as source_char_start,
            (closing.char_offset + length(closing.verse_text))::integer as source_char_end
        from (select distinct source_id, verse_start, verse_end from {{ ranges }}) as wanted
        inner join numbered as opening
            on wanted.source_id = opening.source_id and wanted.verse_start = opening.verse_id
        inner join numbered as closing
            on wanted.source_id = closing.source_id and wanted.verse_end = closing.verse_id
        where wanted.verse_start <= wanted.verse_end
    ),

    members as (
        select
            *,
            unnest(generate_series(first_verse_number, last_verse_number)) as verse_number
        from bounds
    )

    select
        members.* exclude (verse_number),
        list(numbered.verse_id order by numbered.verse_id) as verse_ids,
        string_agg(numbered.verse_text, ' ' order by numbered.verse_id) as verse_text
    from members
    inner join numbered using (source_id, verse_number)
    group by all
{%- endmacro %}
