select
    work_id,
    work_number,
    clause_number,
    min(position) as first_position,
    max(position) as last_position,
    min(char_start) as char_start,
    max(char_end) as char_end
from {{ ref('batch_tokens') }}
group by work_id, work_number, clause_number
