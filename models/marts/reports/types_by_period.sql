with

works as (
    select
        stg_works.work_id,
        stg_works.year,
        stg_works.word_count,
        settings.group_by,
        coalesce(
            nullif([
                attribute.value for attribute in map_entries(stg_works.attributes)
                if lower(attribute.key) = lower(settings.group_by)
            ][1], ''),
            case lower(settings.group_by)
                when 'work' then stg_works.work_id
                when 'title' then stg_works.title
                when 'author' then stg_works.author
                when 'year' then stg_works.year::varchar
                when 'decade' then (stg_works.year // 10 * 10)::varchar || 's'
            end,
            'not given'
        ) as period
    from {{ ref('stg_works') }} as stg_works
    cross join {{ ref('stg_settings') }} as settings
),

periods as (
    select
        period,
        min(year) as first_year,
        count(*) as works,
        sum(word_count) as words
    from works
    group by period
),

counts as (
    select
        works.group_by,
        works.period,
        connections.connection_type,
        count(*) as total,
        count(*) filter (where connections.is_found) as found
    from {{ ref('counted_connections') }} as connections
    inner join works using (work_id)
    where connections.is_textual
    group by all
)

select
    counts.*,
    counts.total / sum(counts.total) over (partition by counts.period) as share,
    counts.total * 10000 / periods.words as per_10000_words,
    periods.works
from counts
inner join periods using (period)
order by periods.first_year asc, counts.period asc, counts.total desc, counts.connection_type asc
