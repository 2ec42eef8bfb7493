"""A server of the user's own that speaks OpenAI's protocol: Ollama, llama.cpp, vLLM."""

import json
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import openai

from python_udfs.paid.calls import Reply, Request
from python_udfs.paid.prompt_text import likely_tokens
from python_udfs.paid.providers import openai_api
from python_udfs.settings import Settings

_USUAL_WINDOWS = [2**power for power in range(10, 19)]
_NEAR_TOKENS = 8


class Client(openai_api.Client):
    cap_parameter = "max_tokens"

    def __init__(self, key: str, settings: Settings) -> None:
        # A proxy or a redirect would carry a private book off the machine.
        direct = openai.DefaultHttpxClient(trust_env=False, follow_redirects=False)
        super().__init__(key, settings, base_url=settings["local_server_url"], http_client=direct)

    def complete(
        self,
        model: str,
        request: Request,
        schema: Mapping[str, Any],
        max_tokens: int,
        parameters: Mapping[str, Any],
    ) -> Reply:
        # Local servers enforce a schema, at best, without showing it to the model.
        told = f"{request.instructions}\nReply with JSON of this schema: {json.dumps(schema)}"
        request = replace(request, instructions=told)
        reply = super().complete(model, request, schema, max_tokens, parameters)
        if _was_cut(reply.input_tokens or 0, likely_tokens(told + request.material)):
            detail = (
                f"the server read only {reply.input_tokens} tokens of the prompt: "
                "raise its context length to local_context_tokens"
            )
            return replace(reply, problem="truncated", detail=detail)
        return reply


def _was_cut(tokens_read: int, tokens_sent: int) -> bool:
    """Ollama drops what overflows its window and says nothing, but the count gives it away."""
    fills_a_window = any(abs(tokens_read - window) <= _NEAR_TOKENS for window in _USUAL_WINDOWS)
    return fills_a_window and tokens_sent > 1.15 * tokens_read
