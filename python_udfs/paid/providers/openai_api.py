"""GPT, through Chat Completions."""

from collections.abc import Mapping
from typing import Any

import openai

from python_udfs.paid.calls import Reply, Request
from python_udfs.paid.providers import timeout_seconds
from python_udfs.settings import Settings

_PROBLEMS = {"stop": None, "length": "truncated", "content_filter": "filtered"}


class Client:
    cap_parameter = "max_completion_tokens"

    def __init__(self, key: str, settings: Settings, **options: Any) -> None:
        self._settings = settings
        self._sdk = openai.OpenAI(api_key=key, max_retries=0, **options)

    def complete(
        self,
        model: str,
        request: Request,
        schema: Mapping[str, Any],
        max_tokens: int,
        parameters: Mapping[str, Any],
    ) -> Reply:
        options = {self.cap_parameter: max_tokens, **parameters}
        completion = self._sdk.chat.completions.create(
            model=model,
            messages=[
                {"role": "system", "content": request.instructions},
                {"role": "user", "content": request.material},
            ],
            response_format={
                "type": "json_schema",
                "json_schema": {"name": "reply", "strict": True, "schema": dict(schema)},
            },
            timeout=timeout_seconds(self._settings, max_tokens),
            **options,
        )
        choice, usage = completion.choices[0], completion.usage
        problem = _PROBLEMS.get(choice.finish_reason, "malformed")
        detail = problem and f"finish reason {choice.finish_reason}"
        if choice.message.refusal:
            problem, detail = "refused", choice.message.refusal
        cached = getattr(getattr(usage, "prompt_tokens_details", None), "cached_tokens", None)
        return Reply(
            choice.message.content or "",
            getattr(usage, "prompt_tokens", None),
            getattr(usage, "completion_tokens", None),
            cached or 0,
            problem,
            detail,
        )
