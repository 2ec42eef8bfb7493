"""Print every figure of docs/benchmarks.md, or those of the parts named.

python -m benchmarks.retrieval [PART]... [--folder DIR]
"""

import argparse
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.retrieval import ablation, gold, peer, precision, quality, speed

PARTS = {
    "ranked": quality.ranked,
    "held-out": quality.held_out,
    "paper": quality.paper,
    "text-matcher": peer.text_matcher,
    "ablation": ablation.by_channel,
    "modern": quality.modern_echoes,
    "precision": precision.labelled_sample,
    "speed": speed.moby_dick,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=", ".join(PARTS))
    parser.add_argument("--folder", type=Path, help="keep the studies here, and reuse them")
    options = parser.parse_args()
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"no part is named {', '.join(unknown)}")
    if not gold.DATA.is_dir():
        sys.exit(f"Skipped: the research data is not in {gold.DATA}.")
    with TemporaryDirectory() as scratch:
        folder = (options.folder or Path(scratch)).resolve()
        for part in options.parts or PARTS:
            print(f"\n## {part}", flush=True)
            PARTS[part](folder)


main()
