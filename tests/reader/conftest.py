import csv
import shutil
import threading

import pytest
from filelock import FileLock
from playwright.sync_api import expect, sync_playwright

from python_udfs.study import Study
from tests.reader import edition
from tests.support import make_study, run_allude
from warehouse.reader.server import start_server

PATIENCE_MS = 30_000


@pytest.fixture(scope="session")
def built_edition(run_dir, isolated_environment):
    study = Study(run_dir.resolve() / "edition")
    with FileLock(run_dir / "edition.lock"):
        if not study.snapshot_file.exists():
            make_study(study.root, edition.BOOKS)
            tables = {
                "references": edition.REFERENCES,
                "works": [("work", "title", "year"), (edition.WORK, edition.TITLE, 1851)],
            }
            for name, rows in tables.items():
                with (study.root / f"{name}.csv").open("w", encoding="utf-8", newline="") as file:
                    csv.writer(file).writerows(rows)
            result = run_allude("run", "--study", study.root)
            assert result.exit_code == 0, result.output
    return study


@pytest.fixture
def study(built_edition, tmp_path):
    return Study(shutil.copytree(built_edition.root, tmp_path.resolve() / "study"))


@pytest.fixture
def server(study):
    with start_server(study, "Ann", port=0) as running:
        threading.Thread(target=running.serve_forever, args=(0.02,), daemon=True).start()
        yield running
        running.shutdown()


# Not for the whole session: Playwright's event loop would stop other tests from running theirs.
@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if not chromium:
        pytest.skip("needs Chromium: apt-get install chromium")
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def page(browser):
    """A tab that fails its test if a script breaks, or if it asks for anything from elsewhere."""
    faults = []

    def check_request(request):
        if not request.url.startswith(("http://127.0.0.1:", "file:", "data:", "blob:")):
            faults.append(request.url)

    with browser.new_context(viewport={"width": 1400, "height": 900}) as context:
        tab = context.new_page()
        tab.set_default_timeout(PATIENCE_MS)
        tab.on("pageerror", lambda error: faults.append(error.stack))
        tab.on("console", lambda line: "Security Policy" in line.text and faults.append(line.text))
        tab.on("request", check_request)
        yield tab
    assert faults == []
