with

textual as (
    select * from {{ ref('counted_connections') }}
    where is_textual
)

select
    works.work_id,
    works.title,
    works.year,
    {{ catalogue_counts() }},
    count(*) filter (where textual.is_signposted) as signposted,
    count(*) filter (where textual.is_found) * 10000 / works.word_count as found_per_10000_words
from {{ ref('stg_works') }} as works
left join textual using (work_id)
group by works.work_id, works.title, works.year, works.word_count
order by works.year, works.work_id
