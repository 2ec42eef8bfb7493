version: 2

seeds:
  - name: bible_books
    description: >
      One row per book of the Bible, with the names under which it is cited. Books 67 to 75 are
      the Apocrypha, which the King James package lacks and other Bibles hold in part.
    columns:
      - name: book_number
        description: The book's place in the King James order; the BB of a verse id.
        data_tests: [unique, not_null]
      - name: book
        description: The name shown in references, such as "1 Kings".
        data_tests: [unique, not_null]
      - name: testament
        description: Old or New. The Apocrypha count as Old.
      - name: section
        description: The customary group of books, such as Pentateuch or Epistles.
      - name: abbreviations
        description: >
          The full name, its abbreviations and its Douay-Rheims form, separated by "|". They are
          in lower case, with no full stops and no leading 1, 2 or 3.
