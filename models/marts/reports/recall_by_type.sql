with

-- The type is the table's. A type taken from the finding would exist only for
-- references that were found.
typed as (
    select * replace (coalesce(connection_type, 'unclassified') as connection_type)
    from {{ ref('reference_matches') }}
    where is_counted
)

select
    connection_type,
    {{ recall_columns() }}
from typed
group by connection_type
order by recall desc nulls last, connection_type asc
