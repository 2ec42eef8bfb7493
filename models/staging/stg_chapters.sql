with

books as (
    select * from {{ ref('stg_books') }}
),

chapters as (
    select
        work_id,
        generate_subscripts(chapters, 1)::integer as chapter_number,
        unnest(chapters, recursive := true)
    from books
)

select
    work_id,
    chapter_number,
    title as chapter,
    char_start,
    char_end
from chapters
order by work_id, chapter_number
