seeds:
  - name: reference_table
    description: >
      Allusions that scholarship has noted, one a row. It ships empty. Its rows
      are read together with those of the study's references.csv.
    config:
      column_types:
        work: varchar
        passage: varchar
        verses: varchar
  - name: fitted_references
    description: >
      The reference_key of each reference that the score's weights were fitted
      on. Recall on these rows is not a held-out figure, so the recall marts count them.
    config:
      column_types:
        reference_key: varchar
