select
    work_id,
    file_name,
    problem
from {{ ref('stg_books') }}
where problem is not null
order by work_id
