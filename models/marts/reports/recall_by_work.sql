select
    work_id,
    {{ recall_columns() }},
    count(problem) as problem_rows
from {{ ref('reference_matches') }}
where work_id is not null
group by work_id
order by work_id
