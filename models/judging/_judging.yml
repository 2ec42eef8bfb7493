models:
  - name: judge_passages
    description: >
      One row per passage that the cascade or the register scan is to read, in the order in which
      the budget is spent: the best local score first, over all works.
  - name: rare_word_hints
    description: >
      One row per work, source and rare word that they share, with the first verses that hold it,
      for the third long-context pass.
  - name: judge_readings
    description: >
      One row per passage, stage and model, with the claims that the reply makes. The only model
      that calls the judges, and only for replies that the store lacks.
  - name: judged_claims
    description: One row per claim of a judge, in the shape that verification takes.
    columns:
      - name: claim_id
        description: A hash of everything that is claimed.
        data_tests: [unique]
  - name: judge_verdicts
    description: >
      One row per passage, range of verses, stage and model: whether the judge accepted that pair.

unit_tests:
  - name: an_analysis_accepts_only_the_verses_that_it_names
    model: judge_verdicts
    given:
      - input: ref('judge_readings')
        format: sql
        rows: |
          select
              'w' as work_id, item as char_start, item + 1 as char_end, 'kjv' as source_id,
              [{'verse_start': 1, 'verse_end': 1}, {'verse_start': 7, 'verse_end': 8}]
                  as verse_ranges,
              'cascade' as track, stage, 'm' as model, outcome, true as is_final, 'why' as notes,
              [{'verse_start': verse, 'verse_end': verse} for verse in verses] as claims
          from (
              values
              (1, 'analysis', 'accepted', [8]),
              (2, 'screen', 'failed', []),
              (3, 'critique', 'accepted', [])
          ) as readings (item, stage, outcome, verses)
    expect:
      rows:
        - {char_start: 1, verse_start: 1, outcome: rejected}
        - {char_start: 1, verse_start: 7, outcome: accepted}
        - {char_start: 2, verse_start: 1, outcome: failed}
        - {char_start: 2, verse_start: 7, outcome: failed}

  - name: a_passage_is_shown_once_with_its_best_verses
    model: judge_passages
    given:
      - input: ref('stg_settings')
        format: sql
        rows: >
          select ['cascade'] as judges, []::varchar[] as full_scan_works,
          2 as verses_per_passage, 4 as judged_per_1000_words
      - {input: ref('stg_works'), rows: [{work_id: w, word_count: 1000}]}
      - {input: ref('stg_sources'), rows: []}
      - {input: ref('work_chunks'), rows: []}
      - {input: ref('source_chunks'), rows: []}
      - input: ref('candidate_pairs')
        format: sql
        rows: |
          select
              'w' as work_id, 'kjv' as source_id, 'ranked' as method, 1 / candidate_rank as score,
              candidate_rank, char_start, char_start as context_start, char_start + 9 as context_end,
              verse as context_verse_start, verse as context_verse_end
          from (values (1, 50, 7), (2, 10, 1), (3, 50, 3), (4, 50, 5), (5, 90, 1))
              as pairs (candidate_rank, char_start, verse)
    expect:
      rows:
        - {priority: 1, char_start: 50, verse_ranges: "[[7, 7], [3, 3]]"}
        - {priority: 2, char_start: 10, verse_ranges: "[[1, 1]]"}
