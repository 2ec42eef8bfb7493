models:
  - name: candidate_pairs
    description: >
      One row for each pair of a span and a verse on each work's ranked list, by either method,
      with the context that a judge is shown.
  - name: local_claims
    description: One row for each allusion that retrieval alone claims, in the shape that all claims share.
  - name: searched_works
    description: One row for each work whose search is saved, with the hash of what it was made from.
