select
    probe_round,
    model,
    {% for kind in ['attested', 'unattested', 'synthetic'] -%}
        coalesce(sum(points) filter (where kind = '{{ kind }}'), 0) as {{ kind }}_points,
        count(points) filter (where kind = '{{ kind }}') as {{ kind }}_items,
    {% endfor -%}
    count(*) filter (where outcome = 'false positive') as false_positives,
    count(*) filter (where outcome = 'hedged false positive') as hedged_false_positives,
    count(*) filter (where kind = 'null' and outcome != 'no reply') as null_items,
    count(*) filter (where outcome = 'no reply') as unanswered_items
from {{ ref('probe_results') }}
group by probe_round, model
order by probe_round, model
