"""Add up what a run would send."""

import json
from collections.abc import Iterable
from dataclasses import asdict, dataclass, fields, replace
from math import ceil
from pathlib import Path

import pyarrow as pa

from python_udfs.paid.calls import Call
from python_udfs.paid.prices import Price
from python_udfs.study import Study

# Assumed lengths of replies, thinking included. Other stages are taken to use half their cap.
LIKELY_OUTPUT_TOKENS = {
    "screen": 70,
    "analysis": 300,
    "register": 250,
    "confirm": 70,
    "triage": 300,
    "long_context": 8000,
    "literature": 200,
    "probe": 600,
    "probe_writer": 350,
}
_ESTIMATE_SCHEMA = pa.schema(
    [("stage", pa.string()), ("model", pa.string())]
    + [(name, pa.int64()) for name in ("stored", "calls", "input_tokens", "output_tokens")]
    + [(name, pa.float64()) for name in ("usd", "usd_at_output_cap")]
)


def estimate_file(study: Study) -> Path:
    """While this file exists, a study sends nothing, and writes here what it would have sent."""
    return study.work_dir / "estimate.jsonl"


@dataclass
class StageEstimate:
    stage: str
    model: str
    stored: float = 0
    calls: float = 0
    input_tokens: float = 0
    output_tokens: float = 0
    usd: float = 0
    usd_at_output_cap: float = 0


class Estimate:
    def __init__(self, parts: Iterable[StageEstimate] = ()) -> None:
        self._stages: dict[tuple[str, str], StageEstimate] = {}
        for part in parts:
            _add_up(self.of(part.stage, part.model), part)

    @classmethod
    def read(cls, path: Path) -> "Estimate":
        lines = path.read_text(encoding="utf-8").splitlines()
        return cls(StageEstimate(**json.loads(line)) for line in lines)

    def append_to(self, path: Path) -> None:
        with path.open("a", encoding="utf-8") as file:
            file.writelines(json.dumps(asdict(part)) + "\n" for part in self._stages.values())

    def of(self, stage: str, model: str) -> StageEstimate:
        return self._stages.setdefault((stage, model), StageEstimate(stage, model))

    def add(self, call: Call, price: Price, times: float = 1) -> None:
        output_tokens = min(
            LIKELY_OUTPUT_TOKENS.get(call.stage, call.max_tokens / 2), call.max_tokens
        )
        part = self.of(call.stage, call.model)
        part.calls += times
        part.input_tokens += times * call.likely_input_tokens
        part.output_tokens += times * output_tokens
        part.usd += times * price.cost(call.likely_input_tokens, output_tokens)
        part.usd_at_output_cap += times * price.cost(call.likely_input_tokens, call.max_tokens)

    def table(self) -> pa.Table:
        """A row for each stage and model, then the total."""
        total = StageEstimate("total", "")
        parts = [replace(each, calls=ceil(round(each.calls, 6))) for each in self._stages.values()]
        for part in parts:
            _add_up(total, part)
        rows = [
            {name: _rounded(name, value) for name, value in asdict(part).items()}
            for part in [*parts, total]
        ]
        return pa.Table.from_pylist(rows, schema=_ESTIMATE_SCHEMA)


def _add_up(total: StageEstimate, part: StageEstimate) -> None:
    for figure in fields(StageEstimate)[2:]:
        setattr(total, figure.name, getattr(total, figure.name) + getattr(part, figure.name))


def _rounded(name: str, value: str | float) -> str | float:
    if isinstance(value, str):
        return value
    return round(value, 4) if name.startswith("usd") else round(value)
