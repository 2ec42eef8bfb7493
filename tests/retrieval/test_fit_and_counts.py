import csv
import random

import numpy as np
import pyarrow.parquet as pq

from python_udfs.seeds import read_seed
from python_udfs.sources import load_source
from tests.support import make_study, query, run_allude
from warehouse.fitting.examples import Examples
from warehouse.fitting.regression import fit, log_odds
from warehouse.fitting.weights import as_strict_as


def made_up_examples():
    """Noted pairs have more `telling` and less `misleading`; in work 2, `noise` gives them away."""
    chance = np.random.default_rng(1)
    values = np.column_stack([np.ones(6000), chance.normal(size=(6000, 3))])
    works = np.repeat([1, 2], 3000)
    noted = np.arange(0, 6000, 50)
    values[noted, 1:3] += [2.5, -2]
    values[noted[works[noted] == 2], 3] += 4
    names = ["baseline", "telling", "misleading", "noise"]
    return Examples(names, values, works, [np.array([row]) for row in noted], set(), None)


def test_a_fit_learns_what_tells_and_nothing_from_a_work_held_out():
    examples, free = made_up_examples(), {"telling", "misleading", "noise"}
    weights = fit(examples, {"baseline": -3.0}, free, held_out=[2])
    assert weights["telling"] > 1 and weights["noise"] < 0.2
    assert (weights["baseline"], weights["misleading"]) == (-3, 0)
    assert fit(examples, {}, free)["noise"] > 0.5


def test_new_weights_let_as_many_pairs_through_as_the_old():
    examples, old = made_up_examples(), {"baseline": -2.0, "telling": 1.0}
    new = as_strict_as(old, {"baseline": -2.0, "telling": 3.0, "noise": 1.0}, examples, 0.4)
    assert (log_odds(examples, new) > 0.39999).sum() == (log_odds(examples, old) >= 0.4).sum()


def test_fit_saves_weights_that_the_next_run_uses_and_flags_its_rows(tmp_path):
    verses = load_source("kjv", tmp_path).verses.to_pylist()
    chosen = random.Random(1).sample([v for v in verses if v["book"] == "Proverbs"], 30)
    text = "\n\n".join(f"The clerk looked up. {verse['verse_text']}" for verse in chosen)
    study = make_study(tmp_path, {"Miss O'Brien": text})
    with (study.root / "references.csv").open("w", encoding="utf-8", newline="") as file:
        rows = [("Miss O'Brien", verse["verse_text"], verse["verse_ref"]) for verse in chosen]
        csv.writer(file).writerows([("work", "passage", "verses"), *rows])
    assert "has not been built" in run_allude("fit", "--study", study.root).output
    run_allude("run", "--study", study.root)
    shipped = read_seed(study, "score_weights")
    assert query(study, "select fitted from recall_overall") == [{"fitted": 0}]

    result = run_allude("fit", "--study", study.root)
    assert result.exit_code == 0, result.output
    own = read_seed(study, "score_weights")
    assert own != shipped and len(own) == len(shipped)
    run_allude("run", "--study", study.root)
    assert query(study, "select fitted from recall_overall") == [{"fitted": 30}]
    used = query(study, "select weight from score_weights where evidence = 'baseline'")
    assert used == [{"weight": float(own[0]["weight"])}]


def test_counts_add_up_over_batches(tmp_path):
    corpus = tmp_path / "corpus"
    corpus.mkdir()
    (corpus / "a.txt").write_text("The salt of the earth. Salt, and a zebra.")
    (corpus / "b.txt").write_text("They were the salt of the earth.")
    study = make_study(tmp_path / "study", settings={"batch_words": 5})
    result = run_allude("counts", corpus, "--study", study.root)
    assert result.exit_code == 0, result.output
    assert "1 of 2 texts counted" in result.output
    rows = pq.read_table(study.seeds_dir / "reference_counts.parquet").to_pylist()
    counts = {(r["kind"], r["term"]): (r["document_count"], r["occurrence_count"]) for r in rows}
    assert counts["corpus", "words"] == (2, 16)
    assert counts["lemma", "salt"] == (2, 3)
    assert counts["phrase", "salt of the earth"] == (2, 2)
    assert ("lemma", "zebra") not in counts
