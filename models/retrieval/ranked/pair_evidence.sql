{#- An alignment this surprising is all but certainly a quotation. -#}
{%- set clear_quotation = 28 -%}
{#- A name used this often is a character's, and alludes only when it is given. -#}
{%- set character_uses = 8 -%}

with

pairs as (
    select
        features.*,
        queue.word_count as work_words,
        least(greatest(features.episode.surprise - 8, 0), 7) / 7 as cue_rarity,
        count(distinct features.clause_number) filter (
            where features.surprise >= {{ clear_quotation }}
        )
            over (partition by work_number) as clear_quotations
    from {{ ref('pair_features') }} as features
    inner join {{ ref('search_queue') }} as queue using (work_number)
),

-- Each column is a row of the seed score_weights, and more of it speaks for an allusion.
evidence as (
    select
        pair_number,
        1 as baseline,
        least(greatest(ln((clear_quotations + 2) / (work_words / 1000 + 10) / 0.2), -2), 2)
            as allusive_work,
        citation is not null as citation,
        -(name.uses >= {{ character_uses }} and name.use_number > 1 and surprise < 20)::integer
            as character,
        -(name.precedes_surname and surprise < 20)::integer as surname,
        (episode.is_phrase and episode.is_key_verse)::integer * cue_rarity as set_phrase,
        name.is_key_verse and name.use_number = 1 as name_introduced,
        least(surprise, 60) / 10 as alignment,
        least(content_count, 8) as content_words,
        ln(1 + rarity) as rare_words,
        least(best_weight, 15) / 5 as telling_term,
        ln(1 + pair_weight) as word_pairs,
        ln(1 + motif_weight) as motif_words,
        least(word_count / (clause_last_position - clause_first_position + 1), 1) as clause_covered,
        least(word_count / verse_word_count, 1) as verse_covered,
        phrase_ends as whole_phrase,
        -least(out_of_order_count, 2) as out_of_order,
        -least(changed_count, 3) as changed_forms,
        -least(max(surprise) over in_clause - surprise, 20) / 10 as better_verse,
        -ln(count(*) over (partition by work_number, verse_key, verse_position)) as repeated,
        least(swap_count, 2) as swapped_word,
        least(synonym_count, 2) as synonyms,
        ln(1 + archaism) as archaic_forms,
        register,
        register_in_work as out_of_place,
        nearby_register,
        quote_marks as quotation_marks,
        quote_marks = 2 as quoted_whole,
        is_near_signpost as signpost,
        familiarity as familiar_verse,
        familiarity = 3 as proverbial_verse,
        is_key_verse as key_verse,
        least(currency, 2) as quoted_verse,
        ln(1 + corpus_count) as current_phrase,
        -ln(verse_word_count / 25) as verse_length,
        ln(count(*) over (partition by work_number, clause_number, verse_key // 1000))
            as chapter_echoed,
        cue_rarity as episode,
        episode.is_key_verse::integer * cue_rarity as episode_verse,
        episode.is_phrase as episode_phrase,
        -ln(episode.uses) as episode_repeated,
        name is not null as name,
        name.is_key_verse as name_verse,
        least(coalesce(name.surprise, 0), 16) / 10 as rare_name,
        name.use_number = 1 as name_first_used,
        -name.is_everyday::integer as everyday_name,
        -ln(name.story_count) as name_of_many,
        name is not null and is_near_signpost as name_signposted
    from pairs
    window in_clause as (partition by work_number, clause_number)
)

select
    pair_number,
    coalesce(columns(* exclude (pair_number))::float, 0)
from evidence
