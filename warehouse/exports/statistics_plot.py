"""The statistics as an SVG or PNG figure: each effect and each work's rate, raw and corrected."""

import textwrap
import warnings
from pathlib import Path
from typing import Any

from python_udfs.errors import AlludeError
from python_udfs.statistics.preflight import require_extra
from python_udfs.study import Study
from warehouse.files import replacing
from warehouse.snapshot import fetch_rows, open_marts

Row = dict[str, Any]

MOST_NAMED_WORKS = 40
_INCHES_PER_ROW = 0.32
# Told apart by shape as well as colour, for print and for colour-blind readers.
_SERIES: dict[str, dict[str, Any]] = {
    "raw": {"color": "#767676", "marker": "o", "markerfacecolor": "white"},
    "corrected": {"color": "#0b5394", "marker": "s"},
}
_STYLE: Any = {
    "svg.fonttype": "none",  # text stays text
    "svg.hashsalt": "allude",  # the same figure gives the same file
    "text.parse_math": False,  # a $ in a title is a dollar
    "font.size": 9,
    "axes.titlelocation": "left",
    "axes.titleweight": "bold",
    "axes.spines.top": False,
    "axes.spines.right": False,
}


def export_statistics_plot(study: Study, path: Path) -> None:
    with open_marts(study) as marts:
        rates, effects = (
            fetch_rows(marts, query)
            for query in (
                "select * from corrected_rates where not is_negative_control",
                "select * from covariate_effects where measure = 'rate ratio'",
            )
        )
    if not rates:
        raise AlludeError(
            f"{path}: the study has no statistics to plot. "
            "Build them with `allude run --set statistics=true`."
        )
    with replacing(path) as draft:
        draw_statistics(rates, effects, draft)


def draw_statistics(rates: list[Row], effects: list[Row], path: Path) -> None:
    require_extra("matplotlib", "The plot")
    from matplotlib import style
    from matplotlib.figure import Figure

    are_named = len(rates) <= MOST_NAMED_WORKS
    heights = [_INCHES_PER_ROW * (len(effects) + 1)] * bool(effects)
    heights.append(_INCHES_PER_ROW * (len(rates) + 1) if are_named else 4)
    with style.context(["default", _STYLE]), warnings.catch_warnings():
        # In an SVG the viewer's own fonts draw the text; in a PNG the gap is plain to see.
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure = Figure(figsize=(8, sum(heights) + 0.8 * len(heights) + 0.9), layout="constrained")
        panels = figure.subplots(len(heights), squeeze=False, height_ratios=heights)[:, 0]
        if effects:
            _draw_effects(panels[0], effects)
        (_draw_named_rates if are_named else _draw_library_rates)(panels[-1], rates)
        figure.legend(
            *panels[-1].get_legend_handles_labels(),
            loc="outside upper right",
            ncols=2,
            frameon=False,
        )
        figure.supxlabel(textwrap.fill(_caption(rates[0]), 120), x=0.01, ha="left", fontsize=8)
        figure.savefig(path, dpi=200, metadata={"Date": None, "Title": "Rates of allusion"})


def _draw_effects(panel: Any, effects: list[Row]) -> None:
    from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullLocator

    panel.axvline(1, color="black", linewidth=0.6)
    _draw_intervals(panel, effects, "effect", [f"{e['term']}: {e['contrast']}" for e in effects])
    panel.set(title="Effects", xlabel="Rate ratio (1 is no effect)", xscale="log")
    low, high = panel.get_xlim()
    # Each choice of ticks has one at 1.
    if high / low < 4:
        panel.xaxis.set_major_locator(MaxNLocator(7, steps=[1, 2, 5, 10]))
    elif high / low < 1000:
        panel.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    panel.xaxis.set_minor_locator(NullLocator())
    panel.xaxis.set_major_formatter(FuncFormatter(lambda ratio, _: f"{ratio:g}"))


def _draw_named_rates(panel: Any, rates: list[Row]) -> None:
    names = [_shortened(r["title"], 42) + (f" ({r['year']})" if r["year"] else "") for r in rates]
    _draw_intervals(panel, rates, "rate", names)
    panel.set(title="Works", xlabel="Allusions per 10,000 words")
    panel.set_xlim(left=0)


def _draw_library_rates(panel: Any, rates: list[Row]) -> None:
    """Too many works to name: by year where each has one, or else from least to most."""
    is_dated = all(rate["year"] is not None for rate in rates)
    if not is_dated:
        rates = sorted(rates, key=lambda rate: rate["corrected_rate"] or rate["raw_rate"])
    places = [rate["year"] for rate in rates] if is_dated else range(1, len(rates) + 1)
    for series, look in _shown_series(rates, "rate").items():
        middle, low, high = _estimates(rates, f"{series}_rate")
        panel.vlines(places, low, high, color=look["color"], linewidth=0.5, alpha=0.2)
        panel.plot(places, middle, linestyle="", markersize=2.5, label=series.title(), **look)
    panel.set_yscale("symlog", linthresh=1, linscale=0.5)
    panel.yaxis.set_major_formatter("{x:g}")
    panel.set(title=f"{len(rates):,} works", ylabel="Allusions per 10,000 words", ylim=(0, None))
    panel.set_xlabel("Year" if is_dated else "Works, in order of rate")


def _draw_intervals(panel: Any, rows: list[Row], measure: str, names: list[str]) -> None:
    shown = _shown_series(rows, measure)
    for number, (series, look) in enumerate(shown.items()):
        places = [row + 0.34 * (number - (len(shown) - 1) / 2) for row in range(len(rows))]
        middle, low, high = _estimates(rows, f"{series}_{measure}")
        panel.hlines(places, low, high, color=look["color"], linewidth=1.2)
        panel.plot(
            middle, places, linestyle="", markersize=4, clip_on=False, label=series.title(), **look
        )
    panel.set_yticks(range(len(rows)), [_shortened(name, 52) for name in names])
    panel.set_ylim(len(rows) - 0.4, -0.6)
    panel.grid(axis="x", color="#e6e6e6")


def _shown_series(rows: list[Row], measure: str) -> dict[str, dict[str, Any]]:
    return {s: look for s, look in _SERIES.items() if rows[0][f"{s}_{measure}"] is not None}


def _estimates(rows: list[Row], column: str) -> list[list[float]]:
    return [[row[column + end] for row in rows] for end in ("", "_low", "_high")]


def _caption(rate: Row) -> str:
    corrected = "" if rate["correction"] == "none" else f" Corrected for {rate['correction']}."
    return f"Lines are 90% intervals.{corrected} {rate['note'] or ''}"


def _shortened(text: str, width: int) -> str:
    """On one line, without the control characters that XML forbids."""
    line = " ".join("".join(c if c.isprintable() else " " for c in text).split())
    return line if len(line) <= width else line[: width - 1] + "…"
