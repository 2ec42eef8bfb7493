models:
  - name: source_chunks
    description: >
      One row for each run of whole verses of about `chunk_words` words. A chunk never spans
      two books.
    columns:
      - {name: source_id, description: The source.}
      - {name: chunk_number, description: "The chunk's place in its source, from 1."}
      - {name: verse_start, description: Its first verse.}
      - {name: verse_end, description: Its last verse.}

  - name: verse_offsets
    description: >
      One row for each verse: where it begins when its source is written out as one text,
      with a space between verses. Density windows slide over that text.
    columns:
      - {name: source_id, description: The source.}
      - {name: verse_id, description: The verse.}
      - {name: char_offset, description: The characters before the verse.}
