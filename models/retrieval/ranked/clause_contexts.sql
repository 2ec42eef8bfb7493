with

clauses as (
    select
        tokens.work_number,
        tokens.clause_number,
        count(*) as word_count,
        sum(words.register) as register,
        sum(words.register_in_work) as register_in_work,
        count(signposts.lemma) as signpost_count,
        coalesce(bool_or(signposts.names_the_source), false) as names_the_source
    from {{ ref('batch_tokens') }} as tokens
    inner join {{ ref('word_registers') }} as words using (work_number, word)
    left join {{ ref('signposts') }} as signposts using (lemma)
    group by tokens.work_number, tokens.clause_number
)

select
    work_number,
    clause_number,
    word_count::integer as word_count,
    (register / (word_count + 4))::float as register,
    (register_in_work / (word_count + 4))::float as register_in_work,
    (sum(register) over around / (sum(word_count) over around + 20))::float as nearby_register,
    sum(signpost_count) over beside > 0 as is_near_signpost,
    bool_or(names_the_source) over beside as is_signposted
from clauses
window
    around as (
        partition by work_number order by clause_number rows between 6 preceding and 6 following
    ),
    beside as (
        partition by work_number order by clause_number rows between 1 preceding and 1 following
    )
