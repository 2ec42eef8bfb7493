"""Time a library: a build that is killed half-way and resumed, one more book, and no change.

python benchmarks/library_scale.py [--files N] [--workers N]
"""

import argparse
import os
import re
import subprocess
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import psutil

from python_udfs.study import Study
from warehouse.snapshot import open_marts

CHECKOUT = Path(__file__).resolve().parents[1]
DATA = CHECKOUT.parent / "shared" / "data"
PROGRESS = re.compile(r"([\d,]+) of ([\d,]+) works searched")


def measure(label: str, *arguments: object, kill_half_way: bool = False) -> float:
    """Run `allude run`, print its time and peak memory, and return the seconds."""
    command = [sys.executable, str(CHECKOUT / "cli.py"), "run", *map(str, arguments)]
    started, cpu_before = time.monotonic(), os.times()
    process = subprocess.Popen(
        command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, encoding="utf-8"
    )
    sizes = [0]
    threading.Thread(target=_watch_memory, args=(process, sizes), daemon=True).start()
    was_killed = False
    for line in process.stderr or ():
        print(f"    {line}", end="", file=sys.stderr)
        if kill_half_way and not was_killed and (counts := PROGRESS.search(line)):
            done, total = (int(count.replace(",", "")) for count in counts.groups())
            if was_killed := total > done >= total / 2:
                time.sleep(5)  # into the next batch
                process.kill()
    if process.wait() and not was_killed:
        sys.exit(f"{label}: allude failed")
    seconds = time.monotonic() - started
    cpu = sum(os.times()[2:4]) - sum(cpu_before[2:4])
    print(f"{label:<28}{seconds:8.0f} s{cpu:8.0f} CPU-s{max(sizes) / 1e9:7.2f} GB", flush=True)
    return seconds


def _watch_memory(process: subprocess.Popen, sizes: list[int]) -> None:
    with suppress(psutil.Error):
        watched = psutil.Process(process.pid)
        while process.returncode is None:
            sizes.append(watched.memory_info().rss)
            time.sleep(0.05)


@contextmanager
def cluster_flags(workers: int) -> Iterator[list[str]]:
    if not workers:
        yield []
        return
    from distributed import LocalCluster

    with LocalCluster(
        host="127.0.0.1", n_workers=workers, threads_per_worker=1, dashboard_address="127.0.0.1:0"
    ) as cluster:
        yield ["--cluster", cluster.scheduler_address]


def print_totals(study: Study, seconds: float) -> None:
    with open_marts(study) as marts:
        [(works, words, findings)] = marts.execute(
            "select count(*), sum(word_count), (select count(*) from findings) from works"
        ).fetchall()
    print(f"{works:,} works, {words:,} words, {findings:,} findings in {seconds:.0f} s")
    print(f"{seconds / words * 1e6:.1f} s for each million words")
    for file in (study.warehouse_file, study.snapshot_file):
        size = file.stat().st_size
        print(f"{file.name}: {size / 1e6:,.0f} MB, {size / words:.1f} bytes a word")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--corpus", type=Path, default=DATA / "reference_corpus")
    parser.add_argument("--book", type=Path, default=DATA / "gold" / "texts" / "hard-times.txt")
    parser.add_argument("--files", type=int, help="use only this many of the corpus's files")
    parser.add_argument("--workers", type=int, default=0, help="search on a Dask cluster here")
    parser.add_argument("--study", type=Path, help="a new folder in which to keep the study")
    options = parser.parse_args()
    if not options.corpus.is_dir():
        sys.exit(f"There is no corpus in {options.corpus}. Name one with --corpus.")
    files = sorted(options.corpus.iterdir())[: options.files]

    with TemporaryDirectory() as scratch, cluster_flags(options.workers) as cluster:
        study = Study((options.study or Path(scratch)).resolve())
        flags = ["--study", study.root, "--set", "embedder=none"]
        seconds = measure("Until killed half-way", *files, *flags, *cluster, kill_half_way=True)
        seconds += measure("Resumed to the end", *flags, *cluster)
        print_totals(study, seconds)
        measure("One more book", options.book, *flags)
        measure("Nothing changed", *flags)


if __name__ == "__main__":
    main()
