{{ config(materialized='ephemeral') }}

with

fragments as (
    select * from {{ ref('quoted_fragments') }}
),

quotations as (
    select
        claim_id,
        count(*) as fragments,
        count(*) filter (where is_in_verse) as fragments_in_verse
    from fragments
    group by claim_id
),

-- Only a quotation that its verse does not hold is sought in the whole source.
strays as (
    select * from fragments
    qualify not bool_and(is_in_verse) over (partition by claim_id)
),

sought as (
    select
        source_id,
        list(distinct width) as widths
    from strays
    group by source_id
),

source_words as (
    select
        verses.source_id,
        verses.verse_id,
        verses.verse_ref,
        sought.widths,
        string_split({{ plain_words('verses.verse_text') }}, ' ') as words
    from {{ ref('stg_verses') }} as verses
    inner join sought using (source_id)
),

source_fragments as (
    select
        source_id,
        verse_id,
        verse_ref,
        unnest(flatten([
            [
                array_to_string(list_slice(words, opening, opening + width - 1), ' ')
                for opening in generate_series(1, len(words) - width + 1)
            ] for width in widths
        ])) as fragment
    from source_words
),

nearest as (
    select
        strays.claim_id,
        source_fragments.verse_ref as nearest_ref,
        count(distinct strays.fragment) as fragments_in_nearest
    from source_fragments
    inner join strays using (source_id, fragment)
    group by strays.claim_id, source_fragments.verse_id, source_fragments.verse_ref
    qualify row_number() over (
        partition by strays.claim_id
        order by fragments_in_nearest desc, source_fragments.verse_id asc
    ) = 1
)

select * from quotations
left join nearest using (claim_id)
