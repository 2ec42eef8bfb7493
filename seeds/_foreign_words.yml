seeds:
  - name: foreign_words
    description: >
      Common words of other languages that are not ordinary English. Under `method: paper`
      none of them is a term, and nor is any word of a clause that is full of them.
      Model-written; a study may replace it.
    columns:
      - {name: word, description: "The word. Case and accents do not matter."}
      - {name: language, description: Its language.}
