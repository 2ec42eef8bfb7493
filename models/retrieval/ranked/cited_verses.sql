select * from {{ ref('written_citations') }}
union all by name
select * from {{ ref('spelt_citations') }}
