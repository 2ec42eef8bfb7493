{#- Words that belong together meet by chance this much more often than side by side. -#}
{%- set nearness = 80 -%}
{#- A name calls up this many verses on each side of the one cited for it. -#}
{%- set name_reach = 5 -%}

with

corpus as ({{ corpus_size() }}
),

cues as (
    select
        'episode' as kind,
        episode as story,
        unnest(string_split(cues, '|')) as cue,
        first_verse,
        last_verse,
        key_verse,
        false as is_everyday
    from {{ ref('episodes') }}
    union all
    select
        'name' as kind,
        name as story,
        name as cue,
        key_verse - {{ name_reach }} as first_verse,
        key_verse + {{ name_reach }} as last_verse,
        key_verse,
        is_everyday
    from {{ ref('bible_names') }}
),

parts as (
    select distinct
        cue,
        trim(unnest(string_split(cue, '+'))) as part
    from cues
),

forms as (
    {{ split_into_forms('(select distinct part from parts)', 'part', 'part') }}
),

spelt_parts as (
    select
        forms.part,
        list(pieces.lemma order by forms.form_number, pieces.piece_number) as lemmas,
        sum(ln(corpus.words / (coalesce(counts.occurrence_count, 0) + 2))::decimal(6, 3) - 2) + 2
            as surprise_of_words
    from forms
    inner join {{ ref('source_vocabulary') }} as pieces using (form)
    cross join corpus
    left join {{ ref('stg_reference_counts') }} as counts
        on pieces.lemma = counts.term and counts.kind = 'lemma'
    group by forms.part
),

-- A part of more than four words is sought as its first four and its last four.
keyed_parts as (
    select
        parts.cue,
        least(coalesce(phrases.surprise, spelt.surprise_of_words), 22)::decimal(6, 3) as surprise,
        list_distinct([{{ lemmas_key('spelt.lemmas[:4]') }}, {{ lemmas_key('spelt.lemmas[-4:]') }}])
            as term_keys
    from parts
    inner join spelt_parts as spelt using (part)
    left join {{ ref('source_ngrams') }} as phrases
        on array_to_string(spelt.lemmas, ' ') = phrases.term
),

keyed_cues as (
    select
        cue,
        arg_max(list_min(term_keys), (surprise, list_min(term_keys))) as rarest_key,
        list_sort(list_distinct(flatten(list(term_keys)))) as term_keys,
        least(sum(surprise) - (count(*) - 1) * ln({{ nearness }}), 22) as surprise,
        count(*) = 1 as is_phrase
    from keyed_parts
    group by cue
),

bibles as (
    select
        verse_id,
        verse_key - verse_id as first_key
    from ({{ verses_numbered_as_kjv() }})
)

select
    row_number() over (order by kind, story, cue, key_verse, first_key)::integer as cue_number,
    cues.kind,
    cues.story,
    cues.is_everyday,
    bibles.first_key + cues.first_verse as first_verse_key,
    bibles.first_key + cues.last_verse as last_verse_key,
    bibles.first_key + cues.key_verse as verse_key,
    count(*) over (partition by cues.cue, bibles.first_key)::integer as story_count,
    keyed_cues.* exclude (cue)
from cues
inner join keyed_cues using (cue)
inner join bibles on cues.key_verse = bibles.verse_id
