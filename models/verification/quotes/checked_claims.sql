with

checked as (
    select
        claims.* exclude (evidence),
        cited.* exclude (source_id, verse_start, verse_end, verse_ref),
        coalesce(cited.verse_ref, claims.claimed_ref) as verse_ref,
        case
            when claims.char_start is null then 'The quoted passage is not in the work.'
        end as passage_problem,
        case
            when cited.verse_ref is null
                then 'No such verse: ' || coalesce(claims.claimed_ref, 'none named') || '.'
            when quotes.fragments_in_verse = 0
                then format('The quotation is not in {}.', cited.verse_ref)
            when quotes.fragments_in_verse < quotes.fragments
                then format(
                    '{} holds only {} of the {} fragments of the quotation.',
                    cited.verse_ref, quotes.fragments_in_verse, quotes.fragments
                )
        end as verse_problem,
        case
            when quotes.fragments_in_nearest = quotes.fragments
                then format('Its words stand in {}.', quotes.nearest_ref)
            when quotes.fragments_in_nearest > quotes.fragments_in_verse
                then format(
                    'The nearest is {}, with {} of {} fragments.',
                    quotes.nearest_ref, quotes.fragments_in_nearest, quotes.fragments
                )
            when quotes.fragments_in_verse = 0 then 'No verse holds any fragment of it.'
        end as whereabouts
    from {{ ref('claims') }} as claims
    left join {{ ref('claimed_verses') }} as cited using (source_id, verse_start, verse_end)
    left join {{ ref('quote_checks') }} as quotes using (claim_id)
)

select
    * exclude (passage_problem, verse_problem, whereabouts),
    nullif(concat_ws(' ', passage_problem, verse_problem, whereabouts), '') as verification_problem,
    verification_problem is null as is_verified
from checked
