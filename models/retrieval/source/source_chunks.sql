with

verses as (
    select
        source_id,
        verse_id,
        book_number,
        len(regexp_split_to_array(trim(verse_text), '\s+')) as word_count
    from {{ ref('stg_verses') }}
),

-- A book is divided evenly, so that it does not end in a scrap of a chunk.
placed as (
    select
        source_id,
        verse_id,
        book_number,
        sum(word_count) over (partition by source_id, book_number) as book_words,
        sum(word_count) over (partition by source_id, book_number order by verse_id)
        - word_count as words_before,
        greatest(1, round(book_words / {{ setting('chunk_words') }})) as book_chunks
    from verses
)

select
    source_id,
    row_number() over (partition by source_id order by min(verse_id))::integer as chunk_number,
    min(verse_id) as verse_start,
    max(verse_id) as verse_end
from placed
group by source_id, book_number, floor(words_before * book_chunks / book_words)
order by source_id, chunk_number
