with

-- An attested connection is counted once, as its row of the reference table
-- describes it, however many findings match that row.
attested as (
    select
        reference_id as connection_id,
        finding_id,
        work_id,
        char_start,
        source_id,
        books,
        connection_type,
        is_textual,
        is_signposted,
        'Attested' as attestation,
        is_found,
        is_fitted
    from {{ ref('reference_matches') }}
    where is_counted
),

others as (
    select
        finding_id as connection_id,
        finding_id,
        work_id,
        char_start,
        source_id,
        [struct_pack(book_number, book, testament)] as books,
        connection_type,
        is_textual,
        allusion_type = 'reference' as is_signposted,
        attestation,
        true as is_found,
        false as is_fitted
    from {{ ref('findings') }}
    where is_counted and attestation != 'Attested'
),

connections as (
    select * from attested
    union all by name
    select * from others
)

select * replace (coalesce(connection_type, 'unclassified') as connection_type)
from connections
order by work_id, char_start, connection_id
