with

detections as (
    select * from {{ ref('detections') }}
),

findings as (
    select * from {{ ref('findings') }}
),

found as (
    select
        findings.finding_id as entry_id,
        'Found' as status,
        findings.*,
        detections.notes,
        detections.source_char_start,
        detections.source_char_end
    from findings
    inner join detections using (finding_id)
    where detections.duplicate_reason is null
),

duplicates as (
    select
        detections.finding_id || '-' || left(md5(detections.claim_id), 6) as entry_id,
        'Duplicate' as status,
        detections.* exclude (finding_id, claim_id, named_verse_ids),
        findings.attestation,
        findings.citations,
        findings.finding_id as duplicate_of
    from detections
    inner join findings using (finding_id)
    where detections.duplicate_reason is not null
),

entries as (
    select * from found
    union all by name
    select * from duplicates
    union all by name
    select * from {{ ref('missed_entries') }}
),

chunked as (
    select
        entries.*,
        work_chunks.chunk_number as work_chunk,
        source_chunks.chunk_number as source_chunk
    from entries
    asof left join {{ ref('work_chunks') }} as work_chunks
        on entries.work_id = work_chunks.work_id and entries.char_start >= work_chunks.char_start
    asof left join {{ ref('source_chunks') }} as source_chunks
        on
            entries.source_id = source_chunks.source_id
            and entries.verse_start >= source_chunks.verse_start
)

select * from chunked
order by work_id, char_start, char_end, entry_id
