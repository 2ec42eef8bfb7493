with

rates as (
    select
        unnest(rates, recursive := true),
        correction,
        note
    from {{ ref('statistics_fit') }}
)

select
    counts.work_id,
    counts.title,
    counts.author,
    counts.year,
    counts.word_count,
    counts.strong.findings + counts.moderate.findings + counts.scan.findings as findings,
    rates.* exclude (work_id)
from {{ ref('calibration_counts') }} as counts
inner join rates on counts.work_id = rates.work_id
order by counts.year, counts.work_id
