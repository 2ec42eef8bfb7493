with

keyed as (
    {{ with_ngram_keys(ref('verse_tokens'), 'verse_key') }}
)

{% for width in range(2, 5) %}
    select
        verse_key,
        position,
        key_{{ width }} as term_key,
        {{ width }}::tinyint as width
    from keyed
    where next_{{ width - 1 }} is not null
    {{ 'union all' if not loop.last }}
{% endfor %}
