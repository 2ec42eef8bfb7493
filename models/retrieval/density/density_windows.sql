{{ config(materialized='per_work') }}

with

settings as (
    select * from {{ ref('stg_settings') }}
),

scales as (
    {% for scale in ['narrow', 'medium', 'large'] %}
        select
            '{{ scale }}' as scale,
            {{ 2 ** loop.index0 }} as scale_bit,
            density_{{ scale }}_chars as chars,
            density_{{ scale }}_step as step,
            density_{{ scale }}_matches as least_matches
        from settings
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

matches as (
    select
        density_matches.*,
        offsets.char_offset,
        row_number() over () as match_key
    from {{ ref('density_matches') }} as density_matches
    inner join {{ ref('verse_offsets') }} as offsets using (source_id, verse_id)
),

-- Window n of a text begins at n * step. A match lies where it begins.
in_work_windows as (
    select
        matches.*,
        scales.*,
        unnest({{ windows_holding('matches.char_start') }}) as work_window
    from matches
    cross join scales
),

in_windows as (
    select
        *,
        verse_id // 1000000 as book_number,
        unnest({{ windows_holding('char_offset') }}) as source_window
    from in_work_windows
),

members as (
    select
        *,
        hash(work_id, source_id, book_number, scale, work_window, source_window) as window_key
    from in_windows
),

distinct_matches as (
    select
        window_key,
        least_matches,
        max(strength) as strength
    from members
    group by window_key, least_matches, shared_key
),

clusters as (
    select
        window_key,
        count(*)::integer as match_count,
        round(sum(strength) / least_matches, 6) as own_quality
    from distinct_matches
    group by window_key, least_matches
    having count(*) >= least_matches
),

clustered as (
    select
        members.*,
        clusters.match_count,
        clusters.own_quality,
        bit_or(members.scale_bit) over (partition by members.match_key) as scale_bits
    from members
    inner join clusters using (window_key)
),

windows as (
    select
        work_id,
        source_id,
        scale,
        min(char_start) as char_start,
        max(char_end) as char_end,
        min(verse_id) as verse_start,
        max(verse_id) as verse_end,
        match_count,
        bit_count(bit_or(scale_bits))::integer as scale_count,
        own_quality * (1 + {{ setting('density_scale_boost') }} * (scale_count - 1)) as quality,
        list_sort(list(distinct { 'char_start': char_start, 'verse_id': verse_id })) as matches
    from clustered
    group by window_key, work_id, source_id, scale, match_count, own_quality
)

-- Neighbouring windows that hold the same matches are one row.
select distinct * from windows
where quality >= {{ setting('density_quality_floor') }}
