"""Time the reader in Chromium, with Moby-Dick and with a hundred novels.

python benchmarks/reader_speed.py [--novel STUDY] [--library STUDY]

With no studies named, it builds them from the research data. A library of fewer than a hundred
works is made up to that by copying its works' rows in the marts under new names.
"""

import argparse
import re
import shutil
import statistics
import subprocess
import sys
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb
from playwright.sync_api import Browser, Page, sync_playwright

from python_udfs.study import Study

CHECKOUT = Path(__file__).resolve().parents[1]
NOVELS = CHECKOUT.parent / "shared" / "data" / "novels"
ALLUDE = [sys.executable, str(CHECKOUT / "cli.py")]
LIBRARY_WORKS = 100
ROUNDS = 5
COPIED_MARTS = ("works", "work_texts", "chapters", "findings", "catalogue", "finding_evidence")


def prepared(folder: Path, given: Path | None, books: Path, works: int) -> Study:
    """A study of its own, since the benchmark gives verdicts."""
    study = Study(folder)
    if given:
        folder.mkdir()
        shutil.copy(Study(given).snapshot_file, study.snapshot_file)
    else:
        subprocess.run([*ALLUDE, "run", books, "--study", folder], check=True, capture_output=True)
    with duckdb.connect(study.snapshot_file) as marts:
        _copy_works(marts, works)
        (sizes,) = marts.execute(
            "select count(*), sum(word_count), (select count(*) from findings) from works"
        ).fetchall()
    print("\n{:,} works, {:,} words, {:,} findings".format(*sizes))
    return study


def _copy_works(marts: duckdb.DuckDBPyConnection, wanted: int) -> None:
    marts.execute(
        "create temporary table copies as select work_id as original, copy"
        " from works, range(1, $wanted) as numbers (copy) order by copy, work_id"
        " limit greatest(0, $wanted - (select count(*) from works))",
        {"wanted": wanted},
    )
    marts.execute("create temporary table owners as select finding_id, work_id from findings")
    for mart in COPIED_MARTS:
        ids = {"work_id", "finding_id", "entry_id"} & set(marts.table(mart).columns)
        renamed = ", ".join(f"{mart}.{name} || '-' || copy as {name}" for name in ids)
        rows = mart if "work_id" in ids else f"{mart} join owners using (finding_id)"
        marts.execute(
            f"insert into {mart} select {mart}.* replace ({renamed})"
            f" from {rows} join copies on work_id = original order by copy, work_id"
        )


@contextmanager
def served(study: Study) -> Iterator[str]:
    command = [*ALLUDE, "serve", "--study", str(study.root), "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as process:
        try:
            yield re.findall(r"http://\S+", process.stdout.readline() if process.stdout else "")[0]
        finally:
            process.terminate()


def steps(page: Page, url: str) -> Iterator[tuple[str, Callable[[], object], str]]:
    """What a scholar does, and what is on the screen when it is done."""
    yield "open the reader", lambda: page.goto(url, wait_until="commit"), ".prose, .works td"
    if page.locator(".works").count():
        yield "open a novel", lambda: page.dispatch_event(".works tbody th a", "click"), ".prose"
    yield "show a finding", lambda: page.keyboard.press("j"), ".parallel"
    if url.startswith("http"):
        accept = "#verdict-accept"
        yield "save a verdict", lambda: page.dispatch_event(accept, "click"), ".said"
    yield "list all findings", lambda: page.dispatch_event("#tab-findings", "click"), ".row"
    yield "search them", lambda: page.fill("#search", "whale"), ".tally a"
    yield "who echoes a chapter", lambda: page.dispatch_event("#tab-source", "click"), ".verses"
    yield "draw the pictures", lambda: page.dispatch_event("#tab-pictures", "click"), "#books svg"


def time_steps(browser: Browser, url: str, seconds: dict[str, list[float]]) -> None:
    with browser.new_context(viewport={"width": 1440, "height": 900}) as context:
        page = context.new_page()
        for label, act, shown in steps(page, url):
            started = time.perf_counter()
            act()
            page.wait_for_function("shown => document.querySelector(shown)", arg=shown)
            page.evaluate("new Promise(done => requestAnimationFrame(() => setTimeout(done)))")
            seconds[label].append(time.perf_counter() - started)


def measure(browser: Browser, study: Study) -> None:
    file = study.root / "reader.html"
    started = time.perf_counter()
    subprocess.run(
        [*ALLUDE, "export", file, "--study", study.root], check=True, capture_output=True
    )
    print(f"exported {file.stat().st_size / 1e6:.1f} MB in {time.perf_counter() - started:.1f} s")

    from_server: dict[str, list[float]] = defaultdict(list)
    from_file: dict[str, list[float]] = defaultdict(list)
    for _ in range(ROUNDS):
        study.store_file.unlink(missing_ok=True)
        with served(study) as url:  # anew each time, so that nothing is cached
            time_steps(browser, url, from_server)
        time_steps(browser, file.as_uri(), from_file)
    print(f"{f'median of {ROUNDS}, seconds':<24}{'served':>8}{'file':>8}")
    for label, seconds in from_server.items():
        in_file = f"{statistics.median(from_file[label]):8.2f}" if label in from_file else ""
        print(f"{label:<24}{statistics.median(seconds):8.2f}{in_file}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--novel", type=Path, help="a built study of Moby-Dick")
    parser.add_argument("--library", type=Path, help="a built study of many novels")
    given = parser.parse_args()
    if not (given.novel and given.library or NOVELS.is_dir()):
        sys.exit(f"Skipped: needs the novels in {NOVELS}, or --novel and --library.")
    with TemporaryDirectory() as scratch, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        folder = Path(scratch)
        measure(browser, prepared(folder / "novel", given.novel, NOVELS / "moby-dick.epub", 1))
        measure(browser, prepared(folder / "library", given.library, NOVELS, LIBRARY_WORKS))


if __name__ == "__main__":
    main()
