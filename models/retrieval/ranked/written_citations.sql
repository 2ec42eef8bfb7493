{#- A longer range is cited by its first verses. -#}
{%- set most_verses = 6 -%}

with

forms as (
    select * from {{ ref('batch_forms') }}
),

books as (
    select
        book_number,
        regexp_extract(book, '^[1-3]') as ordinal,
        unnest(string_split(abbreviations, '|')) as abbreviation
    from {{ ref('bible_books') }}
),

-- The folded word, since the printed one may have a ligature or be broken across lines.
named as (
    select
        forms.*,
        tokens.word
    from {{ ref('batch_tokens') }} as tokens
    inner join forms
        on tokens.work_number = forms.work_number and tokens.char_start = forms.form_start
    where
        tokens.word in (select books.abbreviation from books)
        and tokens.word not in (select stop_words.lemma from {{ ref('stop_words') }} as stop_words)
        and tokens.char_end = forms.form_start + length(forms.form)
),

spelt as (
    select
        named.work_number,
        named.form_start,
        named.form_start + length(named.form) as form_end,
        named.word as abbreviation,
        coalesce(
            nullif(regexp_extract(named.gap, '(?:^|\D)([1-3])\.?\s*$', 1), ''),
            if(regexp_full_match(lower(earlier.form), 'i{1,3}'), length(earlier.form)::varchar, '')
        ) as ordinal,
        case
            when ordinal = '' then named.form_start
            when contains(named.gap, ordinal)
                then named.form_start - length(regexp_extract(named.gap, '[1-3]\.?\s*$'))
            else earlier.form_start
        end as ordinal_start,
        coalesce(
            regexp_full_match(named.gap_after, '[.,]?\s*')
            and regexp_full_match(lower(later.form), '[clxvi]{1,8}'),
            false
        ) as is_roman,
        lower(named.gap_after || if(is_roman, later.form || later.gap_after, '')) as written
    from named
    left join forms as earlier
        on named.work_number = earlier.work_number and named.form_number - 1 = earlier.form_number
    left join forms as later
        on named.work_number = later.work_number and named.form_number + 1 = later.form_number
),

parsed as (
    select
        *,
        regexp_extract(
            written,
            '^([.,]?\s*(\d{1,3}|\b[clxvi]+\b)(?:\s*([:.,])\s*(\d{1,3})'
            || '(?:\s*[-–,]\s*(\d{1,3}))?)?)(?:\D|$)',
            ['whole', 'chapter', 'mark', 'first', 'last']
        ) as part
    from spelt
),

cited as (
    select
        parsed.work_number,
        parsed.form_start,
        if(books.ordinal = '', parsed.form_start, parsed.ordinal_start) as char_start,
        parsed.form_end + length(parsed.part.whole) as char_end,
        parsed.part.first = '' as is_whole_chapter,
        try_cast(parsed.part.first as integer) as verse,
        books.book_number * 1000000 + coalesce(verse, 1) + 1000 * if(
            parsed.is_roman,
            {{ roman_number('parsed.part.chapter') }}::integer,
            try_cast(parsed.part.chapter as integer)
        ) as first_verse,
        least(greatest(try_cast(parsed.part.last as integer) - verse, 0), {{ most_verses - 1 }})
            as further_verses
    from parsed
    inner join books on parsed.abbreviation = books.abbreviation
    where
        parsed.part.whole != ''
        and books.ordinal in (parsed.ordinal, '')
        and (parsed.is_roman or parsed.part.mark != ',')
        -- Only a psalm is cited with no verse: "John II" is a king, and "Job 4" a task.
        and (
            not is_whole_chapter
            or (
                parsed.abbreviation = 'psalm' and regexp_matches(parsed.part.whole, '^\s+(\d|\w\w)')
            )
        )
    -- "1 John" is not also "John".
    qualify
        books.ordinal = max(books.ordinal) over (partition by parsed.work_number, parsed.form_start)
),

listed as (
    select
        *,
        unnest(generate_series(first_verse, first_verse + further_verses))::integer as verse_id
    from cited
)

select
    listed.work_number,
    tokens.clause_number,
    tokens.position,
    listed.char_start::integer as char_start,
    listed.char_end::integer as char_end,
    verses.verse_key,
    listed.is_whole_chapter
from listed
inner join {{ ref('stg_verses') }} as verses using (verse_id)
inner join {{ ref('stg_sources') }} as sources on verses.source_id = sources.source_id
inner join {{ ref('batch_tokens') }} as tokens
    on listed.work_number = tokens.work_number and listed.form_start = tokens.char_start
where sources.is_bible
