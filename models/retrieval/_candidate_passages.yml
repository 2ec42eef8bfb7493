models:
  - name: candidate_passages
    description: >
      One row for each candidate, with the words of its span. They are cut once, while the work is
      in the batch, so that adding a book to a library does not slice every other book again.
