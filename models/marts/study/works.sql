select * from {{ ref('stg_works') }}
order by work_id
