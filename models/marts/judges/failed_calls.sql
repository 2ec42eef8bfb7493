with

calls as (
    select * from {{ ref('paid_calls') }}
    where outcome not in ('not_sent', 'reserved', 'denied')
),

tries as (
    select
        reply_key,
        arg_max(stage, call_id) as stage,
        arg_max(model, call_id) as model,
        arg_max(work_id, call_id) as work_id,
        arg_max(outcome, call_id) as failure,
        arg_max_null(detail, call_id) as detail,
        count(*) as attempts,
        count(distinct run_id) as runs,
        sum(cost_usd) as cost_usd
    from calls
    group by reply_key
    having not bool_or(outcome = 'answered')
),

-- The judges' own list, since it has the calls never sent, and none that are no longer wanted.
failures as (
    select
        stage,
        model,
        work_id,
        char_start,
        char_end,
        opening_words,
        verse_refs,
        failure,
        notes as detail,
        reply_key
    from {{ ref('judge_readings') }}
    where outcome = 'failed'
    union all by name
    select * exclude (attempts, runs, cost_usd) from tries
    where stage like 'literature%' or stage like 'probe%'
)

select
    failures.*,
    coalesce(tries.attempts, 0) as attempts,
    coalesce(tries.runs, 0) as runs,
    coalesce(tries.cost_usd, 0) as cost_usd
from failures
left join tries using (reply_key)
order by failures.work_id, failures.char_start, failures.stage, failures.reply_key
