with

papers as (
    select
        finding_id,
        bool_or(status = 'supports' and origin = 'table') as is_linked_to_table,
        string_agg(citation, '; ' order by paper_rank) filter (
            where status = 'supports' and origin != 'table'
        ) as citations,
        string_agg(citation, '; ' order by paper_rank) filter (where status = 'unverified')
            as unverified_citations,
        count(*) filter (where status != 'unverified' and origin != 'table') as possible_papers
    from {{ ref('literature') }}
    group by finding_id
)

select
    findings.finding_id,
    findings.work_id,
    findings.passage,
    findings.verse_ref,
    findings.attestation as table_attestation,
    findings.citations as table_citations,
    case
        when papers.citations is not null then 'Attested'
        when searches.is_compiled and searches.problem is null then 'Unattested'
        else 'Not checked'
    end as search_attestation,
    if(search_attestation = 'Unattested', 'No citation found', papers.citations)
        as search_citations,
    if(
        findings.attestation = 'Attested' or papers.is_linked_to_table,
        'Attested',
        search_attestation
    ) as compiled_attestation,
    papers.unverified_citations,
    coalesce(papers.possible_papers, 0) as possible_papers,
    searches.problem
from {{ ref('literature_searches') }} as searches
inner join {{ ref('findings') }} as findings on searches.finding_id = findings.finding_id
left join papers on searches.finding_id = papers.finding_id
order by findings.work_id, findings.char_start, findings.finding_id
