select unnest(checks, recursive := true)
from {{ ref('statistics_fit') }}
