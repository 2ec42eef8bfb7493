"""The probe's items, as the study's store keeps them."""

import json
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field
from typing import Any

from python_udfs.store import open_store, timestamp
from python_udfs.study import Study

KINDS = ("attested", "unattested", "synthetic", "null")


@dataclass
class Item:
    """These fields are a stored format: add to them only with a default."""

    kind: str
    origin: str  # the work, the file or the model that the passage comes from
    passage: str | None = None  # None until it is written
    brief: str | None = None  # what its writer is asked for
    source_id: str | None = None
    offered_verses: list[int] = field(default_factory=list)  # for its writer to choose from
    expected_ref: str | None = None
    expected_verses: list[int] = field(default_factory=list)
    probe_round: int = 0
    number: int = 0  # among its round's items of its kind
    recipe: str = ""  # a digest of what its round was made from
    answers: dict[str, dict[str, Any]] = field(default_factory=dict)  # by model

    @property
    def label(self) -> str:
        """A1, B1 and so on, as in the paper."""
        return f"{'ABCD'[KINDS.index(self.kind)]}{self.number}"


def stored_items(study: Study) -> list[Item]:
    with open_store(study) as store:
        bodies = store.execute("select body from probe_items order by rowid").fetchall()
    return [Item(**json.loads(body)) for (body,) in bodies]


def save_items(study: Study, items: Iterable[Item]) -> None:
    with open_store(study, create=True) as store:
        store.executemany(
            "insert into probe_items values (?, ?, ?)"
            " on conflict (item_id) do update set body = excluded.body",
            [
                (f"{item.probe_round}-{item.label}", timestamp(), json.dumps(asdict(item)))
                for item in items
            ],
        )
