unit_tests:
  - name: a_run_joins_the_alignment_only_if_it_is_worth_its_distance
    description: >
      Run 2 follows the best run closely. Run 3 takes the best run's words again, and run 4 stands
      two sentences away.
    model: alignments
    given:
      - input: ref('aligned_runs')
        format: csv
        rows: |
          pair_number,run_rank,diagonal,first_position,last_position,span_start,span_end,first_sentence,last_sentence,surprise,word_count,content_count
          1,1,100,10,13,10,13,1,1,20,4,2
          1,2,101,15,16,15,16,1,1,10,2,1
          1,3,120,12,12,12,12,1,1,9,1,1
          1,4,90,30,30,30,30,3,3,8,1,1
    expect:
      rows:
        - {first_position: 10, last_position: 16, word_count: 6, out_of_order_count: 0}

  - name: a_citation_needs_a_verse_that_exists_and_is_not_a_list_of_numbers
    model: written_citations
    given:
      - input: ref('batch_forms')
        rows:
          - {work_number: 1, form_number: 0, form_start: 2, gap: "1 ", form: John, gap_after: " 4:18-19; "}
          - {work_number: 1, form_number: 1, form_start: 16, gap: "; ", form: Ps, gap_after: ". "}
          - {work_number: 1, form_number: 2, form_start: 20, gap: ". ", form: xxiii, gap_after: ". 4; "}
          - {work_number: 1, form_number: 3, form_start: 30, gap: "; ", form: John, gap_after: " 4, 18; "}
          - {work_number: 1, form_number: 4, form_start: 42, gap: "; ", form: John, gap_after: " 10:59"}
      - input: ref('batch_tokens')
        rows:
          - {work_number: 1, char_start: 2, char_end: 6, word: john}
          - {work_number: 1, char_start: 16, char_end: 18, word: ps}
          - {work_number: 1, char_start: 30, char_end: 34, word: john}
          - {work_number: 1, char_start: 42, char_end: 46, word: john}
      - input: ref('bible_books')
        rows:
          - {book_number: 19, book: Psalms, abbreviations: psalms|ps}
          - {book_number: 43, book: John, abbreviations: john}
          - {book_number: 62, book: 1 John, abbreviations: john}
      - input: ref('stop_words')
        rows: [{lemma: the}]
      - input: ref('stg_sources')
        rows: [{source_id: kjv, is_bible: true}]
      - input: ref('stg_verses')
        rows:
          - {source_id: kjv, verse_id: 19023004, verse_key: 19023004}
          - {source_id: kjv, verse_id: 43004018, verse_key: 43004018}
          - {source_id: kjv, verse_id: 62004018, verse_key: 62004018}
          - {source_id: kjv, verse_id: 62004019, verse_key: 62004019}
    expect:
      rows:
        - {char_start: 0, char_end: 14, verse_key: 62004018}
        - {char_start: 0, char_end: 14, verse_key: 62004019}
        - {char_start: 16, char_end: 28, verse_key: 19023004}

  - name: a_chapter_may_be_cited_by_an_ordinal
    description: The second psalm may be the second of a service, and so is not taken for Psalm 2.
    model: spelt_citations
    given:
      - input: ref('batch_tokens')
        format: csv
        rows: |
          work_number,position,char_start,char_end,word
          1,0,0,6,twenty
          1,1,7,12,third
          1,2,13,18,psalm
          2,0,0,6,second
          2,1,7,12,psalm
      - {input: ref('batch_forms'), rows: []}
      - input: ref('bible_books')
        rows: [{book_number: 19, book: Psalms, abbreviations: psalms|ps}]
      - input: ref('stg_sources')
        rows: [{source_id: kjv, is_bible: true}]
      - input: ref('stg_verses')
        rows:
          - {source_id: kjv, verse_id: 19002001, verse_key: 19002001}
          - {source_id: kjv, verse_id: 19023001, verse_key: 19023001}
    expect:
      rows:
        - {work_number: 1, char_start: 0, char_end: 18, verse_key: 19023001, is_whole_chapter: true}

  - name: a_work_proposes_only_its_best_pairs
    model: proposed_pairs
    given:
      - input: ref('stg_settings')
        rows: [{shortlist_per_1000_words: 2}]
      - input: ref('search_queue')
        rows: [{work_number: 1, word_count: 50}]
      - input: ref('shared_terms')
        rows:
          - {work_number: 1, clause_number: 1, verse_key: 7, weight: 9}
          - {work_number: 1, clause_number: 4, verse_key: 7, weight: 7}
          - {work_number: 1, clause_number: 4, verse_key: 8, weight: 1}
      - {input: ref('cue_matches'), rows: []}
      - {input: ref('cited_verses'), rows: []}
      - {input: ref('verse_priors'), rows: []}
    expect:
      rows:
        - {clause_number: 1, verse_key: 7}
        - {clause_number: 4, verse_key: 7}

  - name: neighbouring_clauses_are_one_passage_unless_the_second_repeats_the_first
    description: Clause 2 goes on with the verse, clause 3 says that part again, and 5 stands apart.
    model: shortlist
    given:
      - input: ref('proposed_pairs')
        format: csv
        rows: |
          work_number,clause_number,verse_key
          1,1,7
          1,2,7
          1,3,7
          1,5,7
      - input: ref('batch_tokens')
        format: csv
        rows: |
          work_number,clause_number,lemma_key,is_stop
          1,1,1,false
          1,1,2,false
          1,2,3,false
          1,2,4,false
          1,3,3,false
          1,3,4,false
      - input: ref('verse_words')
        format: csv
        rows: |
          verse_key,lemma_key
          7,1
          7,2
          7,3
          7,4
      - input: ref('clauses')
        format: csv
        rows: |
          work_number,clause_number,first_position,last_position
          1,1,0,9
          1,2,10,19
          1,3,20,29
          1,5,40,49
    expect:
      rows:
        - {first_position: 0, last_position: 19}
        - {first_position: 20, last_position: 29}
        - {first_position: 40, last_position: 49}

  - name: hits_merge_across_verses_but_a_repeat_stands_alone
    description: >
      Pairs 1 and 2 are one quotation of two verses, and pair 3 is a parallel of its first.
      Pair 4 says the second verse again. Pair 5 is too weak.
    model: ranked_claims
    given:
      - input: ref('stg_settings')
        rows: [{weak_score: 0.3, moderate_score: 0.6, strong_score: 0.9}]
      - input: ref('search_queue')
        rows: [{work_id: w, state: in batch}]
      - input: ref('stg_books')
        rows: [{work_id: w, text: a b c d e f g h}]
      - input: ref('verse_parallels')
        rows: [{source_id: s, verse_id: 1, parallel_verse_id: 50}]
      - input: ref('ranked_candidates')
        format: csv
        rows: |
          pair_number,work_id,source_id,verse_id,verse_position,first_position,last_position,char_start,char_end,score,surprise
          1,w,s,1,0,0,1,0,3,0.95,30
          2,w,s,2,9,2,3,4,7,0.5,20
          3,w,s,50,700,0,1,0,3,0.8,10
          4,w,s,2,9,5,6,10,13,0.7,20
          5,w,s,9,90,7,7,14,15,0.2,9
    expect:
      rows:
        - {passage: a b c d, verse_start: 1, verse_end: 2, rating: Strong, alternative_verses: [50]}
        - {passage: f g, verse_start: 2, verse_end: 2, rating: Moderate, alternative_verses: []}
