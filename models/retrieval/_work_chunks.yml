models:
  - name: work_chunks
    description: >
      One row for each run of whole clauses of about `chunk_words` words. The chunks of a work
      cover its text with no gap and no overlap.
    columns:
      - {name: work_id, description: The work.}
      - {name: chunk_number, description: "The chunk's place in its work, from 1."}
      - {name: char_start, description: Where it starts.}
      - {name: char_end, description: Where the next one starts.}
