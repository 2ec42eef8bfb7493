"""What `allude run` says of the statistics, when they are on."""

import textwrap
from typing import Any

from duckdb import DuckDBPyConnection

from warehouse.row_formats import one_line
from warehouse.snapshot import fetch_rows

_MOST_EFFECTS = 8


def statistics_summary(marts: DuckDBPyConnection) -> str | None:
    effects = fetch_rows(marts, "from covariate_effects where measure != 'spread'")
    if not effects:
        return None
    lines = ["Statistics, with 90% intervals:"]
    for effect in effects[:_MOST_EFFECTS]:
        estimates = [
            f"{kind} {_interval(effect, f'{kind}_effect')}"
            for kind in ("raw", "corrected")
            if effect[f"{kind}_effect"] is not None
        ]
        heading = one_line(f"{effect['term']}, {effect['contrast']} ({effect['measure']})")
        lines += [f"  {heading}", f"      {', '.join(estimates)}"]
    if note := effects[0]["note"]:
        lines.append(textwrap.fill(note, 100, initial_indent="  ", subsequent_indent="  "))
    lines.append("  Tables: covariate_effects, corrected_rates, next_steps. Plot: export plot.svg")
    return "\n".join(lines)


def _interval(row: dict[str, Any], column: str) -> str:
    middle, low, high = (row[column + end] for end in ("", "_low", "_high"))
    return f"{middle:.2f} ({low:.2f} to {high:.2f})"
