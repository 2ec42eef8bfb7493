with

stages (stage_number, stage) as (
    values
    (1, 'connections'),
    (2, 'textual'),
    (3, 'signposted references'),
    (4, 'allusions')
),

memberships as (
    select
        *,
        unnest(case
            when not is_textual then [1]
            when is_signposted then [1, 2, 3]
            else [1, 2, 4]
        end) as stage_number
    from {{ ref('counted_connections') }}
)

select
    stages.stage_number,
    stages.stage,
    {{ catalogue_counts() }}
from stages
left join memberships using (stage_number)
group by stages.stage_number, stages.stage
order by stages.stage_number
