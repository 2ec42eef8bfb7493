with

claims as not materialized (
    select
        merged_claims.*,
        claim_words.* exclude (claim_id, words_key)
    from {{ ref('merged_claims') }} as merged_claims
    left join {{ ref('claim_words') }} as claim_words using (claim_id)
),

-- A claim that failed verification can share its words and verse with one that
-- passed, so what it claimed is part of its identity.
identities as (
    select
        claim_id,
        to_json([
            work_id,
            source_id,
            verse_start::varchar,
            coalesce(folded_passage, passage),
            occurrence::varchar,
            case when not is_verified then concat(track, model, claimed_ref, source_quote) end
        ])::varchar as identity,
        row_number() over (partition by identity order by precedence) as copy_number,
        left(md5(identity || copy_number), 12) as finding_id
    from claims
    where claim_id = kept_claim_id
)

select
    identities.finding_id,
    claims.work_id,
    {{ chapter_label('chapters') }} as chapter,
    chapters.chapter_number,
    claims.char_start,
    claims.char_end,
    claims.passage,
    claims.source_id,
    claims.verse_start,
    claims.verse_end,
    claims.verse_ref,
    claims.verse_text,
    claims.book,
    claims.book_number,
    claims.testament,
    coalesce(claims.shared_words, []) as shared_words,
    coalesce(claims.passage_marks, []) as passage_marks,
    coalesce(claims.verse_marks, []) as verse_marks,
    families.alternative_verses,
    families.alternative_refs,
    families.score,
    families.rating,
    families.connection_type,
    coalesce(claims.allusion_type, 'allusion') as allusion_type,
    coalesce(claims.is_textual, true) as is_textual,
    families.tracks,
    families.judge_models,
    families.tracks = ['local'] and judgements.is_rejected_by_all is true as is_rejected_by_judge,
    case
        when is_rejected_by_judge then 'Local (rejected by a judge)'
        when families.tracks = ['local'] then 'Local (no LLM)'
        when not list_contains(families.tracks, 'long_context') then 'Pipeline'
        when list_has_any(families.tracks, ['cascade', 'register']) then 'Pipeline+Gemini'
        else 'Gemini'
    end as detection,
    case
        when claims.track != 'local' then claims.notes
        when is_rejected_by_judge then judgements.rejection_notes
    end as judge_notes,
    judgements.objections,
    claims.source_quote as claimed_quote,
    claims.is_verified,
    claims.verification_problem,
    claims.is_verified and families.rating != 'Weak' and claims.duplicate_reason is null
        as is_counted,
    claims.claim_id,
    claims.duplicate_reason,
    claims.notes,
    claims.source_char_start,
    claims.source_char_end,
    list_concat(claims.verse_ids, claims.parallel_verse_ids, claims.alternative_verses)
        as named_verse_ids
from claims
inner join {{ ref('claim_families') }} as families on claims.claim_id = families.claim_id
inner join identities on claims.kept_claim_id = identities.claim_id
left join {{ ref('claim_judgements') }} as judgements on claims.claim_id = judgements.claim_id
asof left join {{ ref('stg_chapters') }} as chapters
    on claims.work_id = chapters.work_id and claims.char_start >= chapters.char_start
