models:
  - name: literature_searches
    description: >
      One row for each verified Strong or Moderate finding, with what the literature search
      brought for it. Empty unless the setting `literature` asks for a search.
    columns:
      - &finding {name: finding_id, description: The finding.}
      - {name: queries, description: What was sent to Semantic Scholar for it.}
      - name: papers
        description: The results, then each citation that a model gave. `literature` lists them.
      - {name: is_compiled, description: Whether a model weighed the results.}
      - &problem {name: problem, description: "Why the search or its compilation is not whole."}

  - name: literature
    description: One row for each finding and each publication found or cited for it.
    config:
      meta: {only_if: "literature != 'none'"}
    columns:
      - *finding
      - &work {name: work_id, description: Its work.}
      - {name: paper_rank, description: "The order within the finding: by status, then relevance."}
      - name: status
        description: >
          supports (its own words document the allusion); unsupported (a model says that it
          does, but quotes no words of it that show this); about_the_work; possible (a search
          result that no model cited); unverified (cited, and not found). Only supports attests.
      - {name: citation, description: "Authors, year, title and venue; marked [UNVERIFIED] if not found."}
      - {name: supporting_words, description: The words of its title or abstract that support the claim.}
      - {name: title, description: Its title.}
      - {name: authors, description: Its authors.}
      - {name: year, description: Its year.}
      - {name: venue, description: Its journal or publisher.}
      - {name: url, description: Its page at Semantic Scholar.}
      - {name: doi, description: Its DOI.}
      - {name: abstract, description: "Its abstract, where the service gives one."}
      - name: origin
        description: >
          search (the first round), model (cited from memory) or table (a row of the
          reference table).
      - {name: model, description: "The model that cited it, if one did."}

  - name: literature_by_finding
    description: >
      One row for each finding that was searched for. It keeps what a person's table attests
      apart from what a model's search does. No recall figure reads it.
    config:
      meta: {only_if: "literature != 'none'"}
    columns:
      - *finding
      - *work
      - {name: passage, description: The words of the work.}
      - {name: verse_ref, description: The verses that they echo.}
      - {name: table_attestation, description: "By the reference table alone, as in findings."}
      - {name: table_citations, description: The citations of the table's rows.}
      - name: search_attestation
        description: >
          Attested if a publication supports the finding; Unattested if a whole search was
          compiled and none does; otherwise Not checked.
      - {name: search_citations, description: "The supporting publications, or No citation found."}
      - name: compiled_attestation
        description: >
          The paper's label: Attested by the table, by the search, or by a row of the table
          that a model links to the finding; otherwise as search_attestation.
      - {name: unverified_citations, description: What a model cited and the second round did not find.}
      - {name: possible_papers, description: How many real publications `literature` lists for it.}
      - *problem
