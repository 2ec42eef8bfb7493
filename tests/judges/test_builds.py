"""All three tracks and Voyage through `dbt build`, against services that misbehave."""

import shutil
import time
from collections import Counter

import pytest

from python_udfs.study import Study
from tests.judges.dbt_process import start_dbt
from tests.judges.scripted import (
    analysis,
    finding,
    flag,
    nothing_found,
    on_their_lines,
    screening,
    stage_of,
)
from tests.loopback.providers import KEY, Providers, Says, http_error
from tests.support import make_study, query

HAIKU, GPT = "anthropic/claude-haiku-4-5-20251001", "openai/gpt-5.4"
TIMEOUT_SECONDS = 6
ROUTINE = "The bus was late again, and the driver had a sandwich, and Ted did the crossword. " * 5
SCENES = [
    "Chapter I\n\nShe muttered that pride goeth before destruction.",
    "A soft answer turneth away wrath, said the clerk.",
    "The partners had sown the wind, and they shall reap the whirlwind.",
    "Nobody at the depot would lend him a ladder.",
    "Chapter II\n\nOnce more she muttered that pride goeth before destruction.",
    "Am I my brother's keeper, he asked.",
]
BOOKS = {
    "depot": f"\n\n{ROUTINE}\n\n".join(SCENES),
    "refused": "Refused: man shall not live by bread alone.",
    "filtered": "Filtered: the love of money is the root of all evil.",
    "truncated": "Truncated: neither cast ye your pearls before swine.",
    "malformed": "Malformed: the spirit indeed is willing, but the flesh is weak.",
}
UNUSABLE = {
    "Refused": Says("", "refused"),
    "Filtered": http_error(400, "Output blocked by content filtering policy"),
    "Truncated": Says('{"rating": "None"', "truncated"),
    "Malformed": Says("None"),
}
PRIDE = finding("pride goeth before destruction", "Prov. 16:18", "Pride goeth before destruction")
ANALYSED = [
    PRIDE,
    PRIDE | {"connection_type": "direct quotation", "notes": "Short."},
    finding("sown the wind", "Hosea 8:7", "the whirlwind"),
]
INVENTED = [
    finding("lend him a ladder", "Genesis 28:12", "thou shalt lend thy ladder unto the stranger"),
    finding("Nobody at the depot", "Job 1:21", "Jesus wept"),
    finding("would lend him", "Hezekiah 3:4"),
    finding("the angels went up and down the rungs", "Genesis 28:12"),
]
KEEPER = finding("my brother's keeper", "Genesis 4:9", "Cain disowns Abel", is_paraphrase=True)


class Services:
    def __init__(self):
        self.passing = {name: [429, 503] for name in ("anthropic", "openai", "google", "voyage")}
        self.has_hung = False

    def __call__(self, asked):
        if self.passing[asked.provider]:
            return http_error(self.passing[asked.provider].pop(), retry_after=0)
        stage, work = stage_of(asked), asked.tagged("work") or ""
        if stage == "screen":
            return self.screen(asked, work)
        if stage == "register":
            return {"flags": on_their_lines(asked, [flag("sown the wind", "Hos. 8:7")])}
        if stage == "confirm":
            return screening("Strong")
        if stage == "analysis":
            return analysis(*on_their_lines(asked, ANALYSED))
        if stage is None or "depot" not in work:
            return nothing_found(asked)
        return self.read_whole(asked, stage)

    def screen(self, asked, work):
        if asked.provider == "anthropic" and not self.has_hung:
            self.has_hung = True
            time.sleep(TIMEOUT_SECONDS + 1)
        if fault := UNUSABLE.get(work.partition(":")[0]):
            return fault
        passes = "pride" in work or ("sown" in work and asked.provider == "openai")
        return screening("Strong" if passes else "None")

    def read_whole(self, asked, stage):
        if stage == "critique":
            listed = [line for line in asked.tagged("findings").splitlines() if "Hosea" in line]
            numbers = [int(line.partition(".")[0]) for line in listed]
            objections = [{"finding_number": n, "reason": "A proverb by now."} for n in numbers]
            return {"objections": objections, "additions": [finding("Ted did", "Mark 1:1")]}
        if stage == "hints_pass":
            return analysis(*INVENTED)
        if "# Genesis 1\n" not in asked.material:
            return analysis(PRIDE)
        return (
            analysis(KEEPER) if "Do not reproduce" in asked.instructions else Says("", "recitation")
        )


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    settings = {
        "judges": ["cascade", "register", "long_context"],
        "embedder": "voyage",
        "budget_usd": 100,
        "screen_model": [HAIKU, GPT],
        "judged_per_1000_words": 100,
        "request_timeout_seconds": TIMEOUT_SECONDS,
    }
    study = make_study(tmp_path_factory.mktemp("judged"), BOOKS, settings)
    with Providers(Services()) as providers:
        process = start_dbt(study, env=providers.env, tests=True)
        output = process.communicate()[0]
    assert process.returncode == 0, output[-6000:]
    return study, providers, output


@pytest.fixture
def rows(built):
    return lambda sql: [tuple(row.values()) for row in query(built[0], sql)]


def test_each_service_is_called_and_no_key_is_kept(built):
    study, providers, output = built
    assert {asked.provider for asked in providers.asked} == set(Services().passing)
    assert KEY not in output
    files = [path for path in study.root.rglob("*") if path.is_file()]
    assert [path for path in files if KEY.encode() in path.read_bytes()] == []


def test_detection_names_the_tracks(rows):
    assert rows(
        "select verse_ref, chapter_number, detection, list_sort(tracks) from findings"
        " where is_counted and work_id = 'depot' and verse_ref != 'Mark 1:1' order by char_start"
    ) == [
        ("Proverbs 16:18", 1, "Pipeline+Gemini", ["cascade", "local", "long_context"]),
        ("Proverbs 15:1", 1, "Local (rejected by a judge)", ["local"]),
        ("Hosea 8:7", 1, "Pipeline", ["cascade", "local", "register"]),
        ("Proverbs 16:18", 2, "Pipeline", ["cascade", "local"]),
        ("Genesis 4:9", 2, "Gemini", ["local", "long_context"]),
    ]


def test_every_verified_passage_is_its_slice_of_the_book(rows):
    found = rows("select work_id, char_start, char_end, passage from findings where is_verified")
    assert found
    assert all(BOOKS[work][start:end] == passage for work, start, end, passage in found)


def test_inventions_stay_visible_with_the_reason_and_never_count(rows):
    problems = dict(
        rows("select passage, verification_problem from findings where not is_verified")
    )
    assert problems.keys() == {invented["work_quote"] for invented in INVENTED}
    assert "not in Genesis 28:12" in problems["lend him a ladder"]
    assert "John 11:35" in problems["Nobody at the depot"]
    assert "No such verse: Hezekiah 3:4" in problems["would lend him"]
    assert "not in the work" in problems["the angels went up and down the rungs"]
    assert rows("from findings where is_counted and not is_verified") == []


def test_a_paraphrase_after_recitation_is_filled_in_from_the_verse(rows):
    [(text, is_verified)] = rows(
        "select verse_text, is_verified from findings where book = 'Genesis' and chapter_number = 2"
    )
    assert is_verified and "Where is Abel thy brother?" in text.replace("[", "").replace("]", "")


def test_duplicates_are_kept_but_not_counted(rows):
    pride = "work_id = 'depot' and verse_ref = 'Proverbs 16:18'"
    [(listed, counted)] = rows(
        f"select count(*), count_if(is_counted) from catalogue where {pride}"
    )
    assert listed > counted == 2


def test_the_critics_objections_and_additions_show(rows):
    [(objections,)] = rows("select objections from findings where verse_ref = 'Hosea 8:7'")
    assert "A proverb by now." in objections
    assert rows(
        "select description from findings join finding_evidence using (finding_id)"
        " where verse_ref = 'Mark 1:1' and description like '%critical review%'"
    )


def test_an_unusable_reply_is_a_failure_and_not_a_rejection(rows):
    faulty = sorted(BOOKS.keys() - {"depot"})
    assert rows("select distinct work_id, failure from failed_calls order by all") == [
        (work_id, work_id) for work_id in faulty
    ]
    screened = "from judgements where stage = 'screen' and work_id != 'depot'"
    assert rows(f"select distinct outcome, rating {screened}") == [("failed", None)]
    assert rows("from findings where work_id != 'depot' and is_rejected_by_judge") == []


def test_spend_accounts_for_every_call(built, rows):
    sent = Counter(f"{asked.provider}/{asked.model}" for asked in built[1].asked)
    assert dict(rows("select model, sum(calls) from spend group by model")) == sent
    [(cost, tokens_in, tokens_out)] = rows(
        "select cost_usd, input_tokens, output_tokens from spend where stage = 'triage'"
    )
    assert cost == pytest.approx((tokens_in * 2.5 + tokens_out * 15) / 1e6)
    assert {"rate_limited", "server_error", "timed_out"} <= {
        outcome for (outcome,) in rows("select outcome from paid_calls")
    }


def test_two_models_on_a_stage_give_their_agreement(built):
    [pair] = query(built[0], "from judge_agreement")
    assert (pair["stage"], pair["model_a"], pair["model_b"]) == ("screen", HAIKU, GPT)
    assert pair["both_accept"] >= 2 and pair["only_a_accepts"] == 0 < pair["only_b_accepts"]
    assert pair["agreement"] == pytest.approx(1 - pair["only_b_accepts"] / pair["items"])


def test_it_rebuilds_with_no_warehouse_key_or_server(built, tmp_path):
    study, stopped, _ = built
    built_files = shutil.ignore_patterns("*.duckdb", ".allude")
    copy = Study(shutil.copytree(study.root, tmp_path / "copy", ignore=built_files))
    process = start_dbt(copy, "--full-refresh", env=stopped.env_without_keys)
    output = process.communicate()[0]
    assert process.returncode == 0, output[-6000:]
    for mart in ("findings", "judgements", "paid_calls"):
        assert query(copy, f"from {mart}") == query(study, f"from {mart}")
