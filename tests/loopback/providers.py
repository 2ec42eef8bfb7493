"""Anthropic, OpenAI, Gemini, Voyage and a local server, as their SDKs meet them.

with Providers(lambda asked: {"rating": "None"}) as providers:
    ...  # put providers.env in the environment, and providers.settings in the study
"""

import json
import re
import threading
import zlib
from dataclasses import dataclass

from tests.loopback.server import HttpReply, LoopbackServer

KEY = "loopback-key-0123456789"
VECTOR_WIDTH = 64
_VOYAGE_BATCH_TOKENS = {"voyage-4": 320_000, "voyage-4-large": 120_000}


@dataclass
class Asked:
    provider: str
    model: str
    body: dict
    headers: dict
    path: str
    arrived_at: float
    instructions: str = ""
    material: str = ""
    schema: dict | None = None
    max_tokens: int = 0

    @property
    def tokens(self):
        return len((self.instructions + self.material).encode()) // 4

    def tagged(self, name):
        """The text that the prompt sets in tags of this name, or None."""
        found = re.search(rf"<({name}-[0-9a-f]+)>\n(.*?)\n</\1>", self.material, re.DOTALL)
        return found and found[2]


@dataclass
class Says:
    """A reply in the provider's own form. A bare dict or string stands for Says(it)."""

    content: object = ""
    stop: str = "done"  # or truncated, refused, filtered, recitation
    input_tokens: int | None = None
    output_tokens: int | None = None


def http_error(status, message="Something went wrong.", **headers):
    error = {"type": "error", "code": status, "message": message}
    headers = {name.replace("_", "-"): value for name, value in headers.items()}
    return HttpReply({"error": error, "detail": message}, status, headers)


class Providers(LoopbackServer):
    """`respond(Asked)` gives a dict, a string, Says or an HttpReply; for Voyage, None will do."""

    def __init__(self, respond=lambda asked: None):
        super().__init__(self._handle)
        self.respond = respond
        self.asked = []
        self.most_at_once = 0
        self._at_once = 0
        self._lock = threading.Lock()
        self.addresses = {
            "ANTHROPIC_BASE_URL": f"{self.url}/anthropic",
            "OPENAI_BASE_URL": f"{self.url}/openai/v1",
            "GOOGLE_GEMINI_BASE_URL": f"{self.url}/google",
            "VOYAGE_BASE_URL": f"{self.url}/voyage/v1",
            "NO_PROXY": "127.0.0.1",
        }
        names = ("ANTHROPIC", "OPENAI", "GEMINI", "GOOGLE", "VOYAGE")
        self.env = self.addresses | {f"{name}_API_KEY": KEY for name in names}
        self.env_without_keys = self.addresses | {f"{name}_API_KEY": "" for name in names}
        self.settings = {"local_server_url": f"{self.url}/local/v1"}

    def _handle(self, request):
        asked = _read(request)
        with self._lock:
            self.asked.append(asked)
            self._at_once += 1
            self.most_at_once = max(self.most_at_once, self._at_once)
        try:
            reply = _objection(asked) or self.respond(asked)
        finally:
            with self._lock:
                self._at_once -= 1
        if isinstance(reply, HttpReply):
            return reply
        if asked.provider == "voyage":
            vectors = [{"embedding": _bag_of_words(text)} for text in asked.body["input"]]
            return HttpReply({"data": vectors, "usage": {"total_tokens": asked.tokens}})
        says = reply if isinstance(reply, Says) else Says(reply)
        text = says.content if isinstance(says.content, str) else json.dumps(says.content)
        tokens = (says.input_tokens or asked.tokens, says.output_tokens or len(text) // 4)
        write = {"anthropic": _anthropic, "google": _google}.get(asked.provider, _openai)
        return HttpReply(write(text, says.stop, *tokens))


def _read(request):
    provider, body = request.path.split("/")[1], request.body
    asked = Asked(
        provider, body.get("model"), body, request.headers, request.path, request.arrived_at
    )
    if provider == "anthropic":
        asked.instructions, asked.material = body["system"], body["messages"][0]["content"]
        asked.schema = body["output_config"]["format"]["schema"]
        asked.max_tokens = body["max_tokens"]
    elif provider == "google":
        asked.model = re.search(r"/models/(.+):generateContent$", request.path)[1]
        asked.instructions = body["systemInstruction"]["parts"][0]["text"]
        asked.material = body["contents"][0]["parts"][0]["text"]
        asked.schema = body["generationConfig"]["responseJsonSchema"]
        asked.max_tokens = body["generationConfig"]["maxOutputTokens"]
    elif provider == "voyage":
        asked.material = "\n".join(body["input"])
    else:
        asked.instructions, asked.material = (message["content"] for message in body["messages"])
        asked.schema = body["response_format"]["json_schema"]["schema"]
        asked.max_tokens = body.get("max_completion_tokens") or body["max_tokens"]
    return asked


def _objection(asked):
    """What the real services are documented to refuse."""
    body = asked.body
    if asked.provider != "local" and not any(KEY in value for value in asked.headers.values()):
        if asked.provider == "google":
            return http_error(400, "API key not valid.")
        return http_error(401, f"Incorrect key: {asked.headers.get('authorization')}")
    if asked.provider == "anthropic" and {"temperature", "top_p", "top_k"} & set(body):
        return http_error(400, "Sampling parameters are not supported.")
    if asked.provider == "openai" and (
        "max_tokens" in body or ("temperature" in body and body.get("reasoning_effort") != "none")
    ):
        return http_error(400, "Unsupported parameter.")
    if asked.provider == "voyage" and (
        len(body["input"]) > 1000 or asked.tokens > _VOYAGE_BATCH_TOKENS[asked.model]
    ):
        return http_error(400, "The batch is too large.")
    return None


def _anthropic(text, stop, input_tokens, output_tokens):
    return {
        "content": [{"type": "text", "text": text}] if text else [],
        "stop_reason": {"done": "end_turn", "truncated": "max_tokens"}.get(stop, "refusal"),
        "usage": {"input_tokens": input_tokens, "output_tokens": output_tokens},
    }


def _openai(text, stop, input_tokens, output_tokens):
    message = {"role": "assistant", "content": text}
    if stop == "refused":
        message |= {"content": None, "refusal": "I cannot help with that."}
    reason = {"done": "stop", "refused": "stop", "truncated": "length"}.get(stop, "content_filter")
    return {
        "choices": [{"index": 0, "finish_reason": reason, "message": message}],
        "usage": {"prompt_tokens": input_tokens, "completion_tokens": output_tokens},
    }


def _google(text, stop, input_tokens, output_tokens):
    usage = {"promptTokenCount": input_tokens, "candidatesTokenCount": output_tokens}
    if stop == "refused":
        return {"promptFeedback": {"blockReason": "PROHIBITED_CONTENT"}, "usageMetadata": usage}
    reason = {"done": "STOP", "truncated": "MAX_TOKENS", "filtered": "SAFETY"}.get(stop)
    content = {"content": {"parts": [{"text": text}]}} if text else {}
    candidate = {"finishReason": reason or stop.upper(), **content}
    return {"candidates": [candidate], "usageMetadata": usage}


def _bag_of_words(text):
    vector = [0.01] * VECTOR_WIDTH
    for word in re.findall(r"\w+", text.lower()):
        vector[zlib.crc32(word.encode()) % VECTOR_WIDTH] += 1
    return vector
