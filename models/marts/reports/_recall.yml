models:
  - name: recall_overall
    description: >
      One row, with recall over the whole reference table.
    columns:
      - &attested
        name: attested
        description: References that are textual and not signposted.
      - &found
        name: found
        description: How many of them were found.
      - &missed
        name: missed
        description: How many were not.
      - &recall
        name: recall
        description: found / attested, from 0 to 1. Null if none is attested.
      - &recall_low
        name: recall_low
        description: The lower end of the 95% Wilson interval of recall.
      - &recall_high
        name: recall_high
        description: Its upper end.
      - &fitted
        name: fitted
        description: >
          How many of the attested the score's weights were fitted on. Recall on those is not
          held out.
      - &all_attested
        name: all_attested
        description: All counted references, the signposted and the non-textual too.
      - &all_found
        name: all_found
        description: How many of those were found.
      - &all_recall
        name: all_recall
        description: all_found / all_attested.
      - &problem_rows
        name: problem_rows
        description: Rows left out, and listed in reference_problems.

  - name: recall_by_work
    description: >
      One row for each work that the reference table names.
    columns:
      - &work_id
        name: work_id
        description: The work.
      - *attested
      - *found
      - *missed
      - *recall
      - *recall_low
      - *recall_high
      - *fitted
      - *all_attested
      - *all_found
      - *all_recall
      - *problem_rows

  - name: recall_by_type
    description: >
      One row for each connection type in the reference table.
    columns:
      - name: connection_type
        description: The type that the table gives. 'unclassified' if it gives none.
      - *attested
      - *found
      - *missed
      - *recall
      - *recall_low
      - *recall_high
      - *fitted
      - *all_attested
      - *all_found
      - *all_recall

  - name: recall_by_list_length
    description: >
      One row for each length of the list of candidates. Here a reference is found if a
      candidate within that length has its passage and a cited or parallel verse, whatever its
      rating. A candidate is a clause and a verse, or under the paper's method a pair of chunks.
    columns:
      - name: candidates_per_1000_words
        description: The length of each work's list.
      - *attested
      - *found
      - *missed
      - *recall
      - *recall_low
      - *recall_high
      - *fitted
      - *all_attested
      - *all_found
      - *all_recall

  - name: miss_audit
    description: >
      One row for each counted reference that was missed, with the furthest point that its
      passage and verse reached.
    columns:
      - name: reference_id
        description: The row of the reference table. It survives sorting the table.
      - name: row_number
        description: The row's number in its file, as a spreadsheet shows it.
      - *work_id
      - name: char_start
        description: Where the passage starts.
      - name: char_end
        description: Where it ends, excluded.
      - name: passage
        description: That slice of the work.
      - name: verse_ref
        description: The verses that it cites.
      - name: connection_type
        description: The type that the table gives.
      - name: counts_for_recall
        description: Whether it is textual and not signposted.
      - name: cause
        description: >
          never retrieved, wrong verse, below the cut, rejected by a judge, failed call, over
          budget or failed verification.
      - name: best_rank
        description: >
          The rank in its work of the best candidate with this passage and a cited or parallel
          verse.
      - name: best_rank_any_verse
        description: The rank of the best candidate with this passage and any verse.
      - name: best_rank_per_1000_words
        description: The length of list at which it would be reached.
      - name: explanation
        description: The cause as a sentence.
