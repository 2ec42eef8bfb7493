select
    work_id,
    text
from {{ ref('stg_books') }}
where problem is null
