with

calls as (
    select * from {{ ref('paid_calls') }}
    where outcome != 'not_sent'
)

select
    stage,
    model,
    work_id,
    count(*) as calls,
    count(*) filter (where outcome = 'answered') as answered,
    sum(input_tokens)::bigint as input_tokens,
    sum(output_tokens)::bigint as output_tokens,
    sum(cost_usd) as cost_usd,
    coalesce(sum(cost_usd) filter (where input_tokens = 0), 0) as presumed_usd
from calls
group by stage, model, work_id
order by stage, model, work_id
