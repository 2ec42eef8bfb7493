models:
  - name: batch_forms
    description: >
      One row for each printed form, such as `sea-shore`, of the works being searched, with the
      pause before it and its clause. Clauses end at stops and semicolons; long ones at commas.
  - name: batch_vocabulary
    description: One row for each word of each distinct form in batch_forms, with its lemma.
  - name: batch_tokens
    description: One row for each word of the works being searched, with its offsets and lemma.
  - name: batch_lemmas
    description: >
      One row for each lemma of each work being searched, with its IDF and its surprise:
      minus the log of its rate in the reference corpus, mixed with its rate in the work.
  - name: batch_ngrams
    description: One row for each run of 2 to 4 lemmas that a work being searched shares with a source.
  - name: batch_term_counts
    description: >
      How often the works being searched use each lemma, and each word, phrase and pair of the
      sources. `allude counts` adds these up over a corpus.
  - name: clauses
    description: One row for each clause of the works being searched.
  - name: tokens
    description: One row for each word of each work, with its offsets, folded form and lemma.

unit_tests:
  - name: a_clause_ends_at_a_stop_but_not_at_a_title_or_a_wrapped_line
    model: batch_forms
    given:
      - input: ref('search_queue')
        rows: [{work_id: w, work_number: 1, state: in batch}]
      - input: ref('stg_books')
        format: sql
        rows: select 'w' as work_id, 'Mr. Æsop' || chr(10) || 'wept; “so-so”' as text
    expect:
      rows:
        - {form: Mr, form_start: 0, clause_key: 0, follows_quote_mark: false}
        - {form: Æsop, form_start: 4, clause_key: 0, follows_quote_mark: false}
        - {form: wept, form_start: 9, clause_key: 0, follows_quote_mark: false}
        - {form: so-so, form_start: 16, clause_key: 3, follows_quote_mark: true}
