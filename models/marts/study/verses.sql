select * exclude (verse_key) from {{ ref('stg_verses') }}
order by verse_key
