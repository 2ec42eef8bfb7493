{{ config(materialized='view') }}

with

book_files as (
    select * from {{ ref('stg_book_files') }}
),

-- Rows of a Parquet collection name themselves, so one may claim an id that is taken.
first_claims as (
    select
        work_id,
        arg_min(file_name, (file_name ilike '%.parquet', file_name)) as file_name
    from book_files
    group by work_id
)

select
    book_files.* exclude (reading_key) replace (
        if(
            first_claims.work_id is null,
            book_files.work_id || '-' || parse_filename(book_files.file_name, true),
            book_files.work_id
        ) as work_id
    )
from book_files
left join first_claims using (work_id, file_name)
