{{ config(materialized='ephemeral') }}

select * from {{ ref('local_claims') }}
union all by name
select * from {{ ref('judged_claims') }}
