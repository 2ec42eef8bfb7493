with

cues as (
    select * from {{ ref('story_cues') }}
),

episodes as (
    select distinct first_verse_key, last_verse_key, verse_key from cues
    where kind = 'episode'
),

words as (
    select
        verse_key,
        count(*) as word_count,
        count(*) filter (where verse_count_of_4 <= 3 and corpus_count_of_4 > 0) as quoted_count,
        avg(ln(1 + if(verse_count_of_4 <= 3, corpus_count_of_4, 0))::decimal(6,3)) as currency
    from {{ ref('verse_words') }}
    group by verse_key
),

verses as (
    select
        verses.verse_key,
        words.* exclude (verse_key),
        if(sources.is_bible, books.section, null) as section,
        verses.verse_key in (select cues.verse_key from cues) as is_key_verse,
        coalesce(
            (
                select min(episodes.last_verse_key - episodes.first_verse_key + 1)
                from episodes
                where verses.verse_key between episodes.first_verse_key and episodes.last_verse_key
            ), 0
        ) as episode_length
    from {{ ref('stg_verses') }} as verses
    inner join {{ ref('stg_sources') }} as sources using (source_id)
    inner join words using (verse_key)
    left join {{ ref('bible_books') }} as books using (book_number)
)

select
    *,
    avg(is_key_verse::integer) over (partition by verse_key // 1000) as chapter_fame,
    avg(is_key_verse::integer) over (partition by verse_key // 1000000) as book_fame,
    avg(currency::decimal(6,3)) over (partition by verse_key // 1000) as chapter_currency
from verses
