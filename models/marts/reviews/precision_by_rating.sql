-- Like reviews, this is run again over the snapshot, with no macro but wilson_interval.
with ratings (rating, place) as (
    values ('Strong', 1), ('Moderate', 2), ('Weak', 3)
),

verdicts as (
    select * from {{ ref('reviews') }}
    where is_current and verdict != 'added'
),

counts as (
    select
        ratings.rating,
        ratings.place,
        count(findings.finding_id) as findings,
        count(verdicts.verdict) as reviewed,
        count(*) filter (where verdicts.verdict = 'accept') as accepted,
        count(*) filter (where verdicts.verdict = 'reject') as rejected,
        count(*) filter (where verdicts.verdict = 'unsure') as unsure,
        count(*) filter (
            where verdicts.verdict = 'accept' and verdicts.corrected_verse_ref is not null
        ) as verse_corrected
    from ratings
    left join {{ ref('findings') }} as findings
        on ratings.rating = findings.rating and findings.is_verified
    left join verdicts on findings.finding_id = verdicts.finding_id
    group by ratings.rating, ratings.place
)

select
    * exclude (place),
    accepted / nullif(accepted + rejected, 0) as precision,
    {{ wilson_interval('accepted', 'accepted + rejected', 'precision') }}
from counts
order by place
