models:
  - name: stg_references
    description: >
      One row for each row of the seed reference_table and of the study's references file,
      placed in its work or given its problem. Detection never reads it.
