{{ config(materialized='ephemeral') }}

with

-- A row that cites several ranges is shown with the first.
misses as (
    select
        reference_matches.*,
        miss_audit.explanation
    from {{ ref('reference_matches') }} as reference_matches
    inner join {{ ref('miss_audit') }} as miss_audit using (reference_id)
),

missed_verses as (
    {{ describe_verse_ranges('misses') }}
),

missed as (
    select
        misses.reference_id as entry_id,
        'Missed' as status,
        misses.work_id,
        {{ chapter_label('chapters') }} as chapter,
        chapters.chapter_number,
        misses.char_start,
        misses.char_end,
        misses.passage,
        missed_verses.* exclude (verse_ref, verse_ids, first_verse_number, last_verse_number),
        misses.verse_ref,
        [] as shared_words,
        [] as passage_marks,
        [] as verse_marks,
        [] as alternative_verses,
        [] as alternative_refs,
        misses.connection_type,
        if(misses.is_signposted, 'reference', 'allusion') as allusion_type,
        misses.is_textual,
        [] as tracks,
        [] as judge_models,
        false as is_rejected_by_judge,
        'Missed' as detection,
        true as is_verified,
        false as is_counted,
        'Attested' as attestation,
        misses.citation as citations,
        misses.explanation as notes
    from misses
    inner join missed_verses using (source_id, verse_start, verse_end)
    asof left join {{ ref('stg_chapters') }} as chapters
        on misses.work_id = chapters.work_id and misses.char_start >= chapters.char_start
)

select * from missed
