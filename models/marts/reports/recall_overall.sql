select
    {{ recall_columns() }},
    count(problem) as problem_rows
from {{ ref('reference_matches') }}
