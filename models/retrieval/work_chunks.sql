{{ config(materialized='per_work') }}

with

openings as (
    select
        work_id,
        min(char_start) as opening
    from {{ ref('clauses') }}
    group by work_id, first_position // {{ setting('chunk_words') }}
)

select
    openings.work_id,
    (row_number() over in_work)::integer as chunk_number,
    if(chunk_number = 1, 0, openings.opening)::integer as char_start,
    coalesce(lead(openings.opening) over in_work, works.char_count)::integer as char_end
from openings
inner join {{ ref('stg_works') }} as works on openings.work_id = works.work_id
window in_work as (partition by openings.work_id order by openings.opening)
