{{ config(meta={'only_if': 'statistics'}) }}

with

steps as (
    select unnest(steps, recursive := true)
    from {{ ref('statistics_fit') }}
),

findings as (
    select * from {{ ref('tiered_findings') }}
),

open_findings as (
    select
        'review' as action,
        *
    from findings
    where is_to_review
    union all
    select
        'look up' as action,
        *
    from findings
    where is_to_look_up
),

-- The model takes a tier's reviews for a random sample of it, so its findings
-- take their turns in the order of a hash. Those that left a reviewer unsure go first.
turns as (
    select
        action,
        work_id,
        tier,
        finding_id,
        row_number() over (
            partition by action, work_id, tier
            order by is_to_review, md5(action || finding_id)
        ) as turn
    from open_findings
),

priced as (
    select
        steps.*,
        turns.finding_id,
        steps.information_gain / steps.cost as gain_per_cost
    from steps
    left join turns using (action, work_id, tier, turn)
)

select
    row_number() over (order by gain_per_cost desc, turn asc, action asc, work_id asc, tier asc)
        as step_rank,
    action,
    work_id,
    finding_id,
    information_gain,
    cost,
    gain_per_cost
from priced
order by step_rank
