import re
from urllib.parse import urlencode
from xml.etree import ElementTree

import duckdb
import pytest
from playwright.sync_api import expect

from tests.reader.edition import MARKUP, PRIDE, TITLE, WORK, finding
from tests.support import query, run_allude

VIEWS = ("works", "read", "findings", "source", "pictures", "reviews")


def export(study, path, *flags):
    result = run_allude("export", path, "--study", study.root, *flags)
    assert result.exit_code == 0, result.output
    return path.as_uri()


def visit_every_view(page, url):
    for view in VIEWS:
        page.goto(f"{url}#/{view}")
        expect(page.locator(f"#tab-{view}[aria-current]")).to_be_attached()
        expect(page.locator("#view h1")).to_be_visible()
        yield view


@pytest.fixture(params=["served", "exported"])
def url(request, study, tmp_path, page):
    if request.param == "served":
        return request.getfixturevalue("server").url
    page.context.set_offline(True)
    return export(study, tmp_path / "reader.html")


def test_a_marked_passage_opens_its_evidence_and_markup_stays_text(page, url, study):
    page.goto(url)
    page.get_by_role("link", name=TITLE, exact=True).click()
    expect(page.locator(".reading h1")).to_have_text(TITLE)
    expect(page.locator(".prose")).to_contain_text(f"🐳🐳 {MARKUP}")

    pride = finding(study, PRIDE)
    marked = page.locator(f'.allusion[data-entry~="{pride["finding_id"]}"]')
    assert marked.all_text_contents() == [pride["passage"]]
    marked.click()
    panel = page.locator("#panel")
    expect(panel.locator(".novel mark")).to_have_text([PRIDE])
    expect(panel.locator(".source mark").first).to_have_text("Pride goeth before destruction")
    expect(panel.locator(".source")).to_contain_text("The highway of the upright")
    expect(panel.locator(".weights li").first).to_be_visible()
    expect(panel).to_contain_text("A note <i>in</i> the test")

    link = page.url
    page.goto("about:blank")
    page.goto(link)
    expect(panel.locator("h2")).to_have_text("Proverbs 16:18")
    page.keyboard.press("j")
    expect(panel.locator("h2")).to_have_text("Proverbs 15:1")
    page.keyboard.press("]")
    expect(page.locator(".prose h2")).to_have_text("CHAPTER 2. Afloat")
    page.locator(".allusion.missed").click()
    expect(panel.locator(".caution")).to_contain_text("allude missed it")

    for _ in visit_every_view(page, url):
        assert page.locator("body img, body b").count() == 0


def test_the_list_searches_filters_and_sorts(page, server, study):
    page.goto(f"{server.url}#/findings")
    references = page.locator(".row .reference")

    def listed(condition, order="score desc"):
        rows = query(study, f"select verse_ref from findings where {condition} order by {order}")
        assert rows
        return [row["verse_ref"].replace("-", "–") for row in rows]

    page.get_by_label("Order").select_option("As in the source")
    expect(references).to_have_text(listed("true", "verse_start"))
    for label, choice, condition in [
        ("Work", "=draft", "work_id = '=draft'"),
        ("Book", "Proverbs", "book = 'Proverbs'"),
        ("Rating", "Strong", "rating = 'Strong'"),
        ("Type", "Direct quotation", "connection_type = 'direct quotation'"),
        ("Track", "Local search", "true"),
        ("Attestation", "Attested", "attestation = 'Attested'"),
    ]:
        page.get_by_label(label, exact=True).select_option(label=choice)
        expect(references).to_have_text(listed(condition, "verse_start"))
        page.get_by_text("Clear the filters").click()
    page.get_by_label("Search").press_sequentially('"PEARLS before" matthew')
    expect(references).to_have_text(["Matthew 7:6"])
    page.reload()
    expect(references).to_have_text(["Matthew 7:6"])


def test_the_strongest_come_first_even_when_their_scores_are_all_nearly_one(page, server, study):
    with duckdb.connect(study.snapshot_file) as marts:
        marts.execute("update catalogue set score = 1 - 1e-5 / ln(verse_start)")
    rows = query(study, "select verse_ref from findings order by verse_start desc")

    page.goto(f"{server.url}#/findings")

    expected = [row["verse_ref"].replace("-", "–") for row in rows]
    expect(page.locator(".row .reference")).to_have_text(expected)


def test_findings_can_be_listed_in_the_order_that_the_statistics_ask_for(page, server, study):
    asked = [finding(study, words) for words in ("whirlwind", "swine", PRIDE)]
    with duckdb.connect(study.snapshot_file) as marts:
        marts.executemany(
            "insert into next_steps (step_rank, action, work_id, finding_id)"
            " values (?, 'review', ?, ?)",
            [(rank, row["work_id"], row["finding_id"]) for rank, row in enumerate(asked)],
        )
    page.goto(f"{server.url}#/findings")
    page.get_by_label("Order").select_option("Most informative first")
    first_three = page.locator(".rows li:nth-child(-n + 3) .reference")
    expect(first_three).to_have_text(["Hosea 8:7", "Matthew 7:6", "Proverbs 16:18"])


def test_a_verse_shows_who_echoes_it(page, server):
    page.goto(f"{server.url}#/source")
    page.get_by_label("Book").select_option("28/kjv")
    expect(page.locator("h1")).to_have_text("Hosea 1")
    page.get_by_label("Chapter").select_option("28008001")
    expect(page.locator(".echoes .row")).to_contain_text(["whirlwind"])
    page.locator("#verse-28008006").click()
    expect(page.locator(".echoes .tally")).to_contain_text("0 findings")
    page.locator("#verse-28008007").click()
    expect(page.locator(".echoes .tally")).to_contain_text("1 finding in 1 work")


def test_each_picture_saves_as_svg_and_leads_to_its_findings(page, study, tmp_path):
    pictures = export(study, tmp_path / "reader.html") + "#/pictures"
    page.goto(pictures)
    for name in ("density", "books", "recall"):
        with page.expect_download() as download:
            page.locator(f"#{name}").get_by_text("Save as SVG").click()
        drawing = ElementTree.parse(download.value.path()).getroot()
        assert drawing.tag == "{http://www.w3.org/2000/svg}svg"
        assert len(drawing.findall(".//{*}rect")) > 1 and not drawing.findall(".//{*}a")

    for part in ("#density a", "#books a:has(rect)"):
        link = page.locator(part).first
        count = re.search(r"(\d+) finding", link.locator("title").text_content())[1]
        link.click()
        expect(page.locator(".row")).to_have_count(int(count))
        page.go_back()
    expect(page.locator("#recall a")).to_contain_text("50%, 1 of 2")
    page.locator("#recall a").click()
    expect(page.locator(".row .reference")).to_have_text(["Proverbs 16:18", "Obadiah 1:7"])


def test_judges_notes_are_shown_and_an_unverified_claim_is_kept_out_of_the_text(
    page, study, tmp_path
):
    pride, answer = (finding(study, words)["finding_id"] for words in (PRIDE, "soft answer"))
    with duckdb.connect(study.snapshot_file) as marts:
        marts.execute(
            "update catalogue set judge_notes = ?, alternative_verses = [20018012]"
            " where entry_id = ?",
            [MARKUP, pride],
        )
        marts.execute(
            "update catalogue set is_verified = false, verification_problem = 'no such words',"
            " char_start = null, char_end = null, verse_start = null, verse_end = null,"
            " verse_text = null where entry_id = ?",
            [answer],
        )
    url = export(study, tmp_path / "reader.html")
    page.goto(f"{url}#/read?{urlencode({'work': WORK, 'finding': pride})}")
    expect(page.locator("#panel .note")).to_have_text(MARKUP)
    expect(page.locator("#panel .others")).to_contain_text("Proverbs 18:12 Before destruction")
    assert page.locator(f'[data-entry~="{answer}"]').count() == 0
    page.goto(f"{url}#/findings?kind=unverified")
    page.locator(".row").click()
    expect(page.locator(".caution")).to_contain_text("Do not cite this")


def test_an_export_with_nothing_found_still_opens(page, study, tmp_path):
    page.goto(export(study, tmp_path / "train.html", "--work", "train"))
    expect(page.locator(".prose")).to_have_text("The train left at nine.")
    for view, words in {
        "Findings": "0 findings",
        "Scripture": "0 findings in 0 works",
        "Pictures": "nothing to count",
        "Reviews": "0 verdicts",
    }.items():
        page.get_by_role("link", name=view, exact=True).click()
        expect(page.locator("#view")).to_contain_text(words)


def test_excerpts_fit_a_telephone(page, study, tmp_path):
    page.set_viewport_size({"width": 360, "height": 700})
    url = export(study, tmp_path / "short.html", "--excerpts")
    for view in visit_every_view(page, url):
        assert page.evaluate("document.documentElement.scrollWidth") <= 360, view
        expect(page.locator("#tab-reviews")).to_be_in_viewport(ratio=1)
    page.goto(f"{url}#/read")
    page.locator(".row").first.click()
    expect(page.locator("#panel .novel blockquote")).to_have_text(finding(study, PRIDE)["passage"])
    expect(page.locator("#panel .source mark").first).to_be_in_viewport()
