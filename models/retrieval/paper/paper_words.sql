with

corpus as (
    {{ corpus_size() }}
),

settings as (
    select * from {{ ref('stg_settings') }}
),

both_texts as (
    select * from {{ ref('paper_work_words') }}
    union all by name
    select
        *,
        0 as work_number
    from {{ ref('paper_source_words') }}
),

segmented as (
    select
        *,
        max(if(starts_segment, position, 0)) over (
            partition by work_number order by position rows unbounded preceding
        ) as segment_start,
        word in (
            select strip_accents(lower(trim(listed.word))) from {{ ref('foreign_words') }} as listed
        ) is true as is_listed
    from both_texts
),

segments as (
    select
        work_number,
        segment_start,
        max(position) as segment_end,
        count_if(is_listed) > 1
        and avg(is_listed::integer) >= {{ setting('paper_foreign_share') }} as is_foreign
    from segmented
    group by work_number, segment_start
)

select
    words.* exclude (starts_segment, is_listed, is_misprinted, is_name),
    segments.segment_end,
    case
        when words.is_listed or segments.is_foreign then 'foreign'
        when words.is_misprinted then 'noise'
        when words.is_stop then null
        when
            length(words.word) < settings.paper_least_letters
            or regexp_matches(words.word, '^[b-df-hj-np-tv-xz]+$|aaa|eee|iii|lll|nnn|ooo|rrr|ttt')
            then if(words.lemma_idf < settings.paper_work_word_idf, null, 'noise')
        when words.is_name then 'name'
    end as filtered_as,
    -- "Smiteth" is rarer than "smite". A form that was not counted is as rare as its lemma.
    greatest(
        words.lemma_idf,
        if(counts.term is null, null, {{ idf('counts.document_count', 'corpus.documents') }})
    ) as idf
from segmented as words
inner join segments using (work_number, segment_start)
cross join settings
cross join corpus
left join {{ ref('stg_reference_counts') }} as counts
    on words.word = counts.term and counts.kind = 'word' and not ends_with(words.word, '''s')
