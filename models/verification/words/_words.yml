models:
  - name: keyed_claims
    description: >
      One row for each claim that stands in its work, with whether claim_words lacks it.

  - name: passage_words
    description: One row for each word of each new claim's passage.

  - name: shared_words
    description: >
      One row for each new claim that shares lemmas with its verses, with where they stand in both.

  - name: wordings
    description: >
      One row for each new claim, with its folded words and which occurrence of them in the work
      it is.

  - name: claim_words
    description: >
      One row for each claim that stands in its work, with its wording and shared words. Rows are
      kept from build to build.

unit_tests:
  - name: function_words_are_marked_only_inside_a_shared_run
    model: shared_words
    given:
      - input: ref('keyed_claims')
        format: sql
        rows: select 'a' as claim_id, 'kjv' as source_id, [1, 2] as verse_ids, true as is_new
      - input: ref('passage_words')
        format: sql
        rows: |
          select *, 'a' as claim_id from (values
            (1, 0, 3, 'the', 1, true), (2, 4, 9, 'winds', 2, false), (3, 10, 14, 'blew', 3, false),
            (4, 15, 18, 'and', 4, true), (5, 19, 23, 'rain', 5, false)
          ) as words (position, char_start, char_end, word, lemma_key, is_stop)
      - input: ref('stg_verses')
        rows:
          - {source_id: kjv, verse_id: 1, verse_text: "Rain and"}
          - {source_id: kjv, verse_id: 2, verse_text: "the wind."}
      - input: ref('verse_tokens')
        format: csv
        rows: |
          source_id,verse_id,position,char_start,char_end,lemma_key
          kjv,1,0,0,4,5
          kjv,1,1,5,8,4
          kjv,2,2,0,3,1
          kjv,2,3,4,8,2
    expect:
      rows:
        - shared_words: [the, winds, rain]
          passage_marks:
            - {char_start: 0, char_end: 3}
            - {char_start: 4, char_end: 9}
            - {char_start: 19, char_end: 23}
          verse_marks:
            - {char_start: 0, char_end: 4}
            - {char_start: 9, char_end: 12}
            - {char_start: 13, char_end: 17}

  - name: an_occurrence_is_counted_in_the_text_not_among_the_claims
    model: wordings
    given:
      - input: ref('passage_words')
        format: sql
        rows: |
          select *, 'w' as work_id, false as is_stop from (values
            ('first', 0, 'soft'), ('first', 1, 'answer'), ('third', 6, 'soft'), ('third', 7, 'answer')
          ) as words (claim_id, position, word)
      - input: ref('tokens')
        format: sql
        rows: |
          select 'w' as work_id, unnest(range(8)) as position,
            unnest(string_split('soft answer hard answer soft answer soft answer', ' ')) as word
    expect:
      rows:
        - {claim_id: first, folded_passage: soft answer, occurrence: 1}
        - {claim_id: third, folded_passage: soft answer, occurrence: 3}
