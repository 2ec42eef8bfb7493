"""The search and the probe from the command line to the marts, on the sample study."""

import re

from tests.loopback.providers import Providers
from tests.scholarship.catalogue_server import Catalogue, record
from tests.scholarship.probe_replies import echo, is_writer, write
from tests.support import query, run_allude
from warehouse.probe_material import in_its_sentences

READERS = "probe_model=openai/gpt-5.4,anthropic/claude-sonnet-4-6"


def test_a_search_attests_in_its_own_mart_and_leaves_recall_alone(serve, study_copy):
    # Without its row, the table no longer attests the echo of Proverbs.
    table = study_copy.root / "references.csv"
    rows = table.read_text(encoding="utf-8").splitlines(keepends=True)
    table.write_text("".join(row for row in rows if "16:18" not in row), encoding="utf-8")
    words = "borrows its fall from Proverbs"
    paper = record("Banks and Pride", f"The Bank at Wexcombe {words}.")
    serve(Catalogue(lambda query: [paper] if "Proverbs" in query else []))

    def cite(asked):
        citations = [
            {"title": title, "authors": [], "year": None}
            | {"documents": "this_allusion", "supporting_words": words}
            for title in ("Banks and Pride", "An Invented Book")
            if "Proverbs 16:18" in asked.tagged("allusion")
        ]
        return {"citations": citations, "attestation": "Attested" if citations else "Unattested"}

    serve(Providers(cite))
    settings = ("literature=compile", "literature_pause_seconds=0", "budget_usd=5")
    result = run_allude("run", "--study", study_copy.root, *(f"--set={s}" for s in settings))
    assert "a publication attests 1," in result.output, result.output

    (row,) = query(study_copy, "from literature_by_finding where search_attestation = 'Attested'")
    assert (row["verse_ref"], row["table_attestation"]) == ("Proverbs 16:18", "Unattested")
    assert row["search_citations"] == "Ada Quill (1999). Banks and Pride. Made-up Studies"
    assert row["unverified_citations"] == "An Invented Book [UNVERIFIED]"
    kept = query(study_copy, "select supporting_words from literature where status = 'supports'")
    assert kept == [{"supporting_words": words}]
    assert not query(study_copy, "from catalogue where citations like '%Quill%'")
    assert query(study_copy, "select sum(attested) as rows from recall_by_work") == query(
        study_copy, "select count_if(counts_for_recall) as rows from reference_matches"
    )


def test_the_probe_is_estimated_run_and_published(serve, study_copy):
    def respond(asked):
        if is_writer(asked):
            return write(asked)
        return {"echoes": [echo("Hamlet", "3.1")] if asked.provider == "openai" else []}

    providers = serve(Providers(respond))
    arguments = ["probe", "--study", study_copy.root, "--set", READERS]
    assert "Nothing was sent" in run_allude(*arguments, "--estimate").output
    refusal = run_allude(*arguments).output
    assert "budget_usd" in refusal and "allude probe --estimate" in refusal
    assert not providers.asked

    result = run_allude(*arguments, "--set", "budget_usd=5")
    assert re.search(r"openai/gpt-5.4 +0 of 4 .* 4 of 4 \(0 hedged\)", result.output), result.output
    assert query(study_copy, "select model, false_positives, null_items from probe_summary") == [
        {"model": "anthropic/claude-sonnet-4-6", "false_positives": 0, "null_items": 4},
        {"model": "openai/gpt-5.4", "false_positives": 4, "null_items": 4},
    ]
    texts = [" ".join(row["text"].split()) for row in query(study_copy, "from work_texts")]
    own = query(study_copy, "from probe_results where kind in ('attested', 'unattested')")
    assert all(any(row["passage"] in text for text in texts) for row in own)


def test_the_probe_spends_nothing_if_it_could_not_publish(serve, study_copy):
    providers = serve(Providers())
    study_copy.warehouse_file.unlink()
    result = run_allude("probe", "--study", study_copy.root, "--set", "budget_usd=5")
    assert result.exit_code == 1 and "allude run" in result.output
    assert not providers.asked


def test_an_item_is_cut_at_sentences_or_else_between_words():
    text = "Far off. " * 40 + "He ate the\nbread of life at noon. " + "So on. " * 40
    start = text.index("bread")
    item = in_its_sentences(text, start, start + 5)
    assert re.fullmatch(r"(Far off\. )+He ate the bread of life at noon\.( So on\.)+", item)
    assert set(in_its_sentences("words " * 200, 600, 605).split()) == {"words"}
    assert in_its_sentences("Short and whole", 6, 9) == "Short and whole"
