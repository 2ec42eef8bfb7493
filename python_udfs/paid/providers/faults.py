"""Sort the errors of HTTP clients into those to retry, to record, and to stop at."""

import re
from collections.abc import Iterator, Mapping

from python_udfs.paid.calls import DENIED, CallError

_LONGEST_DETAIL = 300
_SHORTEST_KEY = 8  # a shorter placeholder would blot out ordinary words
_BAD_KEY = re.compile(r"API_KEY_INVALID|API key (not valid|expired)", re.I)
_NO_CREDIT = re.compile(r"insufficient_quota|credit balance", re.I)
_NO_MODEL = re.compile(r"model_not_found|model \S+ is not supported|invalid model", re.I)
_FILTERED = re.compile(r"content.(filter|policy|management)|invalid_prompt", re.I)
_RETRY_DELAY = re.compile(r"retryDelay\W+([\d.]+)s")  # Gemini's Retry-After
_NEVER_CONNECTED = re.compile(r"ConnectError|ConnectTimeout|NewConnectionError|ProxyError")
_TRANSPORT = re.compile(r"Connection|Transport|Protocol")


def status_error(
    status: int, message: str, headers: Mapping[str, str], key_variable: str
) -> CallError:
    """The meaning of an HTTP error. `key_variable` is named if the key is at fault."""
    detail = f"HTTP {status}: {message}"
    if status == 401 or (status == 400 and _BAD_KEY.search(message)):
        return CallError(DENIED, f"the key in {key_variable} was refused (HTTP {status}).")
    if status == 404 or _NO_MODEL.search(message):
        return CallError(DENIED, f"the service knows no such model or address ({detail}).")
    if status == 403:
        return CallError(DENIED, f"the key in {key_variable} may not use this ({detail}).")
    if status == 402 or _NO_CREDIT.search(message):
        return CallError(DENIED, f"the account has run out of credit (HTTP {status}).")
    if status == 429:
        return CallError("rate_limited", detail, _retry_after(headers, message))
    if status in (408, 409) or status >= 500:
        return CallError("server_error", detail, _retry_after(headers, message))
    return CallError("filtered" if _FILTERED.search(message) else "bad_request", detail)


def as_call_error(error: Exception, key_variable: str) -> CallError:
    """The SDKs wrap three HTTP libraries, so errors are told by their fields and class names."""
    if isinstance(error, CallError):
        return error
    for field in ("status_code", "http_status", "code"):
        if isinstance(status := getattr(error, field, None), int) and status >= 400:
            response = getattr(error, "response", error)
            return status_error(status, str(error), getattr(response, "headers", {}), key_variable)
    names = " ".join(kind.__name__ for cause in _causes(error) for kind in type(cause).__mro__)
    if _NEVER_CONNECTED.search(names):
        return CallError("unreachable", "the service cannot be reached. Is it up, and online?")
    # From here on the request has left, and the provider may have charged for it.
    if "Timeout" in names:
        return CallError("timed_out", "no reply within request_timeout_seconds", None, True)
    if _TRANSPORT.search(names):
        return CallError("server_error", "the connection was lost", None, True)
    return CallError("malformed", f"unreadable reply ({type(error).__name__}: {error})", None, True)


def one_line(message: str, key: str) -> str:
    if len(key) >= _SHORTEST_KEY:
        message = message.replace(key, "[key]")
    return " ".join(message.encode(errors="replace").decode().split())[:_LONGEST_DETAIL]


def _causes(error: BaseException | None) -> Iterator[BaseException]:
    seen = set()
    while error is not None and id(error) not in seen:
        seen.add(id(error))
        yield error
        error = error.__cause__ or error.__context__


def _retry_after(headers: Mapping[str, str], message: str) -> float | None:
    in_body = _RETRY_DELAY.search(message)
    written = str(headers.get("retry-after", in_body[1] if in_body else ""))
    return float(written) if re.fullmatch(r"\d+(\.\d+)?", written) else None
