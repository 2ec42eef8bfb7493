with

problems as (
    select
        table_name,
        row_number,
        work,
        passage,
        verses,
        problem_kind,
        problem
    from {{ ref('stg_references') }}
    where problem is not null
)

select * from problems
order by table_name, row_number
