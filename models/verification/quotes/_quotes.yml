models:
  - name: claimed_verses
    description: One row for each range of verses that is claimed and exists, with its real text.

  - name: quoted_fragments
    description: >
      One row for each run of quote_fragment_words words in a claim's quotation of the source,
      with whether the cited verses hold it. A shorter quotation, or a shorter part between
      ellipses, is one fragment.

  - name: quote_checks
    description: >
      One row for each claim that quotes the source, with how many of its fragments the cited
      verses hold and, if not all, the verse that holds most.

  - name: checked_claims
    description: >
      One row for each claim, with the real text of its verses and why it is not verified, if it
      is not. A paraphrase or a bare reference needs only verses that exist.

unit_tests:
  - name: a_quotation_is_held_to_its_words_but_not_to_their_printing
    model: quoted_fragments
    given:
      - input: ref('stg_settings')
        rows: [{quote_fragment_words: 4}]
      - input: ref('claimed_verses')
        format: sql
        rows: |
          select 'kjv' as source_id, 1 as verse_start, 1 as verse_end,
            'The stars sang for ever, to Cæsar [the] king.' as verse_text
      - input: ref('claims')
        format: sql
        rows: |
          select *, 'kjv' as source_id, 1 as verse_start, 1 as verse_end,
            claim_id = 'paraphrase' as is_paraphrase
          from (values
            ('reprinted', '2 TO Caesar, the king'),
            ('cited', 'The stars sang (Job 38:7)'),
            ('joined', 'sang forever'),
            ('elided', 'The stars ... of iron'),
            ('part of a word', 'he stars'),
            ('half invented', 'The stars sang for joy'),
            ('paraphrase', 'the heavens made music'),
            ('reference', null)
          ) as claims (claim_id, source_quote)
    expect:
      format: csv
      rows: |
        claim_id,fragment,is_in_verse
        reprinted,to caesar the king,true
        cited,the stars sang,true
        joined,sang forever,true
        elided,the stars,true
        elided,of iron,false
        part of a word,he stars,false
        half invented,the stars sang for,true
        half invented,stars sang for joy,false

  - name: a_stray_quotation_is_sought_in_the_whole_of_its_own_source
    model: quote_checks
    given:
      - input: ref('stg_verses')
        rows:
          - {source_id: kjv, verse_id: 1, verse_ref: Job 1:1, verse_text: "Man is born, they say."}
          - {source_id: kjv, verse_id: 2, verse_ref: Job 1:2, verse_text: "Man is born unto woe."}
          - {source_id: asv, verse_id: 1, verse_ref: Job 1:1, verse_text: "Of iron."}
      - input: ref('quoted_fragments')
        format: sql
        rows: |
          select *, 'kjv' as source_id from (values
            ('true', 3, 'man is born', true),
            ('stray', 3, 'man is born', true),
            ('stray', 3, 'is born unto', false),
            ('invented', 2, 'of iron', false)
          ) as fragments (claim_id, width, fragment, is_in_verse)
    expect:
      format: csv
      rows: |
        claim_id,fragments,fragments_in_verse,nearest_ref,fragments_in_nearest
        true,1,1,,
        stray,2,1,Job 1:2,2
        invented,1,0,,

  - name: a_range_of_verses_is_filled_in_from_the_source
    model: claimed_verses
    given:
      - input: ref('stg_verses')
        format: csv
        rows: |
          source_id,verse_key,verse_id,testament,book,chapter,verse,verse_ref,verse_text
          kjv,1,11,Old,Job,1,1,Job 1:1,One.
          kjv,2,12,Old,Job,1,2,Job 1:2,Two.
          kjv,3,21,Old,Job,2,1,Job 2:1,Three.
          kjv,4,91,Old,Psalms,1,1,Psalms 1:1,Four.
      - input: ref('verse_offsets')
        format: csv
        rows: |
          source_id,verse_id,char_offset
          kjv,11,0
          kjv,12,5
          kjv,21,10
          kjv,91,17
      - input: ref('claims')
        format: sql
        rows: |
          select *, 'kjv' as source_id
          from (values (11, 12), (12, 21), (21, 91), (21, 21), (21, 22), (12, 11))
            as claims (verse_start, verse_end)
    expect:
      format: csv
      rows: |
        verse_ref,verse_text,source_char_start,source_char_end
        Job 1:1-2,One. Two.,0,9
        Job 1:2-2:1,Two. Three.,5,16
        Job 2:1-Psalms 1:1,Three. Four.,10,22
        Job 2:1,Three.,10,16
