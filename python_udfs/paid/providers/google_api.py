"""Gemini, through generateContent."""

import math
from collections.abc import Mapping
from typing import Any

from google import genai
from google.genai import errors, types

from python_udfs.paid.calls import Reply, Request
from python_udfs.paid.providers import timeout_seconds
from python_udfs.settings import Settings

_BLOCKED = (
    *("SAFETY", "BLOCKLIST", "PROHIBITED_CONTENT", "SPII", "LANGUAGE", "ESCALATION"),
    *("MODEL_ARMOR", "PUP_LIMITED_DISABLED"),
)
_PROBLEMS = {
    "STOP": None,
    "MAX_TOKENS": "truncated",
    "CONTINUATION": "truncated",
    "RECITATION": "recitation",
} | dict.fromkeys(_BLOCKED, "filtered")


class Client:
    def __init__(self, key: str, settings: Settings) -> None:
        self._settings = settings
        self._sdk = genai.Client(api_key=key, vertexai=False)

    def complete(
        self,
        model: str,
        request: Request,
        schema: Mapping[str, Any],
        max_tokens: int,
        parameters: Mapping[str, Any],
    ) -> Reply:
        timeout_ms = math.ceil(timeout_seconds(self._settings, max_tokens) * 1000)
        config = types.GenerateContentConfig(
            http_options=types.HttpOptions(timeout=timeout_ms),
            system_instruction=request.instructions,
            response_mime_type="application/json",
            response_json_schema=dict(schema),
            max_output_tokens=max_tokens,
            # Or the SDK would send, and pay for, the whole prompt again without limit.
            automatic_continuation=False,
            automatic_function_calling=types.AutomaticFunctionCallingConfig(disable=True),
            **parameters,
        )
        generate = self._sdk.models.generate_content
        try:
            response = generate(model=model, contents=request.material, config=config)
        except errors.ClientError as error:
            if error.code != 404:
                raise
            # A preview may be served by the beta version alone.
            config.http_options = types.HttpOptions(timeout=timeout_ms, api_version="v1beta")
            response = generate(model=model, contents=request.material, config=config)
        problem, detail = _problem(response)
        usage = response.usage_metadata or types.GenerateContentResponseUsageMetadata()
        return Reply(
            response.text or "",
            usage.prompt_token_count,
            (usage.candidates_token_count or 0) + (usage.thoughts_token_count or 0),
            usage.cached_content_token_count or 0,
            problem,
            detail,
        )


def _problem(response: types.GenerateContentResponse) -> tuple[str | None, str | None]:
    if not response.candidates:
        blocked = getattr(response.prompt_feedback, "block_reason", None)
        if blocked:
            return "filtered", f"prompt blocked: {blocked.value}"
        return "malformed", "the reply was empty"
    reason = getattr(response.candidates[0].finish_reason, "value", "missing")
    problem = _PROBLEMS.get(reason, "malformed")
    return problem, problem and f"finish reason {reason}"
