select
    source_id,
    verse_id,
    (
        sum(length(verse_text) + 1) over (partition by source_id order by verse_id)
        - length(verse_text) - 1
    )::integer as char_offset
from {{ ref('stg_verses') }}
order by source_id, verse_id
