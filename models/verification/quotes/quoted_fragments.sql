{{ config(materialized='ephemeral') }}

with

-- Words on either side of an ellipsis were never neighbours, and a citation
-- in brackets is no part of the quotation.
quoted_parts as (
    select
        claim_id,
        source_id,
        verse_start,
        verse_end,
        unnest(regexp_split_to_array(
            source_quote, '…|\.\s*\.\s*\.|[(\[](\d )?[\p{L}. ]{0,22}\d+:\d[\d:,–-]*( KJV)?[)\]]'
        )) as part
    from {{ ref('claims') }}
    where source_quote is not null and is_paraphrase is not true
),

quoted_words as (
    select
        * exclude (part),
        string_split({{ plain_words('part') }}, ' ') as words,
        {{ setting('quote_fragment_words') }} as fragment_words
    from quoted_parts
),

-- A part shorter than a fragment is matched whole.
fragment_starts as (
    select
        *,
        least(len(words), fragment_words) as width,
        unnest(generate_series(1, len(words) - width + 1)) as first_word
    from quoted_words
    where words != ['']
),

fragments as (
    select distinct
        * exclude (words, fragment_words, first_word),
        array_to_string(list_slice(words, first_word, first_word + width - 1), ' ') as fragment
    from fragment_starts
),

cited as (
    select
        source_id,
        verse_start,
        verse_end,
        ' ' || {{ plain_words('verse_text') }} || ' ' as words
    from {{ ref('claimed_verses') }}
    semi join quoted_parts using (source_id, verse_start, verse_end)
)

select
    fragments.claim_id,
    fragments.source_id,
    fragments.width,
    fragments.fragment,
    case
        when cited.words is null then false
        when contains(cited.words, ' ' || fragments.fragment || ' ') then true
        -- Printers part words differently: for ever, Beth-el, can not.
        else regexp_matches(
            cited.words,
            ' ' || array_to_string(string_split(replace(fragments.fragment, ' ', ''), ''), ' ?')
            || ' '
        )
    end as is_in_verse
from fragments
left join cited using (source_id, verse_start, verse_end)
