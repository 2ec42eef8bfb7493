with

citations as (
    select
        source_id,
        is_found,
        unnest(books, recursive := true)
    from {{ ref('counted_connections') }}
),

counts as (
    select
        source_id,
        book_number,
        book,
        testament,
        count(*) as total,
        count(*) filter (where is_found) as found
    from citations
    group by all
)

select
    counts.source_id,
    counts.book_number,
    counts.book,
    counts.testament,
    bible_books.section,
    counts.total,
    counts.found,
    counts.total / sum(counts.total) over (partition by counts.source_id) as share
from counts
left join {{ ref('bible_books') }} as bible_books
    on counts.book_number = bible_books.book_number and counts.testament is not null
order by counts.source_id asc, counts.total desc, counts.book_number asc, counts.book asc
