"""Claude, through the Messages API."""

from collections.abc import Mapping
from typing import Any

import anthropic

from python_udfs.paid.calls import Reply, Request
from python_udfs.paid.providers import timeout_seconds
from python_udfs.settings import Settings

_PROBLEMS = {
    "end_turn": None,
    "stop_sequence": None,
    "max_tokens": "truncated",
    "model_context_window_exceeded": "truncated",
    "refusal": "refused",
}


class Client:
    def __init__(self, key: str, settings: Settings) -> None:
        self._settings = settings
        self._sdk = anthropic.Anthropic(api_key=key, max_retries=0)

    def complete(
        self,
        model: str,
        request: Request,
        schema: Mapping[str, Any],
        max_tokens: int,
        parameters: Mapping[str, Any],
    ) -> Reply:
        # Not `parse`, which hides the stop reason and the usage of a reply it cannot read.
        message = self._sdk.messages.create(
            model=model,
            max_tokens=max_tokens,
            system=request.instructions,
            messages=[{"role": "user", "content": request.material}],
            output_config={"format": {"type": "json_schema", "schema": dict(schema)}},
            timeout=timeout_seconds(self._settings, max_tokens),
            **parameters,
        )
        problem = _PROBLEMS.get(str(message.stop_reason), "malformed")
        return Reply(
            "".join(block.text for block in message.content or () if block.type == "text"),
            getattr(message.usage, "input_tokens", None),
            getattr(message.usage, "output_tokens", None),
            problem=problem,
            detail=problem and f"stop reason {message.stop_reason}",
        )
