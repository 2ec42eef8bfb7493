with

reference_rows as (
    select * from {{ ref('stg_references') }}
),

spans as (
    {{ reference_spans('reference_rows') }}
),

-- A finding answers for every verse that a claim merged into it named.
claims as (
    select
        finding_id,
        work_id,
        char_start,
        char_end,
        source_id,
        named_verse_ids,
        score,
        bool_or(is_counted) over (partition by finding_id) as is_counted,
        {{ span_buckets() }} as bucket
    from {{ ref('detections') }}
    where is_verified and work_id in (select spans.work_id from spans)
),

matches as (
    select
        spans.reference_id,
        list_sort(list(distinct claims.finding_id)) as finding_ids,
        first(claims.finding_id order by claims.score desc, claims.finding_id asc) filter (
            where claims.is_counted
        ) as finding_id
    from spans
    inner join claims
        on {{ spans_overlap('spans', 'claims') }}
    where
        list_contains(spans.source_ids, claims.source_id)
        and list_has_any(spans.verse_ids, claims.named_verse_ids)
    group by spans.reference_id
),

matched as (
    select
        reference_rows.* exclude (is_repeat),
        ranks.parallel_verse_ids,
        reference_rows.reference_key in (
            select fitted.reference_key from {{ ref('fitted_references') }} as fitted
        ) is true as is_fitted,
        reference_rows.problem is null and coalesce(reference_rows.origin, '') != 'allude'
            as attests,
        attests and not reference_rows.is_repeat as is_counted,
        is_counted and reference_rows.is_textual and not reference_rows.is_signposted
            as counts_for_recall,
        case when reference_rows.problem is null then matches.finding_id is not null end
            as is_found,
        matches.finding_id,
        coalesce(matches.finding_ids, []) as finding_ids,
        ranks.best_rank,
        ranks.best_rank_any_verse
    from reference_rows
    left join matches using (reference_id)
    left join {{ ref('reference_ranks') }} as ranks using (reference_id)
)

select * from matched
order by table_name, row_number
