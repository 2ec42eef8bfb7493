models:
  - name: source_forms
    description: One row for each distinct printed form in the sources and in the seeds of cues.
  - name: source_vocabulary
    description: One row for each word of each form in source_forms, with its lemma.
  - name: verse_tokens
    description: One row for each word of each verse. Positions run on through all the sources.
  - name: verse_ngrams
    description: One row for each run of 2 to 4 lemmas in each verse.
  - name: source_lemmas
    description: One row for each lemma of the sources, with its IDF and surprise in ordinary prose.
  - name: source_ngrams
    description: >
      One row for each distinct run of 2 to 4 lemmas in the sources, with its IDF and surprise.
      A phrase that the reference corpus has not counted backs off to its words' frequencies.
  - name: source_pairs
    description: >
      One row for each two content lemmas that stand up to four content words apart in a verse,
      in either order, with the verses that hold them.
