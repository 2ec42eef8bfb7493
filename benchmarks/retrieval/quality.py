"""Recall of whole runs of the command."""

import csv
import hashlib
from collections.abc import Sequence
from pathlib import Path

from scipy.special import logit

from benchmarks.retrieval import gold
from python_udfs.seeds import read_seed
from python_udfs.settings import load_settings
from python_udfs.sources import load_source
from python_udfs.study import Study
from warehouse.fitting import weights
from warehouse.fitting.examples import shortlisted_examples
from warehouse.fitting.regression import fit

_HOST_NOVEL = gold.DATA / "novels" / "tale-of-two-cities.txt"


def gold_study(folder: Path, setting: str) -> Study:
    study = folder / f"gold-{setting.replace('=', '-')}"
    inputs = (gold.TEXTS, gold.CONTROLS, "--references", gold.REFERENCES)
    return gold.run(study, *inputs, "--set", setting)


def ranked(folder: Path) -> None:
    gold.print_heading()
    for name, setting in (("ranked", "embedder=local"), ("ranked, no vectors", "embedder=none")):
        study = gold_study(folder, setting)
        _print(name, gold.candidates(study), gold.rated(study))


def paper(folder: Path) -> None:
    gold.print_heading()
    study = gold_study(folder, "method=paper")
    _print("paper", gold.candidates(study), gold.rated(study))


def held_out(folder: Path) -> None:
    """Each work is searched with weights fitted afresh on the other nine."""
    whole = gold_study(folder, "embedder=none")
    examples = shortlisted_examples(whole)
    seed = read_seed(whole, "score_weights")
    shipped, free = weights.seed_weights(seed), weights.free_evidence(seed)
    threshold = logit(load_settings(whole)["moderate_score"])
    numbers = dict(zip(examples.pairs["work_id"].to_pylist(), examples.works, strict=True))
    pairs: list[gold.Row] = []
    findings: list[gold.Row] = []
    for text in sorted(gold.TEXTS.glob("*.txt")):
        number = numbers[hashlib.md5(text.stem.encode()).hexdigest()]
        fitted = fit(examples, shipped | dict.fromkeys(free, 0.0), free, [number])
        study = Study(folder / "held-out" / text.stem)
        weights.write_weights(
            study, seed, weights.as_strict_as(shipped, fitted, examples, threshold)
        )
        gold.run(study.root, text)
        pairs += gold.candidates(study)
        findings += gold.rated(study)
    gold.print_heading()
    gold.print_recall("held out", pairs, f"  found {gold.share_found(findings, gold.labels()):.1%}")


def modern_echoes(folder: Path) -> None:
    """Model-written sentences, spread evenly among the paragraphs of a novel."""
    with (gold.CHECKOUT / "benchmarks" / "modern_echoes.csv").open(encoding="utf-8") as file:
        echoes = list(csv.DictReader(file))
    paragraphs = _HOST_NOVEL.read_text(encoding="utf-8").split("\n\n")
    step = len(paragraphs) // len(echoes)
    bible = load_source("kjv", folder)
    text, labels = "", []
    for number, echo in enumerate(echoes):
        text += "\n\n".join(paragraphs[number * step : (number + 1) * step]) + "\n\n"
        verses = " ".join(f"{a}-{b}" for a, b in bible.parse_reference(echo["verses"]))
        span = {"char_start": len(text), "char_end": len(text) + len(echo["passage"])}
        labels.append(echo | span | {"work": "modern", "verse_ids": verses, "textual": "false"})
        text += echo["passage"] + "\n\n"
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "modern.txt").write_bytes(text.encode())
    study = gold.run(folder / "modern", folder / "modern.txt")
    findings = gold.rated(study)
    for group, score in gold.yardstick()["score"](gold.candidates(study), labels, folder).items():
        if not group.startswith("work"):
            wanted = [label for label in labels if group in ("all", f"kind: {label['kind']}")]
            found = gold.share_found(findings, wanted)
            print(f"{group:22}{score['at_5']:6.0%}{score['at_25']:6.0%}  found {found:.0%}")


def _print(name: str, pairs: Sequence[gold.Row], findings: Sequence[gold.Row]) -> None:
    controls = {path.stem for path in gold.CONTROLS.iterdir()}
    in_controls = sum(finding["work_id"] in controls for finding in findings)
    found = gold.share_found(findings, gold.labels())
    gold.print_recall(name, pairs, f"  found {found:.1%}, with {in_controls} in the controls")
