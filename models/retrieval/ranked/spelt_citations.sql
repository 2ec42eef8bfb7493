{%- set reach = 14 -%}
{#- "The second psalm" may be the second of that morning's service. -#}
{%- set least_psalm = 4 -%}
{%- set ordinal = ordinal_pattern() -%}

with

tokens as (
    select * from {{ ref('batch_tokens') }}
),

books as (
    select
        book_number,
        coalesce(try_cast(left(book, 1) as integer), 0) as book_ordinal,
        split_part(split_part(abbreviations, '|', 1), ' ', 1) as name
    from {{ ref('bible_books') }}
),

neighbours as (
    select
        work_number,
        clause_number,
        position as head,
        word as head_word,
        position + unnest(generate_series(-{{ reach }}, {{ reach }})) as position
    from tokens
    where word in ('chapter', 'psalm')
),

-- A number stands in the gap before a word. A bar marks where a sentence ends.
spelt as (
    select
        neighbours.*,
        regexp_extract(forms.gap, '(\d+)\D*$', 1) as digits,
        if(tokens.pause = 'stop', '| ', '') || coalesce(nullif(digits, '') || ' ', '')
        || tokens.word as text,
        tokens.char_start - coalesce(length(regexp_extract(forms.gap, '\d+$')), 0) as char_start,
        tokens.char_end
    from neighbours
    inner join tokens using (work_number, position)
    left join {{ ref('batch_forms') }} as forms
        on neighbours.work_number = forms.work_number and tokens.char_start = forms.form_start
),

parsed as (
    select
        work_number,
        clause_number,
        head,
        head_word,
        regexp_extract(
            string_agg(text, ' ' order by position) filter (where position <= head),
            '(?:^| )((?:({{ ordinal }}) verse of the )?({{ ordinal }})) (?:chapter|psalm)$',
            ['whole', 'verse', 'chapter']
        ) as opening,
        coalesce(string_agg(text, ' ' order by position) filter (where position > head), '')
            as rest,
        regexp_extract(
            if(head_word = 'psalm', 'of psalms ', '') || rest,
            '^((?:of|to|in) (?:the )?(?:(first|second|third) )?'
            || '(?:(?:book|epistle|gospel) (?:of|to|according to) (?:the )?)?'
            || '(?:prophet |saint |st )?([a-z]+)(?: (?:and )?(?:the )?({{ ordinal }}) verse)?)',
            ['whole', 'book_ordinal', 'name', 'verse']
        ) as closing
    from spelt
    group by work_number, clause_number, head, head_word
),

numbered as (
    select
        * exclude (opening, rest, closing),
        head - len(regexp_extract_all(opening.whole, '[a-z]+')) as first_position,
        head + len(regexp_extract_all(closing.whole, '[a-z]+')) - if(head_word = 'psalm', 2, 0)
            as last_position,
        closing.name,
        coalesce({{ ordinal_number('closing.book_ordinal') }}, 0) as book_ordinal,
        {{ ordinal_number('opening.chapter') }} as chapter,
        {{ ordinal_number("coalesce(nullif(opening.verse, ''), closing.verse)") }} as verse
    from parsed
),

cited as (
    select
        numbered.*,
        books.book_number * 1000000 + 1000 * numbered.chapter + coalesce(numbered.verse, 1)
            as verse_id
    from numbered
    inner join books using (name, book_ordinal)
    left join tokens as following
        on
            numbered.work_number = following.work_number
            and numbered.last_position + 1 = following.position
    where
        if(
            numbered.head_word = 'psalm',
            numbered.chapter >= {{ least_psalm }},
            -- A word that no Bible has makes another title of it: "of Daniel Deronda".
            following.position is null or following.pause is not null
            or following.lemma_key is not null
        )
)

select
    cited.work_number,
    cited.clause_number,
    cited.head as position,
    opening.char_start::integer as char_start,
    closing.char_end,
    verses.verse_key,
    cited.verse is null as is_whole_chapter
from cited
inner join {{ ref('stg_verses') }} as verses using (verse_id)
inner join {{ ref('stg_sources') }} as sources on verses.source_id = sources.source_id
inner join spelt as opening
    on
        cited.work_number = opening.work_number
        and cited.head = opening.head
        and cited.first_position = opening.position
inner join tokens as closing
    on cited.work_number = closing.work_number and cited.last_position = closing.position
where sources.is_bible
