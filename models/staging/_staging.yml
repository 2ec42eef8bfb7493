models:
  - name: stg_settings
    description: >
      One row, with a column for each setting and the fingerprints that tell a build what has
      changed. dbt cannot read vars from a study's file, so models read them here.
  - name: stg_book_files
    description: >
      One row for each work in the files under books/, with its text or the reason that it cannot
      be read. A file is read again only when it changes.
  - name: stg_books
    description: One row for each work, readable or not, under an id that no other work has.
    columns:
      - name: work_id
        data_tests: [unique, not_null]
  - name: stg_work_details
    description: One row for each work that the study's works.csv describes.
  - name: stg_works
    description: One row for each readable work, with its details and without its text.
    columns:
      - name: work_id
        data_tests: [unique]
  - name: stg_chapters
    description: One row for each chapter of each work.
  - name: stg_sources
    description: One row for each source that the study searches.
  - name: stg_verses
    description: >
      One row for each verse of each source. verse_key is one integer for source and verse.
  - name: stg_reference_counts
    description: One row for each word or phrase that was counted in the reference corpus.
  - name: search_queue
    description: >
      One row for each work, and whether it is already searched, in this build's batch, or waiting
      for a later batch. A work is searched again when its text or the way of searching changes.
    columns:
      - name: state
        data_tests:
          - accepted_values:
              arguments:
                values: [searched, in batch, waiting]
