"""How near each stage comes to the rate that its workers allow, when a reply takes 200 ms.

    python -m benchmarks.judge_throughput

The tracks run with their default workers, the real SDKs and a store on disk. The server is the
tests' own, in a second process. All time is charged to the stage whose reply comes next, so
writing prompts, storing replies and waiting at the end of a batch count against it.
"""

import multiprocessing
import os
import random
import tempfile
import time
import zlib
from collections import Counter
from multiprocessing.connection import Connection
from pathlib import Path

from python_udfs.judging.cascade import read_cascade
from python_udfs.judging.long_context import read_long_context
from python_udfs.judging.panel import Panel
from python_udfs.judging.readings import Passage
from python_udfs.judging.register import read_register
from python_udfs.judging.source_text import SourceText
from python_udfs.paid.session import open_session
from python_udfs.paid.stages import TRACK_STAGES, stage_models
from python_udfs.settings import Settings, load_settings
from python_udfs.sources import load_source
from python_udfs.study import Study
from tests.judges import scripted
from tests.loopback.providers import Asked, Providers

REPLY_SECONDS = 0.2
PAIRS, CHUNKS, WHOLE_WORKS = 2000, 1500, 5
CHUNK_CHARS, WORK_CHARS = 5500, 300_000
STAGES = [stage for stages in TRACK_STAGES.values() for stage in stages]


def scripted_reply(asked: Asked, stage: str) -> object:
    """A tenth of the pairs pass the screen, and a third of the flags are confirmed."""
    chance = zlib.crc32(asked.material.encode())
    if stage in ("screen", "confirm"):
        passes = chance % (10 if stage == "screen" else 3) == 0
        return scripted.screening("Strong" if passes else "None")
    if stage == "long_context":
        return scripted.nothing_found(asked)
    longest = max(asked.tagged("work").splitlines(), key=len)
    label, *words = longest.split()[:7]
    line = {"work_line": int(label[1:-1])}
    if stage == "register":
        return {"flags": [scripted.flag(" ".join(words), "Job 1:21") | line]}
    return scripted.analysis(scripted.finding(" ".join(words), "Job 1:21") | line)


def serve(pipe: Connection) -> None:
    replies: list[tuple[float, str]] = []

    def respond(asked: Asked) -> object:
        due = asked.arrived_at + REPLY_SECONDS
        stage = scripted.stage_of(asked)
        if stage not in STAGES:
            stage = "long_context"
        elif stage == "analysis" and any(seen == "register" for _, seen in replies[::50]):
            stage = "triage"
        reply = scripted_reply(asked, stage)
        time.sleep(max(0, due - time.monotonic()))
        replies.append((time.monotonic(), stage))
        return reply

    with Providers(respond) as providers:
        pipe.send(providers.env)
        pipe.recv()
        pipe.send(sorted(replies))


def run_tracks(study: Study, settings: Settings) -> None:
    source = SourceText(load_source("kjv", study.root))
    dice = random.Random(1)
    text = " ".join(dice.choices(source.texts, k=CHUNKS * CHUNK_CHARS // 120))
    pairs = [
        Passage("novel", (at, at + 150), "kjv", tuple((v, v) for v in dice.sample(source.ids, 3)))
        for at in range(0, PAIRS * 200, 200)
    ]
    chunks = [
        Passage("novel", (at, at + CHUNK_CHARS), "kjv")
        for at in range(0, CHUNKS * CHUNK_CHARS, CHUNK_CHARS)
    ]
    with open_session(study, settings) as session:
        for stage in STAGES:  # importing an SDK is paid once a run
            session.clients.connect(stage_models(settings, stage)[0])
        panel = Panel(session, {"novel": text}, {"kjv": source})
        list(read_cascade(panel, pairs))
        list(read_register(panel, chunks))
        for at in range(0, WHOLE_WORKS * WORK_CHARS, WORK_CHARS):
            read_long_context(panel, Passage("novel", (at, at + WORK_CHARS), "kjv"), [], [])


def main() -> None:
    pipe, servers_end = multiprocessing.Pipe()
    multiprocessing.Process(target=serve, args=(servers_end,), daemon=True).start()
    os.environ.update(pipe.recv())
    with tempfile.TemporaryDirectory() as folder:
        study = Study(Path(folder))
        settings = load_settings(study, {"budget_usd": 1000})
        run_tracks(study, settings)
    pipe.send("finished")
    replies = pipe.recv()
    calls = Counter(stage for _, stage in replies)
    seconds = dict.fromkeys(STAGES, 0.0)
    previous = replies[0][0] - REPLY_SECONDS
    for moment, stage in replies:
        seconds[stage] += moment - previous
        previous = moment
    print("| Stage | Workers | Calls | Calls a second | Share of the workers' rate |")
    print("|---|---|---|---|---|")
    for stage in STAGES:
        workers, rate = settings[f"{stage}_workers"], calls[stage] / seconds[stage]
        share = rate * REPLY_SECONDS / workers
        print(f"| {stage} | {workers} | {calls[stage]:,} | {rate:.1f} | {share:.0%} |")


if __name__ == "__main__":
    main()
