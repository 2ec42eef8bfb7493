with

settings as (
    select * from {{ ref('stg_settings') }}
),

words as not materialized (
    select * from {{ ref('paper_words') }}
),

phrases as (
    select * from {{ ref('paper_phrases') }}
),

-- Two terms are compared only if they have a phrase in common, or a word above the floor.
-- A word is known by its lemma, unless only its form is uncommon, like "goeth".
entry_words as (
    select
        words.*,
        if(
            words.lemma_idf >= settings.paper_work_word_idf,
            words.lemma_hash,
            hash('form', words.word)
        ) as shared_key
    from words
    cross join settings
    where
        words.filtered_as is null
        and not words.is_stop
        and words.idf >= settings.paper_work_word_idf
),

shared_words as (
    select * from entry_words
    window same_word as (partition by shared_key)
    qualify bool_or(work_number = 0) over same_word and bool_or(work_number > 0) over same_word
),

shared_phrase_keys as (
    select phrase_key from phrases
    where work_number = 0
    intersect
    select phrase_key from phrases
    where work_number > 0
),

shared_phrases as (
    select * from phrases
    semi join shared_phrase_keys using (phrase_key)
),

phrases_round_words as (
    select
        phrases.work_number,
        phrases.first_position,
        phrases.last_position,
        phrases.idf,
        shared_words.shared_key,
        shared_words.position as head_position
    from (
        select
            *,
            unnest(generate_series(first_position, last_position)) as position
        from phrases
    ) as phrases
    inner join shared_words using (work_number, position)
),

spans as (
    select
        shared_words.work_number,
        shared_words.position as first_position,
        shared_words.position as last_position,
        shared_words.idf,
        shared_words.shared_key,
        shared_words.position as head_position,
        'word' as kind,
        'word' as shared_kind
    from shared_words
    cross join settings
    where shared_words.work_number > 0 or shared_words.idf > settings.paper_rare_idf
    union all by name
    select
        *,
        'phrase' as kind,
        'word' as shared_kind
    from phrases_round_words
    union all by name
    select
        * exclude (phrase_key),
        phrase_key as shared_key,
        'phrase' as kind,
        'phrase' as shared_kind
    from shared_phrases
),

-- A name may stand in a phrase ("balm in Gilead"), but cannot be all that the phrase has.
filtered as (
    select
        spans.* exclude (position),
        any_value(words.context_key) filter (where words.position = spans.first_position)
            as context_key,
        any_value(words.segment_start) as segment_start,
        any_value(words.segment_end) as segment_end,
        string_agg(words.word, ' ' order by words.position) as term,
        arg_max(words.lemma, (words.position = spans.head_position, words.lemma_idf, words.lemma))
        filter (where words.filtered_as is null and not words.is_stop) as head_lemma
    from (
        select
            *,
            unnest(generate_series(first_position, last_position)) as position
        from spans
    ) as spans
    inner join words using (work_number, position)
    group by all
    having
        head_lemma is not null
        and count(*) filter (where words.filtered_as in ('foreign', 'noise')) = 0
),

-- Round one word, only the shortest phrase is kept, and of those the rarest.
chosen as (
    select * from filtered
    qualify shared_kind = 'phrase' or row_number() over (
        partition by work_number, head_position, kind
        order by last_position - first_position asc, idf desc nulls first, first_position asc
    ) = 1
),

kinds as (
    select distinct
        work_number = 0 as is_source,
        kind,
        shared_key
    from chosen
),

-- A term with nothing to be compared with need not be embedded.
terms as (
    select chosen.*
    from chosen
    semi join kinds as other
        on
            chosen.shared_key = other.shared_key
            and (chosen.work_number = 0) != other.is_source
            and {{ are_compared('chosen', 'other') }}
),

snippet_positions as (
    select
        terms.*,
        unnest(generate_series(
            greatest(terms.segment_start, terms.first_position - settings.paper_snippet_words),
            least(terms.segment_end, terms.last_position + settings.paper_snippet_words)
        )) as position
    from terms
    cross join settings
)

select
    terms.* exclude (position, head_position, segment_start, segment_end),
    min(words.position) as snippet_start,
    max(words.position) as snippet_end,
    min(words.char_start) as char_start,
    max(words.char_end) as char_end,
    string_agg(words.word, ' ' order by words.position) as snippet
from snippet_positions as terms
inner join words using (work_number, position)
group by all
