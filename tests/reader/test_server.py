import re

import duckdb
import httpx
import pytest

from tests.reader.edition import PRIDE, finding
from tests.support import query, run_allude, start_allude


@pytest.fixture
def client(server):
    with httpx.Client(base_url=server.url, trust_env=False, timeout=60) as connected:
        yield connected


@pytest.fixture
def verdict(study):
    return {"finding_id": finding(study, PRIDE)["finding_id"], "verdict": "accept"}


def test_it_takes_writes_from_its_own_page_only(server, client, study, verdict):
    assert server.socket.getsockname()[0] == "127.0.0.1"
    for headers, status in [
        ({"Origin": "http://elsewhere.example"}, 403),
        ({"Origin": "null"}, 403),
        ({"Origin": "http://127.0.0.1:1"}, 403),
        ({"Host": "elsewhere.example", "Origin": "http://elsewhere.example"}, 403),
        ({"Host": "localhost.elsewhere.example"}, 403),
        ({"Content-Type": "text/plain"}, 415),
    ]:
        assert client.post("api/verdict", json=verdict, headers=headers).status_code == status
    assert client.get("api/study", headers={"Host": "elsewhere.example"}).status_code == 403
    assert query(study, "from reviews") == []

    own = {"Origin": server.url.rstrip("/")}
    saved = client.post("api/verdict", json=verdict, headers=own).json()
    assert [row["reviewer"] for row in saved["reviews"]["rows"]] == ["Ann"]


def test_a_bad_request_gets_a_message(client, verdict):
    for body in [b"{", b"[]", b"{}", b'{"finding_id": 1}', b'{"colour": "red"}', b"\xff"]:
        reply = client.post(
            "api/verdict", content=body, headers={"Content-Type": "application/json"}
        )
        assert (reply.status_code, "request" in reply.json()["error"]) == (400, True)
    for path in ["store.sqlite", "api/work/nothing", "api/nothing"]:
        assert client.get(path).status_code == 404


def test_it_works_while_a_build_holds_the_warehouse_and_then_shows_the_new_marts(
    client, study, verdict
):
    with duckdb.connect(study.warehouse_file):
        before = client.get("api/study")
        assert client.post("api/verdict", json=verdict).status_code == 200
    draft = study.root / "draft.duckdb"
    draft.write_bytes(study.snapshot_file.read_bytes())
    with duckdb.connect(draft) as marts:
        marts.execute("update works set title = 'Renamed'")
    draft.replace(study.snapshot_file)
    after = client.get("api/study")
    assert {work["title"] for work in after.json()["works"]} == {"Renamed"}
    assert after.headers["X-Allude-Build"] != before.headers["X-Allude-Build"]


def test_serve_says_why_it_cannot_start(server, study, tmp_path):
    taken = run_allude("serve", "--study", study.root, "--port", server.server_address[1])
    assert (taken.exit_code, "--port" in taken.output) == (1, True)
    unbuilt = run_allude("serve", "--study", tmp_path / "nothing", "--port", 0)
    assert (unbuilt.exit_code, "allude run" in unbuilt.output) == (1, True)


def test_a_verdict_is_safe_once_answered_though_the_server_is_killed(study, verdict):
    with start_allude("serve", "--study", study.root, "--port", 0, "--reviewer", "Zoë") as process:
        try:
            url = re.search(r"http://\S+", process.stdout.readline())[0]
            httpx.post(f"{url}api/verdict", json=verdict, trust_env=False, timeout=60)
        finally:
            process.kill()
    assert query(study, "select reviewer from reviews") == [{"reviewer": "Zoë"}]
