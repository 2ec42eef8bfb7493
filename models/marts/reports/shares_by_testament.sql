select
    source_id,
    testament,
    sum(total)::bigint as total,
    sum(found)::bigint as found,
    sum(total) / sum(sum(total)) over (partition by source_id) as share
from {{ ref('shares_by_book') }}
where testament is not null
group by source_id, testament
order by source_id, min(book_number)
