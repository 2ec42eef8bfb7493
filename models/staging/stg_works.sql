with

books as (
    select * from {{ ref('stg_books') }}
    where problem is null
),

details as (
    select * from {{ ref('stg_work_details') }}
)

select
    books.work_id,
    coalesce(details.title, books.title, books.work_id) as title,
    coalesce(details.author, books.author) as author,
    details.year,
    books.word_count,
    books.char_count,
    books.file_name,
    books.text_hash,
    coalesce(details.attributes, map([], [])) as attributes
from books
left join details on books.work_id = details.work_id
order by books.work_id
