"""The providers' keys and clients. An SDK is imported when its first call is due."""

import importlib
import os
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from python_udfs.errors import AlludeError
from python_udfs.paid.calls import CallError, Reply, Request
from python_udfs.paid.providers.faults import as_call_error, one_line
from python_udfs.settings import Settings

LLM_PROVIDERS = ("anthropic", "openai", "google", "local")
_KEY_VARIABLES = {
    "anthropic": ("ANTHROPIC_API_KEY",),
    "openai": ("OPENAI_API_KEY",),
    "google": ("GOOGLE_API_KEY", "GEMINI_API_KEY"),  # in the order of Google's SDK
    "voyage": ("VOYAGE_API_KEY",),
    "local": ("LOCAL_SERVER_API_KEY",),
}
_PACKAGES = {"google": "google-genai", "local": "openai", "voyage": "voyageai"}
_TOKENS_PER_TIMEOUT = 8192
_NO_KEY = "no-key-needed"
_ROOM_FOR_DEEP_THOUGHT = 8192  # Gemini's thinking comes out of the reply's cap


def api_key(model: str) -> str:
    provider = model.partition("/")[0]
    for variable in _KEY_VARIABLES[provider]:
        if key := os.environ.get(variable, "").strip():
            if not (key.isascii() and key.isprintable()):
                raise AlludeError(f"{variable} holds characters that no key has. Copy it again.")
            return key
    if provider == "local":
        return _NO_KEY
    raise AlludeError(
        f"{model} needs a key: set {_KEY_VARIABLES[provider][-1]} in the environment."
    )


def parameters(model: str, max_tokens: int) -> dict[str, Any]:
    """Temperature 0 where it is accepted: Anthropic refuses it and Gemini advises against it."""
    if model.startswith("local/"):
        return {"temperature": 0}
    if model == "openai/gpt-5.4":
        return {"reasoning_effort": "none", "temperature": 0}
    if model.startswith("google/gemini-3") and max_tokens < _ROOM_FOR_DEEP_THOUGHT:
        return {"thinking_config": {"thinking_level": "low"}}
    return {}


def timeout_seconds(settings: Settings, max_tokens: int) -> float:
    """Longer for a long reply, since a call that is given up on is still paid for."""
    return settings["request_timeout_seconds"] * max(1, max_tokens / _TOKENS_PER_TIMEOUT)


class Clients:
    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._clients: dict[str, Any] = {}

    def connect(self, model: str) -> Any:
        provider = model.partition("/")[0]
        if provider not in self._clients:
            key = api_key(model)
            try:
                module = importlib.import_module(f"{__name__}.{provider}_api")
            except ImportError as error:
                package = _PACKAGES.get(provider, provider)
                raise AlludeError(f"{model} needs `pip install {package}` ({error}).") from None
            self._clients[provider] = module.Client(key, self._settings)
        return self._clients[provider]

    def complete(
        self,
        model: str,
        request: Request,
        schema: Mapping[str, Any],
        max_tokens: int,
        parameters: Mapping[str, Any],
    ) -> Reply:
        return self.call(
            model,
            lambda client, name: client.complete(name, request, schema, max_tokens, parameters),
        )

    def call(self, model: str, send: Callable[[Any, str], Reply]) -> Reply:
        """Whatever the SDK raises becomes a CallError, and no message keeps the key."""
        provider, _, name = model.partition("/")
        client, key = self.connect(model), api_key(model)
        try:
            reply = send(client, name)
        except Exception as error:
            variables = _KEY_VARIABLES[provider]
            variable = next((v for v in variables if os.environ.get(v)), variables[-1])
            fault = as_call_error(error, variable)
            detail = one_line(fault.detail, key)
            raise CallError(fault.outcome, detail, fault.retry_after, fault.may_be_billed) from None
        return replace(reply, detail=reply.detail and one_line(reply.detail, key))
