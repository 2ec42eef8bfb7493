"""A seeded sample of findings in the unlabelled novels, against a model's reading of each."""

import csv
from pathlib import Path

from benchmarks.retrieval import gold

_VERDICTS = Path(__file__).with_name("precision_verdicts.csv")
_SEED = "1611"
_SAMPLE = f"""
    select finding_id, work_id, rating, passage, verse_ref from findings
    where rating != 'Weak'
    qualify row_number() over (partition by rating order by md5('{_SEED}' || finding_id)) <= 50
    order by rating desc, finding_id
"""


def labelled_sample(folder: Path) -> None:
    study = gold.run(folder / "novels", *sorted((gold.DATA / "novels").glob("*.txt")))
    with _VERDICTS.open(encoding="utf-8") as file:
        verdicts = {row["finding_id"]: row["is_real"] == "true" for row in csv.DictReader(file)}
    sample = gold.rows(study, _SAMPLE)
    for rating in ("Strong", "Moderate"):
        ids = [row["finding_id"] for row in sample if row["rating"] == rating]
        read = [verdicts[finding_id] for finding_id in ids if finding_id in verdicts]
        print(f"{rating}: {sum(read)} real of {len(read)} read, model-labelled")
    for row in sample:
        if row["finding_id"] not in verdicts:
            print("Not read:", *(" ".join(cell.split()) for cell in row.values()), sep="  ")
