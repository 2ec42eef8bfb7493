"""Send calls from a pool of workers: in order, within the budget, with bounded retries."""

import random
import threading
import time
from collections import Counter, deque
from collections.abc import Callable, Sequence
from dataclasses import replace

from python_udfs.errors import AlludeError
from python_udfs.paid.calls import (
    ANSWERED,
    DENIED,
    NOT_SENT,
    OVER_BUDGET,
    TRANSIENT,
    Call,
    CallError,
    Reply,
)
from python_udfs.paid.ledger import Ledger
from python_udfs.paid.prices import Price, PriceList
from python_udfs.progress import stop_requested, warn

FIRST_PAUSE_SECONDS = 1.0
LONGEST_PAUSE_SECONDS = 60.0
GRACE_SECONDS = 2.0  # after Ctrl-C, for replies that are already paid for and nearly here
FAILURES_IN_A_ROW = 20  # items that used up their retries, before a service is given up on
_RATE_LIMIT_PATIENCE = 10  # so that four retries outlast a quota that is counted by the minute
_POLL_SECONDS = 0.1

Outcome = tuple[str, str | None]  # with its detail


class Sender:
    def __init__(self, ledger: Ledger, prices: PriceList, retries: int) -> None:
        self._ledger = ledger
        self._prices = prices
        self._retries = retries
        self._halt = threading.Event()
        self._errors: list[BaseException] = []
        self._failures_in_a_row: Counter[str] = Counter()
        self._reached: set[str] = set()
        self.given_up_on: set[str] = set()
        # Once a call does not fit, cheaper ones further down the list must not overtake it.
        self.stages_over_budget: set[str] = set()

    def price(self, call: Call) -> Price:
        return self._prices.of(call.model) if call.is_priced else Price()

    def worst_case_usd(self, call: Call) -> float:
        return self.price(call).cost(call.most_input_tokens, call.max_tokens)

    def cannot_afford(self, call: Call) -> bool:
        worst_case_usd = self.worst_case_usd(call)
        if worst_case_usd > max(self._ledger.remaining_usd(), 0):
            self.stages_over_budget.add(call.stage)
        return worst_case_usd > 0 and call.stage in self.stages_over_budget

    def send_all(
        self, calls: Sequence[Call], workers: int, on_done: Callable[[], object]
    ) -> dict[str, Outcome]:
        outcomes: dict[str, Outcome] = {}
        waiting = deque(calls)
        turn = threading.Lock()

        def work() -> None:
            try:
                while True:
                    with turn:  # held while reserving, so that the best calls get the money
                        if not waiting or self._is_stopping():
                            return
                        call = waiting.popleft()
                        if call.model in self.given_up_on:
                            outcomes[call.reply_key] = (NOT_SENT, None)
                            continue
                        call_id = self._reserve(call)
                    outcomes[call.reply_key] = self._send_with_retries(call, call_id)
                    on_done()
            except BaseException as error:
                self._errors.append(error)
                self._halt.set()

        # Daemons, because an SDK's call cannot be cancelled and Ctrl-C must not wait for it.
        threads = [threading.Thread(target=work, daemon=True) for _ in calls[:workers]]
        for thread in threads:
            thread.start()
        self._wait_for(threads)
        return outcomes

    def _wait_for(self, threads: Sequence[threading.Thread]) -> None:
        try:
            for thread in threads:
                while thread.is_alive() and not self._is_stopping():
                    thread.join(_POLL_SECONDS)
        except KeyboardInterrupt as interruption:
            self._errors.append(interruption)
            self._halt.set()
        if self._is_stopping():
            self._halt.set()
            deadline = time.monotonic() + GRACE_SECONDS
            for thread in threads:
                thread.join(max(0, deadline - time.monotonic()))
            if self._errors:
                raise self._errors[0]
            raise AlludeError("Stopped. Every reply so far is stored; run again to go on.")

    def _is_stopping(self) -> bool:
        return self._halt.is_set() or stop_requested.is_set()

    def _reserve(self, call: Call) -> int | None:
        worst_case_usd = self.worst_case_usd(call)
        if worst_case_usd and call.stage in self.stages_over_budget:
            return None
        call_id = self._ledger.reserve(call, worst_case_usd)
        if call_id is None:
            self.stages_over_budget.add(call.stage)
        return call_id

    def _send_with_retries(self, call: Call, call_id: int | None) -> Outcome:
        attempt = 0
        while call_id is not None:
            if self._is_stopping():  # while it waited for its reservation
                self._ledger.settle(call_id, call, Reply(""), NOT_SENT, 0.0)
                return NOT_SENT, None
            try:
                return self._send(call, call_id)
            except CallError as error:
                cost_usd = None if error.may_be_billed else 0.0
                nothing = Reply("", detail=error.detail)
                self._ledger.settle(call_id, call, nothing, error.outcome, cost_usd)
                if error.outcome == DENIED:
                    raise AlludeError(f"{call.model}: {error.detail}") from None
                if error.outcome not in TRANSIENT or attempt == self._retries:
                    self._note_failure(call, error)
                    return error.outcome, error.detail
                if self._halt.wait(_pause(attempt, error)):
                    return NOT_SENT, None
            attempt += 1
            call_id = self._reserve(call)
        return OVER_BUDGET, None

    def _send(self, call: Call, call_id: int) -> Outcome:
        reply = call.send()
        cost_usd = None
        if reply.input_tokens is not None and reply.output_tokens is not None:
            tokens = (reply.input_tokens, reply.output_tokens, reply.cached_tokens)
            cost_usd = self.price(call).cost(*tokens)
        outcome = reply.problem or ANSWERED
        # SQLite refuses the half of a surrogate pair that JSON can carry.
        storable = replace(reply, text=reply.text.encode(errors="replace").decode())
        self._ledger.settle(call_id, call, storable, outcome, cost_usd)
        self._reached.add(call.model)
        self._failures_in_a_row[call.model] = 0
        return outcome, reply.detail

    def _note_failure(self, call: Call, error: CallError) -> None:
        if error.outcome == "unreachable" and call.model not in self._reached:
            if self._ledger.failure(call) is None:
                raise AlludeError(f"{call.model}: {error.detail}")
            self.given_up_on.add(call.model)  # a retry must not stop a rebuild without network
        self._failures_in_a_row[call.model] += 1
        if self._failures_in_a_row[call.model] == FAILURES_IN_A_ROW:
            self.given_up_on.add(call.model)
            warn(
                f"{call.model} failed {FAILURES_IN_A_ROW} items in a row ({error.detail}). "
                "The rest are left for the next run."
            )


def _pause(attempt: int, error: CallError) -> float:
    """Doubling, with jitter so that the workers do not all come back at once."""
    backoff = FIRST_PAUSE_SECONDS * 2 ** min(attempt, 16) * random.uniform(0.5, 1)
    if error.outcome == "rate_limited" and error.retry_after is None:
        backoff *= _RATE_LIMIT_PATIENCE
    return min(max(backoff, error.retry_after or 0), LONGEST_PAUSE_SECONDS)
