select
    unnest(effects, recursive := true),
    correction,
    note
from {{ ref('statistics_fit') }}
