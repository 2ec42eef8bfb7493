{{ config(materialized='per_work') }}

with

spans as (
    select
        row_number() over (order by work_id, candidate_rank) as span_number,
        work_id,
        candidate_rank,
        char_start,
        char_end
    from {{ ref('candidate_pairs') }}
    where work_id in (
        select queue.work_id from {{ ref('search_queue') }} as queue
        where queue.state = 'in batch'
    )
),

quoted as (
    {{ with_passages('spans', 'span_number') }}
)

select
    work_id,
    candidate_rank,
    passage
from quoted
