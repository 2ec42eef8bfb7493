select
    connection_type,
    {{ catalogue_counts() }}
from {{ ref('counted_connections') }}
where is_textual and not is_signposted
group by connection_type
order by recall desc nulls last, connection_type asc
