"""What is asked of a service, and what can come back."""

import hashlib
import json
from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, TypeVar

ReplyT = TypeVar("ReplyT")

ANSWERED = "answered"
OVER_BUDGET = "over_budget"
NOT_SENT = "not_sent"  # in an estimate, or once a service has been given up on for this run
# Worth another try within the run.
TRANSIENT = ("rate_limited", "server_error", "timed_out", "unreachable")
# The item has failed for this run.
UNUSABLE = ("refused", "filtered", "recitation", "truncated", "malformed", "bad_request")
TOO_LONG = "too_long"  # for the model's window, so never sent
DENIED = "denied"  # a wrong key, an unknown model or no credit: the run stops


@dataclass(frozen=True)
class Request:
    instructions: str
    material: str  # users' text goes here, through `fenced`, and never into the instructions
    work_id: str | None = None  # whose spend it is
    if_recited: "Request | None" = None  # asked instead, if the reply is blocked as a recitation


@dataclass(frozen=True)
class Answer(Generic[ReplyT]):
    """What came of one request to one model. `reply` is None unless it was answered."""

    model: str
    reply_key: str
    outcome: str
    reply: ReplyT | None = None
    detail: str | None = None


@dataclass(frozen=True)
class Reply:
    """What a service sent, which is paid for even if it has a `problem`."""

    text: str
    input_tokens: int | None = None  # cached ones included
    output_tokens: int | None = None  # thinking included
    cached_tokens: int = 0
    problem: str | None = None  # one of UNUSABLE
    detail: str | None = None
    vectors: tuple[tuple[str, bytes], ...] = ()  # stored under their own keys, in place of text


class CallError(Exception):
    """A call that brought no reply."""

    def __init__(
        self,
        outcome: str,
        detail: str,
        retry_after: float | None = None,
        may_be_billed: bool = False,
    ) -> None:
        super().__init__(detail)
        self.outcome = outcome
        self.detail = detail
        self.retry_after = retry_after
        self.may_be_billed = may_be_billed


@dataclass(frozen=True)
class Call:
    """A request as the ledger and the workers see it."""

    reply_key: str
    stage: str
    model: str
    send: Callable[[], Reply]
    work_id: str | None = None
    likely_input_tokens: int = 0
    most_input_tokens: int = 0
    max_tokens: int = 0
    is_priced: bool = True


def key_of(*parts: object) -> str:
    """The name of a reply in the store. Changing this would make every study pay again."""
    return hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()
