select * from {{ ref('stg_chapters') }}
order by work_id, chapter_number
