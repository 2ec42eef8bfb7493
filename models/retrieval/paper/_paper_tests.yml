unit_tests:
  - name: a_phrase_must_be_rare_in_the_source_but_not_in_the_work
    model: paper_phrases
    given:
      - input: ref('stg_settings')
        rows:
          - paper_rare_idf: 4
            paper_work_phrase_idf: 0
            paper_phrase_min_words: 2
            paper_phrase_max_words: 2
      - input: ref('stg_reference_counts')
        rows: [{kind: corpus, document_count: 800, occurrence_count: 1000000}]
      - input: ref('source_ngrams')
        format: sql
        rows: |
          select hash(first::ubigint, first::ubigint + 1) as term_key, * from (values
            (0, 1, 4.1, 0), (1, 1, 4.0, 0), (2, 0, 6.7, 20), (3, 0, 6.7, 5), (4, 1, 6, 0)
          ) as phrases (first, corpus_count, idf, surprise)
      - input: ref('paper_words')
        format: sql
        rows: |
          select work_number, position, position::ubigint as lemma_hash,
            position // 5 * 5 as segment_start, position // 5 + 4 as segment_end
          from range(2) as works (work_number), range(6) as words (position)
    expect:
      # Phrase 3 was never counted but is expected to be common; phrase 4 crosses punctuation.
      format: csv
      rows: |
        work_number,first_position
        0,0
        0,2
        1,0
        1,1
        1,2
        1,3

  - name: each_direction_has_its_threshold
    model: paper_pairs
    given:
      - input: ref('stg_settings')
        rows: [{embedder: voyage}]
      - &verses
        input: ref('stg_verses')
        rows: [{verse_key: 1, verse_text: verse}]
      - &words
        input: ref('paper_words')
        rows: [{work_number: 1, context_key: 1, position: 0, word: clause}]
      - &terms
        input: ref('paper_terms')
        format: sql
        rows: |
          select *, 1 as context_key, 0 as snippet_start, 0 as snippet_end, 0 as char_start,
            0 as char_end, '' as head_lemma, '' as term, 5 as idf, shared_kind as shared_key
          from (values (1, '1'), (0, '0.81'), (0, '0.85'), (0, '0.89')) as uses (work_number, snippet),
            (values ('word', 'word'), ('phrase', 'word'), ('phrase', 'phrase'))
              as kinds (kind, shared_kind)
      - &vectors
        input: ref('paper_sense_vectors')
        format: sql
        rows: |
          select text, text != '1' as is_source, [text]::float[1] as vector
          from unnest(['1', '0.81', '0.85', '0.89']) as cosines (text)
    expect:
      format: csv
      rows: |
        direction,source_context
        word-word,0.89
        phrase-phrase,0.89
        word-phrase,0.85
        word-phrase,0.89
        phrase-word,0.85
        phrase-word,0.89

  - name: a_studys_thresholds_replace_the_embedders
    model: paper_pairs
    given:
      - input: ref('stg_settings')
        rows: [{embedder: local, paper_same_type_cosine: 0.87, paper_cross_type_cosine: 0.9}]
      - *verses
      - *words
      - *terms
      - *vectors
    expect:
      format: csv
      rows: |
        direction,source_snippet,work_context,source_context
        word-word,0.89,clause,verse
        phrase-phrase,0.89,clause,verse

  - name: a_match_needs_a_like_context
    model: paper_matches
    given:
      - input: ref('stg_settings')
        rows: [{embedder: voyage}]
      - *verses
      - input: ref('search_queue')
        rows: [{work_number: 1}]
      - input: ref('stg_reference_counts')
        rows: [{kind: corpus, document_count: 800}]
      - input: ref('paper_pairs')
        format: sql
        rows: |
          select 1 as work_number, 1 as verse_key, 0.95 as sense_cosine, 0.8 as least_sense_cosine,
            5 as idf, '' as snippet, '1' as work_context, source_snippet, source_snippet as source_context
          from unnest(['0.39', '0.41']) as cosines (source_snippet)
      - input: ref('paper_context_vectors')
        format: sql
        rows: |
          select text, text != '1' as is_source, [text]::float[1] as vector
          from unnest(['1', '0.39', '0.41']) as cosines (text)
    expect:
      rows: [{source_snippet: "0.41", closeness: 0.75}]
