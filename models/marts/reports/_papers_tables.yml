models:
  - name: counted_connections
    description: >
      One row for each connection that the paper's tables count, which is a counted reference or
      a counted finding that none attests. An attested connection takes its type and flags from
      the table, however many findings match it.
    columns:
      - name: connection_id
        description: The reference_id, or else the finding_id.
      - name: finding_id
        description: The finding. Null if it was missed.
      - &work_id
        name: work_id
        description: The work.
      - name: char_start
        description: Where the passage starts.
      - &source_id
        name: source_id
        description: The text alluded to.
      - name: books
        description: The books that it cites, each with its number and testament.
      - &connection_type
        name: connection_type
        description: >
          The reference's type, or an unattested finding's own. 'unclassified' if it has none.
      - name: is_textual
        description: Whether the link lies in the wording.
      - name: is_signposted
        description: Whether the work names its source.
      - name: attestation
        description: Attested, Unattested or Not checked.
      - name: is_found
        description: Whether it was detected.
      - name: is_fitted
        description: Whether the score's weights were fitted on it.

  - name: catalogue_funnel
    description: >
      Four rows. All connections, the textual ones, and those parted into signposted references
      and allusions.
    columns:
      - name: stage_number
        description: From 1 to 4.
      - name: stage
        description: connections, textual, signposted references or allusions.
      - &total
        name: total
        description: >
          The paper's Tot. It equals attested + unattested + not_checked, and found + missed.
      - &attested
        name: attested
        description: Att., connections that the reference table holds, found or missed.
      - &unattested
        name: unattested
        description: Un., findings that it does not hold.
      - &not_checked
        name: not_checked
        description: Findings of a study that has no reference table.
      - &found
        name: found
        description: Fnd., connections that were detected, attested or not.
      - &missed
        name: missed
        description: Miss., attested connections that were not detected.
      - &attested_found
        name: attested_found
        description: Attested connections that were detected.
      - &recall
        name: recall
        description: attested_found / attested, from 0 to 1.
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

  - name: catalogue_by_type
    description: >
      The paper's table by connection type, one row for each. It counts textual allusions,
      without signposted references.
    columns:
      - *connection_type
      - *total
      - *attested
      - *unattested
      - *not_checked
      - *found
      - *missed
      - *attested_found
      - *recall
      - *recall_low
      - *recall_high
      - *fitted

  - name: catalogue_by_work
    description: >
      The paper's table by novel, one row for each work. As there, it counts textual connections
      with signposted references among them, so its recall can differ from recall_by_work.
    columns:
      - *work_id
      - name: title
        description: Its title.
      - name: year
        description: Its year, from works.csv.
      - *total
      - *attested
      - *unattested
      - *not_checked
      - *found
      - *missed
      - *attested_found
      - *recall
      - *recall_low
      - *recall_high
      - *fitted
      - name: signposted
        description: How many of the total are signposted references.
      - name: found_per_10000_words
        description: found, for the work's length.

  - name: types_by_period
    description: >
      One row for each period and connection type, over textual connections.
    columns:
      - name: group_by
        description: >
          The column of works.csv that the setting group_by names, or work, author, year or
          decade.
      - name: period
        description: That column's value. 'not given' for works without one.
      - *connection_type
      - name: total
        description: Connections, found or missed.
      - &detected
        name: found
        description: How many of the total were detected.
      - name: share
        description: The type's share of the period's total.
      - name: per_10000_words
        description: total, for the length of the period's works.
      - name: works
        description: How many works the period has.

  - name: shares_by_book
    description: >
      One row for each book of a source that is alluded to.
    columns:
      - *source_id
      - name: book_number
        description: The book's place in the source.
      - name: book
        description: The book.
      - name: testament
        description: Its testament. Null outside a Bible.
      - name: section
        description: Its part of the Bible, from the seed bible_books.
      - &citing
        name: total
        description: >
          Connections that cite it, textual or not. One that cites several books counts once for
          each.
      - *detected
      - &share
        name: share
        description: Its share of the source's total.

  - name: shares_by_testament
    description: >
      One row for each testament of each Bible that is alluded to.
    columns:
      - *source_id
      - name: testament
        description: The testament.
      - *citing
      - *detected
      - *share

  - name: track_overlap
    description: >
      One row for each set of detectors that share counted findings.
    columns:
      - name: tracks
        description: The detectors that claimed these findings, and no others.
      - name: detection
        description: The paper's name for that set.
      - name: findings
        description: How many findings.
      - name: attested
        description: How many of them the reference table attests.
      - name: share
        description: Their share of all counted findings.
