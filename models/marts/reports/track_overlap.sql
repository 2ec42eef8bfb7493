select
    tracks,
    detection,
    count(*) as findings,
    count(*) filter (where attestation = 'Attested') as attested,
    count(*) / sum(count(*)) over () as share
from {{ ref('findings') }}
where is_counted
group by tracks, detection
order by findings desc, tracks asc, detection asc
