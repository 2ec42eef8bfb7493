"""What a model costs and how much it can read, from the seed of prices."""

import ipaddress
import math
from dataclasses import dataclass
from typing import Any
from urllib.parse import urlsplit

from python_udfs.errors import AlludeError
from python_udfs.seeds import read_seed
from python_udfs.settings import Settings
from python_udfs.study import Study

_MILLION = 1_000_000
_UNSTATED_CONTEXT_TOKENS = 128_000


@dataclass(frozen=True)
class Price:
    """Dollars per million tokens. The long rates hold for prompts over `long_prompt_tokens`."""

    input_usd: float = 0.0
    cached_input_usd: float = 0.0
    output_usd: float = 0.0
    long_prompt_tokens: float = math.inf
    long_input_usd: float = 0.0
    long_output_usd: float = 0.0
    context_tokens: int = _UNSTATED_CONTEXT_TOKENS
    most_billed_tokens: float = math.inf  # a provider refuses a longer prompt without charge

    @property
    def is_free(self) -> bool:
        return not (
            self.input_usd or self.output_usd or self.long_input_usd or self.long_output_usd
        )

    def cost(self, input_tokens: float, output_tokens: float, cached_tokens: int = 0) -> float:
        is_long = input_tokens > self.long_prompt_tokens
        input_usd = self.long_input_usd if is_long else self.input_usd
        output_usd = self.long_output_usd if is_long else self.output_usd
        cached_share = min(self.cached_input_usd / self.input_usd, 1) if self.input_usd else 1
        billed_input = input_tokens - min(cached_tokens, input_tokens) * (1 - cached_share)
        return (billed_input * input_usd + output_tokens * output_usd) / _MILLION


class PriceList:
    def __init__(self, study: Study, settings: Settings) -> None:
        self._file = study.seeds_dir / "prices.csv"
        self._rows = {str(row["model"]).strip(): row for row in read_seed(study, "prices")}
        self._settings = settings
        self._prices: dict[str, Price] = {}

    def of(self, model: str) -> Price:
        if model not in self._prices:
            self._prices[model] = self._look_up(model)
        return self._prices[model]

    def _look_up(self, model: str) -> Price:
        is_local = model.startswith("local/")
        context = self._settings["local_context_tokens"] if is_local else _UNSTATED_CONTEXT_TOKENS
        if model in self._rows:
            return self._read(self._rows[model], context)
        if is_local and _is_on_own_network(self._settings["local_server_url"]):
            return Price(context_tokens=context)
        provider = model.partition("/")[0]
        known = ", ".join(name for name in self._rows if name.startswith(f"{provider}/"))
        raise AlludeError(
            f"{model} has no price, so the budget could not be kept. Check the name"
            f"{f' (priced: {known})' if known else ''}, or give it a row in {self._file}."
        )

    def _read(self, row: dict[str, Any], context_tokens: int) -> Price:
        def number(column: str, default: float | None = None) -> float:
            written = "" if row.get(column) is None else str(row[column]).strip()
            if not written and default is not None:
                return default
            try:
                if 0 <= (value := float(written)) < math.inf:
                    return value
            except ValueError:
                pass
            raise AlludeError(
                f"{self._file}: {column} of {row['model']} must be a number from 0 up, "
                f"not {written!r}."
            )

        input_usd, output_usd = number("input_usd"), number("output_usd")
        return Price(
            input_usd,
            number("cached_input_usd", input_usd),
            output_usd,
            number("long_prompt_tokens", math.inf),
            # Never below the short rates, or a longer prompt would not be the worse case.
            max(number("long_input_usd", input_usd), input_usd),
            max(number("long_output_usd", output_usd), output_usd),
            int(number("context_tokens", context_tokens)),
            number("context_tokens", math.inf),
        )


def _is_on_own_network(url: str) -> bool:
    """A server elsewhere may be a paid service that speaks the same protocol."""
    host = urlsplit(url).hostname or ""
    try:
        return not ipaddress.ip_address(host).is_global
    except ValueError:
        return "." not in host or host.endswith((".local", ".lan", ".internal"))
