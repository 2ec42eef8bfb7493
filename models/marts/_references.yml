models:
  - name: reference_matches
    description: >
      One row for each row of the reference table, with where it stands and whether it was
      found.
    columns:
      - name: reference_id
        description: The row of the reference table. It survives sorting the table.
        data_tests: [unique]
      - &table_name
        name: table_name
        description: The file that holds the row.
      - &row_number
        name: row_number
        description: The row's number in its file, as a spreadsheet shows it.
      - &work
        name: work
        description: The work as the row names it.
      - name: work_id
        description: The work.
      - name: char_start
        description: >
          Where the passage starts, in code points from 0. Null if it is not in the work.
      - name: char_end
        description: Where the passage ends, excluded.
      - name: passage
        description: That slice of the work, or the row's words if they were not placed.
      - &verses
        name: verses
        description: The verses as the row writes them.
      - name: source_id
        description: The text that its verses were read in.
      - name: source_ids
        description: >
          The texts in which a finding may match it. A row that names no source holds for every
          Bible.
      - name: verse_ref
        description: All its verses, in standard form.
      - name: verse_start
        description: The first verse of its first range.
      - name: verse_end
        description: The last verse of its first range.
      - name: verse_ids
        description: Every verse that it cites.
      - name: books
        description: The books that it cites, each with its number and testament.
      - name: connection_type
        description: The row's type, in lower case.
      - name: is_textual
        description: True unless the row says otherwise.
      - name: is_signposted
        description: False unless the row says otherwise.
      - name: citation
        description: Who noted the allusion.
      - name: origin
        description: >
          'allude' if the tool found it and a person accepted it, 'reviewer' if a person added
          it.
      - name: reference_key
        description: A hash of its folded words and its verses, the same in any study.
      - &problem_kind
        name: problem_kind
        description: >
          unknown work, passage not found, ambiguous, no such verse, unknown source, incomplete
          or bad value.
      - &problem
        name: problem
        description: Everything that keeps the row from being used. Null if it can be.
      - name: parallel_verse_ids
        description: The parallels of its verses.
      - name: is_fitted
        description: Whether the score's weights were fitted on this row.
      - name: attests
        description: >
          Whether it can attest a finding, having no problem and an origin other than 'allude'.
      - name: is_counted
        description: Whether it attests, and no earlier row has the same span and verses.
      - name: counts_for_recall
        description: Whether it is counted, textual and not signposted.
      - name: is_found
        description: >
          Whether a verified Strong or Moderate finding overlaps it and names one of its verses,
          as its own, an alternative or a parallel. Null if the row has a problem.
      - name: finding_id
        description: The best such finding.
      - name: finding_ids
        description: Every verified finding that matches it, Weak ones too.
      - name: best_rank
        description: >
          The rank in its work of the best candidate with this passage and a cited or parallel
          verse.
      - name: best_rank_any_verse
        description: The rank of the best candidate with this passage and any verse.

  - name: reference_ranks
    description: One row for each row of the reference table, with its best candidates' ranks.

  - name: missed_entries
    description: One row for each missed reference, in the catalogue's columns.

  - name: reference_problems
    description: >
      One row for each row of the reference table that cannot be used. None of them counts as
      missed.
    columns:
      - *table_name
      - *row_number
      - *work
      - name: passage
        description: The passage that the row quotes.
      - *verses
      - *problem_kind
      - *problem
