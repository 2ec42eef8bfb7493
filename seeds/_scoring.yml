seeds:
  - name: score_weights
    description: >
      What each kind of evidence adds to the log-odds of an allusion. `allude fit` writes a
      study's own version.
    config:
      column_types: {weight: double}
    columns:
      - name: evidence
        description: A column of pair_evidence, or `meaning`.
      - name: channel
        description: The group it belongs to. A fit leaves those of `fixed` as they are.
      - name: weight
        description: The log-odds for each unit of it.
      - name: description
        description: What a finding's explanation calls it. The reader adds up rows that share one.
      - name: detail
        description: What it measures.

  - name: signposts
    description: Words with which prose announces that it has the Bible in mind.
    columns:
      - name: lemma
        description: The word, as its lemma.
      - name: names_the_source
        description: True if an echo beside it is a signposted reference, and not an allusion.
