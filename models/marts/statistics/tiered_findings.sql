{{ config(materialized='ephemeral') }}

with

settings as (
    select * from {{ ref('stg_settings') }}
),

-- What headline recall is measured on: textual allusions that are not signposted.
allusions as (
    select
        findings.finding_id,
        findings.work_id,
        findings.char_start,
        findings.char_end,
        findings.source_id,
        findings.verse_start,
        findings.verse_end,
        findings.rating,
        findings.attestation,
        findings.tracks = ['cascade']
        and list_contains(settings.full_scan_works, findings.work_id) as is_from_scan
    from {{ ref('findings') }} as findings
    inner join settings on settings.statistics
    where
        findings.is_counted
        and findings.is_textual is not false
        and findings.allusion_type is distinct from 'reference'
),

beyond_retrieval as (
    select allusions.finding_id
    from allusions
    where allusions.is_from_scan and not exists (
        select 1
        from {{ ref('candidate_pairs') }} as pairs
        where
            pairs.work_id = allusions.work_id
            and pairs.source_id = allusions.source_id
            and pairs.context_start < allusions.char_end
            and pairs.context_end > allusions.char_start
            and pairs.context_verse_start <= allusions.verse_end
            and pairs.context_verse_end >= allusions.verse_start
    )
),

verdicts as (
    select
        finding_id,
        verdict
    from {{ ref('reviews') }}
    where is_current and verdict in ('accept', 'reject', 'unsure')
)

select
    allusions.finding_id,
    allusions.work_id,
    verdicts.verdict,
    if(beyond_retrieval.finding_id is null, lower(allusions.rating), 'scan') as tier,
    verdicts.verdict is null as is_to_review,
    coalesce(verdicts.verdict, 'unsure') = 'unsure'
    and allusions.attestation != 'Attested' as is_to_look_up
from allusions
left join beyond_retrieval on allusions.finding_id = beyond_retrieval.finding_id
left join verdicts on allusions.finding_id = verdicts.finding_id
