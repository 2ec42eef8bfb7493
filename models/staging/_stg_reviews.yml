version: 2

models:
  - name: stg_reviews
    description: >
      One row for each standing review in the study's store, with its passage found again in the
      present text of its book. The offsets are null where the passage is gone.
