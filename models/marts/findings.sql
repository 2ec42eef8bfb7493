with

attesting as (
    select * from {{ ref('reference_matches') }}
    where attests
),

attested_findings as (
    select
        unnest(finding_ids) as finding_id,
        citation
    from attesting
),

attestations as (
    select
        finding_id,
        string_agg(distinct citation, '; ' order by citation) as citations
    from attested_findings
    group by finding_id
),

findings as (
    select
        detections.* exclude (
            claim_id, duplicate_reason, notes, source_char_start, source_char_end, named_verse_ids
        ),
        case
            when attestations.finding_id is not null then 'Attested'
            when detections.is_verified and exists (select 1 from attesting) then 'Unattested'
            else 'Not checked'
        end as attestation,
        attestations.citations
    from {{ ref('detections') }} as detections
    left join attestations using (finding_id)
    where detections.duplicate_reason is null
)

select * from findings
order by work_id, char_start, char_end, finding_id
