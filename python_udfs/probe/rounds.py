"""One round of the probe: settle its items, have them written, and put them to the models."""

import random
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from python_udfs.errors import AlludeError
from python_udfs.paid.calls import key_of
from python_udfs.paid.estimates import Estimate
from python_udfs.paid.preflight import check_stages
from python_udfs.paid.session import open_session
from python_udfs.probe.asking import ask_models
from python_udfs.probe.item_files import read_items
from python_udfs.probe.items import KINDS, Item, save_items, stored_items
from python_udfs.probe.writing import commission, write_items
from python_udfs.progress import warn
from python_udfs.settings import Settings
from python_udfs.sources import Source, load_source
from python_udfs.study import Study

_WRITTEN_KINDS = ("synthetic", "null")


@dataclass(frozen=True)
class Material:
    """What a study gives a new round: items of its own, and samples of its prose."""

    items: list[Item]
    samples: list[str]


def run_round(
    study: Study,
    settings: Settings,
    draw_material: Callable[[int], Material],
    items_file: Path | None = None,
    fresh: bool = False,
    estimate_only: bool = False,
) -> tuple[int, Estimate]:
    """The round's number. The latest round goes on, unless it was made from something else."""
    loaded = [load_source(spec, study.root) for spec in settings["source"]]
    sources = {source.source_id: source for source in loaded}
    supplied = read_items(items_file, loaded) if items_file else []
    writers = [] if supplied else settings["probe_writer_model"]
    recipe = key_of(
        [(item.kind, item.passage, item.expected_verses) for item in supplied],
        writers,
        list(sources),
        settings["probe_items_per_kind"],
    )
    _check_writers(writers, settings["probe_model"])
    check_stages(study, settings, ["probe_writer", "probe"][not writers :], estimate_only)

    stored = stored_items(study)
    number = max((item.probe_round for item in stored), default=0)
    items = [item for item in stored if item.probe_round == number and item.recipe == recipe]
    if fresh or not items:
        number += 1
        material = draw_material(number)
        items = _new_items(material, supplied, writers, sources, settings["probe_items_per_kind"])
        counts: Counter[str] = Counter()
        for item in items:
            counts[item.kind] += 1
            item.probe_round, item.number, item.recipe = number, counts[item.kind], recipe
        for kind in KINDS:
            if not counts[kind]:
                warn(f"This round has no {kind} items: see docs/scholarship.md.")

    with open_session(study, settings, estimate_only) as session:
        if not estimate_only:
            save_items(study, items)  # first, or a stopped run would commission them anew
        write_items(session, items, sources)
        ask_models(session, items)
    if not estimate_only:
        save_items(study, items)
    return number, session.estimate


def _check_writers(writers: Sequence[str], readers: Sequence[str]) -> None:
    for writer in writers:
        if writer in readers:
            raise AlludeError(
                f"{writer} cannot both write the probe's items and read them. Change "
                "probe_writer_model or probe_model, or supply the items with --items."
            )


def _new_items(
    material: Material,
    supplied: list[Item],
    writers: Sequence[str],
    sources: Mapping[str, Source],
    per_kind: int,
) -> list[Item]:
    supplied_kinds = {item.kind for item in supplied}
    items = [item for item in material.items if item.kind not in supplied_kinds] + supplied
    if not writers:
        return items
    if not material.samples:
        raise AlludeError("The study has no book whose prose the new items could imitate.")
    draw = random.SystemRandom()
    return items + [
        commission(
            kind,
            writers[number % len(writers)],
            draw.choice(material.samples),
            draw.choice(list(sources.values())),
            draw,
        )
        for kind in _WRITTEN_KINDS
        for number in range(per_kind)
    ]
