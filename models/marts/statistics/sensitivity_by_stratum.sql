select unnest(strata, recursive := true)
from {{ ref('statistics_fit') }}
