select
    source_id,
    title,
    is_bible,
    source_number,
    fingerprint
from {{ ref('stg_sources') }}
order by source_number
