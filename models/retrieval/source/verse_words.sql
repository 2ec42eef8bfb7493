with

keyed as (
    {{ with_ngram_keys(ref('verse_tokens'), 'verse_key') }}
),

phrases as (
    select * from {{ ref('source_ngrams') }}
),

ending_here as (
    select
        verse_key,
        position,
        lemma_key,
        word,
        {% for width in range(2, 5) -%}
            lag(key_{{ width }}, {{ width - 1 }}) over in_verse as key_{{ width }},
        {% endfor -%}
        follows_a_pause,
        coalesce(lead(follows_a_pause) over in_verse, true) as precedes_a_pause
    from keyed
    window in_verse as (partition by verse_key order by position)
)

select
    words.verse_key,
    words.position,
    words.lemma_key,
    hash(words.word) as word_hash,
    words.follows_a_pause,
    words.precedes_a_pause,
    {% for width in range(2, 5) -%}
        phrases_{{ width }}.last_word_surprise::decimal(6, 3) as surprise_after_{{ width - 1 }},
    {% endfor -%}
    coalesce(phrases_4.corpus_count, 0)::integer as corpus_count_of_4,
    coalesce(phrases_4.verse_count, 0) as verse_count_of_4
from ending_here as words
{% for width in range(2, 5) -%}
    left join phrases as phrases_{{ width }} on words.key_{{ width }} = phrases_{{ width }}.term_key
{% endfor -%}
order by words.position
