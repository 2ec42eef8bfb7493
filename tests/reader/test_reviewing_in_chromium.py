from urllib.parse import urlencode

import duckdb
from playwright.sync_api import expect

from tests.reader.edition import MARKUP, PRIDE, VOYAGE, WORK, finding
from tests.support import query
from warehouse.reviews import Verdict, record_verdicts

SELECT = """([first, last]) => {
  const pieces = [...document.querySelectorAll("[data-unit]")].map((piece) => piece.firstChild);
  const [from, to] = [first, last].map((words) => pieces.find((p) => p.data.includes(words)));
  const end = to.data.indexOf(last) + last.length;
  getSelection().setBaseAndExtent(from, from.data.indexOf(first), to, end);
}"""


def open_finding(page, server, study, words):
    place = {"work": WORK, "finding": finding(study, words)["finding_id"]}
    page.goto(f"{server.url}#/read?{urlencode(place)}")
    expect(page.locator(".verdicts")).to_be_visible()


def stored(study, *columns):
    rows = query(study, f"select {', '.join(columns)} from reviews order by char_start")
    return [tuple(row.values()) for row in rows]


def test_verdicts_from_the_keyboard_are_saved_in_order_and_undone(page, server, study):
    page.goto(f"{server.url}#/findings?{urlencode({'work': WORK, 'sort': 'text'})}&rating=Strong")
    expect(page.locator(".row").first).to_be_visible()
    page.keyboard.type("jaru")
    expect(page.locator(".row .verdict")).to_have_text(["Accepted", "Rejected", "Unsure"])
    assert stored(study, "verse_ref", "verdict", "reviewer") == [
        ("Proverbs 16:18", "accept", "Ann"),
        ("Proverbs 15:1", "reject", "Ann"),
        ("Hosea 8:7", "unsure", "Ann"),
    ]
    page.keyboard.press("z")
    expect(page.locator(".row .verdict")).to_have_count(2)
    expect(page.locator("#panel h2")).to_have_text("Hosea 8:7")
    page.keyboard.press("y")
    expect(page.locator(".row .verdict")).to_have_count(3)
    page.get_by_role("link", name="Reviews").click()
    expect(page.locator("tbody tr").first).to_contain_text("50%9% to 91%")


def test_corrections_and_notes_are_saved_and_a_wrong_verse_is_explained(page, server, study):
    open_finding(page, server, study, PRIDE)
    page.locator("#verdict-accept").click()
    page.keyboard.press("v")
    expect(page.get_by_label("Correct the verse", exact=True)).to_be_focused()
    page.keyboard.type("Jude 26\n")
    expect(page.locator("#panel .problem")).to_contain_text("No such verse")
    page.locator("#review-verses").fill("prov 18.12")
    page.get_by_label("Your note").click()
    page.keyboard.type(f"jar {MARKUP}\n")
    expect(page.locator(".said .note")).to_have_text(f"jar {MARKUP}")
    page.get_by_label("Correct the type").select_option("inverted allusion")
    expect(page.locator(".said")).to_contain_text("Proverbs 18:12, inverted allusion")
    expect(page.locator("#panel .source .quoted")).to_contain_text("Before destruction")
    assert stored(study, "verdict", "verse_ref", "connection_type", "note") == [
        ("accept", "Proverbs 18:12", "inverted allusion", f"jar {MARKUP}")
    ]


def test_selected_or_typed_words_become_an_allusion_at_their_own_offsets(page, server, study):
    open_finding(page, server, study, "whirlwind")
    page.evaluate(SELECT, ["ame back", "its bi"])
    page.keyboard.press("m")
    page.keyboard.type("Gen 8:11\n")
    words = "came back at dusk with a sprig in its bill"
    expect(page.locator(".allusion.added")).to_have_text(words)
    expect(page.locator("#panel .source .quoted")).to_contain_text("olive leaf")

    page.evaluate("getSelection().removeAllRanges()")
    page.keyboard.press("m")
    page.keyboard.type("THE MATE thought")
    page.get_by_role("dialog").get_by_label("Verse").fill("Ruth 1:1")
    page.keyboard.press("Enter")
    expect(page.locator("#panel h2")).to_have_text("Ruth 1:1")
    assert stored(study, "char_start", "passage", "origin") == [
        (VOYAGE.index(each), each, "reviewer") for each in (words, "the mate thought")
    ]
    page.get_by_role("link", name="Reviews").click()
    with page.expect_download() as download:
        page.get_by_text("as a reference table").click()
    assert words in download.value.path().read_text(encoding="utf-8")


def test_a_verdict_whose_finding_is_gone_is_shown(page, server, study):
    pride = finding(study, PRIDE)["finding_id"]
    record_verdicts(study, "Ben", [Verdict(pride, "accept", "Worth keeping")])
    open_finding(page, server, study, PRIDE)
    with duckdb.connect(study.snapshot_file) as marts:
        for mart in ("findings", "catalogue"):
            marts.execute(f"delete from {mart} where finding_id = ?", [pride])
    page.evaluate("dispatchEvent(new Event('focus'))")
    page.get_by_text("Show its findings").click()
    expect(page.locator("#alert")).to_contain_text("no longer has the finding")
    page.get_by_role("link", name="Reviews").click()
    expect(page.locator("#orphans")).to_contain_text("Worth keeping")


def test_a_verdict_that_could_not_be_saved_is_never_shown_as_saved(page, server, study):
    open_finding(page, server, study, PRIDE)
    page.context.set_offline(True)
    page.locator("#verdict-accept").click()
    expect(page.locator("#alert")).to_contain_text("Not saved")
    expect(page.locator("#verdict-accept")).to_have_attribute("aria-pressed", "false")
