{{ config(meta={'only_if': 'statistics'}) }}

with

works as (
    select
        works.*,
        list_contains(settings.full_scan_works, works.work_id)
        and list_contains(settings.judges, 'cascade') as is_scanned_in_full
    from {{ ref('works') }} as works
    inner join {{ ref('stg_settings') }} as settings on settings.statistics
    where works.word_count > 0
),

findings as (
    select * from {{ ref('tiered_findings') }}
),

finding_counts as (
    select
        {% for tier in ['strong', 'moderate', 'scan'] %}
            struct_pack(
                findings := count(*) filter (where findings.tier = '{{ tier }}'),
                accepted := count(*) filter (
                    where findings.tier = '{{ tier }}' and findings.verdict = 'accept'
                ),
                rejected := count(*) filter (
                    where findings.tier = '{{ tier }}' and findings.verdict = 'reject'
                ),
                to_review := count(*) filter (
                    where findings.tier = '{{ tier }}' and findings.is_to_review
                ),
                to_look_up := count(*) filter (
                    where findings.tier = '{{ tier }}' and findings.is_to_look_up
                )
            ) as {{ tier }},
        {% endfor %}
        works.work_id
    from works
    left join findings on works.work_id = findings.work_id
    group by works.work_id
),

-- A row that came from the tool was bound to be found, and one that a reviewer
-- added was bound to be missed. Neither says how much the tool finds.
type_counts as (
    select
        matches.work_id,
        coalesce(matches.connection_type, 'unclassified') as connection_type,
        count(*) as attested,
        count(*) filter (where findings.tier != 'scan') as found,
        count(*) filter (where matches.is_fitted) as fitted_references
    from {{ ref('reference_matches') }} as matches
    left join findings on matches.finding_id = findings.finding_id
    where matches.counts_for_recall and coalesce(matches.origin, '') not in ('allude', 'reviewer')
    group by all
),

reference_counts as (
    select
        work_id,
        cast(sum(attested) as bigint) as attested,
        cast(sum(found) as bigint) as found,
        cast(sum(fitted_references) as bigint) as fitted_references,
        list(struct_pack(connection_type, attested, found) order by connection_type) as by_type
    from type_counts
    group by work_id
)

select
    works.work_id,
    works.title,
    works.author,
    works.year,
    works.word_count,
    works.attributes,
    works.is_scanned_in_full,
    finding_counts.strong,
    finding_counts.moderate,
    finding_counts.scan,
    coalesce(reference_counts.attested, 0) as attested,
    coalesce(reference_counts.found, 0) as found,
    coalesce(reference_counts.by_type, []) as references_by_type,
    coalesce(reference_counts.fitted_references, 0) as fitted_references
from works
inner join finding_counts on works.work_id = finding_counts.work_id
left join reference_counts on works.work_id = reference_counts.work_id
order by works.work_id
