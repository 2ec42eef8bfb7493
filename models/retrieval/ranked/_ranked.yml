models:
  - name: lemma_senses
    description: One row for each lemma of a work and each lemma of the sources that it is, or is a synonym of.
  - name: word_registers
    description: One row for each word of a work, with how much likelier it is in the source than in prose.
  - name: clause_contexts
    description: One row for each clause, with its register and whether a word such as `scripture` is near.
  - name: shared_terms
    description: One row for each clause and each of its best verses, with the summed weights of the terms they share.
  - name: cue_matches
    description: One row for each place where a work has a story's cue or a biblical name.
  - name: written_citations
    description: One row for each verse that a work cites in figures, as in "Job 14:7" or "Ps. xxiii. 4".
  - name: spelt_citations
    description: One row for each verse that a work cites by ordinals, as in "the eighth chapter of Romans".
  - name: cited_verses
    description: One row for each verse that a work cites in either way. A whole chapter is given by its first verse.
  - name: proposed_pairs
    description: One row for each time that shared terms, a cue or a citation propose a verse for a clause.
  - name: shortlist
    description: >
      One row for each pair of a passage and a verse that is worth aligning. Neighbouring clauses
      that propose one verse make one passage, unless the second repeats the first.
  - name: aligned_runs
    description: One row for each run of words that a shortlisted passage has in step with its verse.
  - name: alignments
    description: One row for each shortlisted pair that shares words, with its runs joined into one span.
  - name: pair_features
    description: One row for each shortlisted pair, with its span and all that is known of it.
  - name: pair_evidence
    description: One row for each shortlisted pair, and a column for each row of the seed score_weights.
  - name: best_pairs
    description: One row for each of a work's best pairs, with its log-odds before the embedder's say.
  - name: pair_texts
    description: One row for each pair that the embedder compares, with its two texts.
  - name: text_vectors
    description: One row for each distinct text in pair_texts, with its vector.
  - name: ranked_candidates
    description: One row for each of a work's best pairs, with its score, and its evidence if it may be a finding.
  - name: ranked_list
    description: ranked_candidates as a list to read from the top, with repeats of one echo moved down.
  - name: ranked_claims
    description: One row for each echo among ranked_candidates, with its overlapping hits merged and rated.
