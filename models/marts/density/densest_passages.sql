with

windows as (
    select
        * exclude (matches),
        row_number() over (
            partition by work_id
            order by -quality, char_start, char_end, source_id, verse_start, verse_end, scale
        ) as place
    from {{ ref('density_windows') }}
),

-- One passage lies in many windows. It is listed by the best of them.
peaks as (
    select
        windows.*,
        row_number() over (partition by windows.work_id order by windows.place)::integer
            as density_rank
    from windows
    anti join windows as better
        on
            windows.work_id = better.work_id
            and windows.place > better.place
            and windows.char_start < better.char_end
            and windows.char_end > better.char_start
    qualify density_rank <= {{ setting('densest_passages_per_work') }}
),

verse_ranges as (
    {{ describe_verse_ranges('peaks') }}
)

select
    peaks.work_id,
    peaks.density_rank,
    {{ chapter_label('chapters') }} as chapter,
    verse_ranges.verse_ref,
    peaks.quality,
    peaks.match_count,
    peaks.scale,
    peaks.scale_count,
    peaks.char_start,
    peaks.char_end,
    peaks.source_id,
    peaks.verse_start,
    peaks.verse_end,
    substr(books.text, peaks.char_start + 1, peaks.char_end - peaks.char_start) as passage
from peaks
inner join verse_ranges using (source_id, verse_start, verse_end)
inner join {{ ref('work_texts') }} as books on peaks.work_id = books.work_id
asof left join {{ ref('stg_chapters') }} as chapters
    on peaks.work_id = chapters.work_id and peaks.char_start >= chapters.char_start
order by peaks.work_id, peaks.density_rank
