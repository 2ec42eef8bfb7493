version: 2

seeds:
  - name: episodes
    description: >
      Stories, scenes and sayings of the Bible, each with the cues by which prose calls it up
      without quoting it. Model-written from the Bible, book by book.
    config:
      column_types:
        episode: varchar
        first_verse: integer
        last_verse: integer
        key_verse: integer
        cues: varchar
    columns:
      - name: episode
        description: The episode's customary name.
      - name: first_verse
        description: Its first verse, as book, chapter and verse (BBCCCVVV).
      - name: last_verse
        description: Its last verse, included.
      - name: key_verse
        description: The verse to cite for the episode as a whole.
      - name: cues
        description: >
          Cues separated by `|`. A cue is a phrase, matched by its lemmas, or terms joined by
          ` + `, which must occur near each other.

  - name: bible_names
    description: >
      Persons, places, peoples and things that writers allude to by name, with customary
      spellings and adjectives that the King James Bible lacks. One row for each verse an
      editor would cite for a bare mention, best first. Model-written from the Bible.
    config:
      column_types:
        name: varchar
        key_verse: integer
        is_everyday: boolean
    columns:
      - name: name
        description: The name as prose spells it, in one word or several.
      - name: key_verse
        description: A verse to cite for it (BBCCCVVV).
      - name: is_everyday
        description: True if it is also common as an ordinary name, place or word.

  - name: synonyms
    description: >
      Modern words and the words of the King James Bible they replace in a reworded verse.
      Model-written.
    config:
      column_types:
        word: varchar
        source_word: varchar
        relation: varchar
    columns:
      - name: word
        description: The modern lemma.
      - name: source_word
        description: The lemma it stands for.
      - name: relation
        description: "`synonym`, or `derivation` for the same root in another word class."

  - name: familiar_verses
    description: >
      The verses that English writers, preachers and hymns quote or echo. Where ranges overlap,
      the highest familiarity counts. Model-written from the Bible, book by book.
    config:
      column_types:
        first_verse: integer
        last_verse: integer
        familiarity: integer
    columns:
      - name: first_verse
        description: The range's first verse (BBCCCVVV, in the King James numbering).
      - name: last_verse
        description: Its last verse, in the same chapter.
      - name: familiarity
        description: >
          3 if proverbial, 2 if often quoted by those who knew their Bible, and 1 for the rest
          of a well-known story, psalm or passage.
