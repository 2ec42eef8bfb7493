"""What `allude estimate` gives for a corpus the size of Cameron's, under each method.

    python -m benchmarks.judge_costs ../shared/data/novels

Twelve works of equal length, 3.5 million characters in all, are cut from the folder's plain-text
novels. Nothing is sent.
"""

import argparse
import sys
import tempfile
from itertools import chain, islice, zip_longest
from pathlib import Path

from python_udfs.books import read_book
from python_udfs.study import Study
from warehouse.estimate import estimate_study

WORKS, CHARACTERS = 12, 3_500_000
SCENARIOS = (
    {"method": "ranked", "judges": "cascade,register,long_context"},
    {"method": "paper", "judges": "cascade"},
)


def write_works(novels: Path, study: Study) -> None:
    """The opening of each novel, then its next stretch, until there are enough."""
    size = CHARACTERS // WORKS
    texts = [read_book(path).text for path in sorted(novels.glob("*.txt"))]
    parts = [[text[at : at + size] for at in range(0, len(text) - size, size)] for text in texts]
    works = list(islice(filter(None, chain(*zip_longest(*parts))), WORKS))
    if len(works) < WORKS:
        sys.exit(f"{novels} holds too little text.")
    study.books_dir.mkdir()
    for number, text in enumerate(works, start=1):
        (study.books_dir / f"work-{number}.txt").write_text(text, encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("novels", type=Path, help="a folder of plain-text novels")
    novels = parser.parse_args().novels
    with tempfile.TemporaryDirectory() as folder:
        study = Study(Path(folder).resolve())
        write_works(novels, study)
        for changes in SCENARIOS:
            print(changes, estimate_study(study, changes), flush=True)


if __name__ == "__main__":
    main()
