models:
  - name: densest_passages
    description: >
      One row for each of a work's passages where matches with one stretch of the source crowd
      most thickly. A work's passages do not overlap; it has none if no window is dense.
    columns:
      - {name: work_id, description: The work.}
      - {name: density_rank, description: "1 for the work's densest passage."}
      - {name: chapter, description: The chapter in which it starts.}
      - {name: verse_ref, description: From the first verse matched to the last.}
      - name: quality
        description: >
          The summed strength of its distinct matches, over the least count for its scale,
          boosted for each further scale. Compare it only within one method and embedder.
      - {name: match_count, description: Its distinct matches.}
      - {name: scale, description: "The window that saw it best: narrow, medium or large."}
      - {name: scale_count, description: How many of the three scales see a cluster there.}
      - {name: char_start, description: Where its first match starts.}
      - {name: char_end, description: Where its last match ends.}
      - {name: source_id, description: The source.}
      - {name: verse_start, description: The first verse matched.}
      - {name: verse_end, description: The last verse matched.}
      - {name: passage, description: The work's text from char_start to char_end.}
