with

entries as (
    select
        finding_id,
        unnest(papers, max_depth := 2),
        generate_subscripts(papers, 1) as place
    from {{ ref('literature_searches') }}
),

worded as (
    select
        entries.*,
        findings.work_id,
        ' ' || {{ plain_words("concat_ws(' ', entries.title, entries.abstract)") }} || ' '
            as paper_words,
        ' ' || {{ plain_words('entries.quoted_words') }} || ' ' as quotation,
        ' ' || {{ plain_words("regexp_extract(works.title, '[^:;]+')") }} || ' ' as work_words,
        string_split({{ plain_words("split_part(works.author, ',', 1)") }}, ' ')[-1] as surname,
        -- A critic writes "Psalm 23" as often as "Psalms".
        rtrim({{ plain_words('coalesce(findings.book, sources.title)') }}, 's') as book_stem,
        list_distinct([
            {{ plain_words('word') }} for word in findings.shared_words if length(word) > 3
        ]) as allusion_words
    from entries
    inner join {{ ref('findings') }} as findings on entries.finding_id = findings.finding_id
    inner join {{ ref('stg_works') }} as works on findings.work_id = works.work_id
    inner join {{ ref('stg_sources') }} as sources on findings.source_id = sources.source_id
),

-- The model's word is not enough. What it quotes must stand in the paper and speak of the
-- source, and the paper must speak of the work.
judged as (
    select
        *,
        replace(quotation, work_words, ' ') as claim,
        len([word for word in allusion_words if contains(claim, ' ' || word || ' ')])
            as words_named,
        case
            when not is_found then 'unverified'
            when model is null then 'possible'
            when not is_said_to_attest then 'about_the_work'
            when
                contains(paper_words, quotation)
                and len(string_split(trim(quotation), ' ')) >= 3
                and (
                    origin = 'table'
                    or regexp_matches(paper_words, ' ' || nullif(trim(work_words), '') || 's? ')
                    or regexp_matches(paper_words, ' ' || nullif(surname, '') || 's? ')
                )
                and (
                    regexp_matches(claim, ' ' || book_stem || 's? ')
                    or words_named + regexp_matches(claim, 'bibl|scriptur|allu[sd]')::integer >= 2
                )
                then 'supports'
            else 'unsupported'
        end as status,
        list_position(
            ['supports', 'unsupported', 'about_the_work', 'possible', 'unverified'], status
        ) as standing
    from worded
),

papers as (
    select
        *,
        nullif(array_to_string(authors, ', '), '') as author_names
    from judged
    qualify row_number() over (
        partition by finding_id, title, url, is_found order by standing, place
    ) = 1
)

select
    finding_id,
    work_id,
    row_number() over (partition by finding_id order by standing, place)::integer as paper_rank,
    status,
    concat_ws(
        '. ', nullif(concat_ws(' ', author_names, '(' || year || ')'), ''), title, venue
    ) || if(is_found, '', ' [UNVERIFIED]') as citation,
    case when status = 'supports' then quoted_words end as supporting_words,
    title,
    author_names as authors,
    year,
    venue,
    url,
    doi,
    abstract,
    origin,
    model
from papers
order by work_id, finding_id, paper_rank
