unit_tests:
  - name: only_a_real_paper_whose_own_words_document_the_allusion_supports_it
    model: literature
    given:
      - input: ref('findings')
        format: sql
        rows: |
          select 'f' as finding_id, 'w' as work_id, 'kjv' as source_id, 'Psalms' as book,
            ['valley', 'shadow'] as shared_words
      - input: ref('stg_works')
        rows: [{work_id: w, title: "The Salt Road: A Tale", author: Una Marsh}]
      - input: ref('stg_sources')
        rows: [{source_id: kjv, title: King James Version}]
      - input: ref('literature_searches')
        format: sql
        rows: |
          select 'f' as finding_id, list({
            'origin': 'search', 'title': title, 'authors': ['Ada Quill'], 'year': 1999,
            'venue': null::varchar, 'doi': null::varchar, 'abstract': abstract, 'url': title,
            'is_found': is_found, 'model': model, 'is_said_to_attest': is_said,
            'quoted_words': quoted
          }) as papers
          from (values
            ('Book', 'The Salt Road rewrites Psalm 23.', true, 'm', true, 'Road rewrites psalm 23'),
            ('Terms', 'Marsh''s valley of the shadow.', true, 'm', true, 'valley of the shadow'),
            ('Invented words', 'On The Salt Road.', true, 'm', true, 'it echoes the Psalms'),
            ('Work only', 'The Salt Road is a biblical novel.', true, 'm', true, 'is a biblical novel'),
            ('Other work', 'Bunyan draws on the Psalms.', true, 'm', true, 'draws on the Psalms'),
            ('Said not to', 'Marsh draws on the Psalms.', true, 'm', false, 'draws on the Psalms'),
            ('Not cited', 'Marsh draws on the Psalms.', true, null, null, null),
            ('Not found', null, false, 'm', true, 'Marsh draws on the Psalms')
          ) as papers (title, abstract, is_found, model, is_said, quoted)
    expect:
      format: csv
      rows: |
        citation,status,supporting_words
        Ada Quill (1999). Book,supports,Road rewrites psalm 23
        Ada Quill (1999). Terms,supports,valley of the shadow
        Ada Quill (1999). Invented words,unsupported,
        Ada Quill (1999). Work only,unsupported,
        Ada Quill (1999). Other work,unsupported,
        Ada Quill (1999). Said not to,about_the_work,
        Ada Quill (1999). Not cited,possible,
        Ada Quill (1999). Not found [UNVERIFIED],unverified,

  - name: the_search_attests_apart_from_the_table_and_a_failed_one_checks_nothing
    model: literature_by_finding
    given:
      - input: ref('findings')
        format: csv
        rows: |
          finding_id,attestation
          paper,Unattested
          table,Attested
          invented,Unattested
          failed,Unattested
          listed,Not checked
      - input: ref('literature_searches')
        format: csv
        rows: |
          finding_id,is_compiled,problem
          paper,true,
          table,true,
          invented,true,
          failed,true,No reply.
          listed,false,
      - input: ref('literature')
        format: csv
        rows: |
          finding_id,status,origin,citation
          paper,supports,search,Quill
          table,supports,table,Row
          invented,unverified,model,Nobody [UNVERIFIED]
          listed,possible,search,Quill
    expect:
      format: csv
      rows: |
        finding_id,table_attestation,search_attestation,search_citations,compiled_attestation
        paper,Unattested,Attested,Quill,Attested
        table,Attested,Unattested,No citation found,Attested
        invented,Unattested,Unattested,No citation found,Unattested
        failed,Unattested,Not checked,,Not checked
        listed,Not checked,Not checked,,Not checked
