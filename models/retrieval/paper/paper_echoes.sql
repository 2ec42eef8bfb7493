{{ config(materialized='ephemeral') }}
{%- set quoted_words = 5 %}

with

in_clusters as (
    select
        work_id,
        source_id,
        unnest(matches, recursive := true),
        quality
    from {{ ref('density_windows') }}
    where work_id in (select matches.work_id from {{ ref('paper_matches') }} as matches)
),

densities as (
    select
        work_id,
        source_id,
        char_start,
        verse_id,
        max(quality) as density
    from in_clusters
    group by all
),

matches as (
    select
        paper_matches.*,
        densities.density,
        string_split(paper_matches.snippet, ' ') as words,
        max(paper_matches.last_position) over (
            partition by paper_matches.work_id, paper_matches.source_id, paper_matches.verse_id
            order by paper_matches.first_position
            range between unbounded preceding and 1 preceding
        ) as reach
    from {{ ref('paper_matches') }} as paper_matches
    left join densities using (work_id, source_id, char_start, verse_id)
),

-- Snippets that overlap and match the same verse are one echo.
grouped as (
    select
        *,
        max(if(first_position <= reach, 0, first_position)) over (
            partition by work_id, source_id, verse_id order by first_position
        ) as echo_start
    from matches
)

select
    work_id,
    work_number,
    source_id,
    verse_id,
    echo_start as first_position,
    max(last_position) as last_position,
    min(clause_number) as first_clause,
    max(clause_number) as last_clause,
    min(char_start) as char_start,
    max(char_end) as char_end,
    count(distinct head_lemma)::integer as term_count,
    max(closeness) as closeness,
    max(rarity) as rarity,
    coalesce(max(density), 0) as density,
    bool_or(true in [
        contains(
            ' ' || source_snippet || ' ',
            ' ' || array_to_string(words[n:n + {{ quoted_words - 1 }}], ' ') || ' '
        )
        for n in generate_series(1, len(words) - {{ quoted_words - 1 }})
    ]) as is_quotation
from grouped
group by work_id, work_number, source_id, verse_id, echo_start
