"""The one way to call an outside service: ask only for what the store lacks."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from typing import Any, TypeVar

from python_udfs.errors import AlludeError
from python_udfs.paid import providers
from python_udfs.paid.calls import (
    ANSWERED,
    NOT_SENT,
    OVER_BUDGET,
    TOO_LONG,
    Answer,
    Call,
    Reply,
    Request,
    key_of,
)
from python_udfs.paid.estimates import Estimate, estimate_file
from python_udfs.paid.ledger import Ledger
from python_udfs.paid.llm_calls import llm_call, too_long_for
from python_udfs.paid.preflight import check_budget, record_pending
from python_udfs.paid.prices import PriceList
from python_udfs.paid.reply_schemas import SchemaT, read_reply
from python_udfs.paid.sender import Outcome, Sender
from python_udfs.paid.stages import reply_cap, stage_models
from python_udfs.progress import progress, raise_if_stopped, warn
from python_udfs.settings import Settings
from python_udfs.store import open_store
from python_udfs.study import Study

ItemT = TypeVar("ItemT")

_BATCH_PER_WORKER = 100  # long enough that workers seldom idle at the end of a batch
_FIRST_BATCH = 30  # short, so that a later stage's wrong key or model shows early
_RESERVED_PROMPT_TOKENS = 16_000  # for two chunks, at a token a byte


@contextmanager
def open_session(
    study: Study, settings: Settings, estimate_only: bool = False
) -> Iterator["Session"]:
    """With `estimate_only`, or within `allude estimate`, the session only counts."""
    tally_file = estimate_file(study)
    estimate_only = estimate_only or tally_file.exists()
    with open_store(study, create=not estimate_only) as connection:
        ledger = Ledger(connection, settings["budget_usd"] or 0.0)
        session = Session(settings, ledger, PriceList(study, settings), estimate_only)
        try:
            yield session
        finally:
            ledger.close()
    if tally_file.exists():
        session.estimate.append_to(tally_file)
    if not estimate_only:
        record_pending(study, session.is_pending)
        session.report_undone()


class Session:
    def __init__(
        self, settings: Settings, ledger: Ledger, prices: PriceList, estimate_only: bool
    ) -> None:
        self.settings = settings
        self.ledger = ledger
        self.prices = prices
        self.estimate_only = estimate_only
        self.estimate = Estimate()
        self.is_pending: dict[str, bool] = {}  # by stage: would the next run send anything?
        self._sender = Sender(ledger, prices, settings["retries_per_call"])
        self.clients = providers.Clients(settings)
        self._undone: Counter[tuple[str, bool]] = Counter()
        self._is_in_batches = False

    def ask_all(
        self,
        stage: str,
        requests: Sequence[Request],
        reply_schema: type[SchemaT],
        models: Sequence[str] | None = None,
    ) -> list[list[Answer[SchemaT]]]:
        """For each request, an answer from each of the stage's models. Put the best first.

        Reads the settings `<stage>_model`, `<stage>_max_tokens` and `<stage>_workers`.
        """
        models = models or stage_models(self.settings, stage)
        asked = [(request, model) for request in requests for model in models]
        answers = self._ask(stage, asked, reply_schema)
        recited = {
            number: (request.if_recited, model)
            for number, (request, model) in enumerate(asked)
            if request.if_recited and answers[number].outcome == "recitation"
        }
        for number, answer in zip(
            recited, self._ask(stage, list(recited.values()), reply_schema), strict=True
        ):
            answers[number] = answer
        self._count_undone(stage, answers)
        return [answers[at : at + len(models)] for at in range(0, len(answers), len(models))]

    def fetch_all(
        self,
        stage: str,
        service: str,
        requests: Sequence[Mapping[str, Any]],
        fetch: Callable[[Mapping[str, Any]], str],
        workers: int = 1,
    ) -> list[Answer[str]]:
        """The bodies from a free service, stored and retried like an LLM's replies.

        A request is its own key, so it must hold no secret. `fetch` raises CallError.
        """

        def send(request: Mapping[str, Any]) -> Reply:
            return Reply(fetch(request), 0, 0)

        calls = [
            Call(key_of(service, request), stage, service, partial(send, request), is_priced=False)
            for request in requests
        ]
        outcomes = self.complete(calls, workers)
        answers = [self._answer(call, outcomes[call.reply_key], str) for call in calls]
        self._count_undone(stage, answers)
        return answers

    def expect(
        self, stage: str, request: Request, reply_schema: type[SchemaT], times: float
    ) -> None:
        """In an estimate, count calls like this one, which hang on replies not yet had."""
        if self.estimate_only:
            for model in stage_models(self.settings, stage):
                call = self._llm_call(stage, model, request, reply_schema)
                self.estimate.add(call, self.prices.of(model), times)

    def batches(self, items: Sequence[ItemT], stages: Sequence[str]) -> Iterator[Sequence[ItemT]]:
        """Batches that the budget can carry through all of `stages`, with a progress bar."""
        largest = _BATCH_PER_WORKER * max(self.settings[f"{stage}_workers"] for stage in stages)
        item_usd = sum(
            self.prices.of(model).cost(
                _RESERVED_PROMPT_TOKENS, self.settings[f"{stage}_max_tokens"]
            )
            for stage in stages
            for model in stage_models(self.settings, stage)
        )
        over_budget = self._sender.stages_over_budget
        self._is_in_batches, start = True, 0
        with progress(total=len(items), description=stages[0], unit="passage") as bar:
            while start < len(items):
                raise_if_stopped()
                size = largest if start else _FIRST_BATCH
                if over_budget:
                    over_budget.add(stages[0])  # start nothing that could not be finished
                elif item_usd and not self.estimate_only:
                    size = max(1, min(size, int(self.ledger.remaining_usd() / item_usd)))
                batch = items[start : start + size]
                yield batch
                bar.update(len(batch))
                start += size
        self._is_in_batches = False

    def complete(self, calls: Sequence[Call], workers: int) -> dict[str, Outcome]:
        """Send those of one stage's calls that are due, and give each key's outcome."""
        outcomes: dict[str, Outcome] = {}
        due: list[Call] = []
        for call in {call.reply_key: call for call in calls}.values():
            self.is_pending.setdefault(call.stage, False)
            if known := self._known_outcome(call, is_first_due=not due):
                outcomes[call.reply_key] = known
            else:
                due.append(call)
        if due and self._is_in_batches:
            outcomes |= self._sender.send_all(due, workers, lambda: None)
        elif due:
            with progress(total=len(due), description=due[0].stage, unit="call") as bar:
                outcomes |= self._sender.send_all(due, workers, bar.update)
        for call in due:
            if outcomes[call.reply_key][0] not in (ANSWERED, OVER_BUDGET):
                failure = self.ledger.failure(call)
                if not failure or failure.runs < self.settings["runs_per_failed_call"]:
                    self.is_pending[call.stage] = True
        return outcomes

    def report_undone(self) -> None:
        for (stage, is_over_budget), count in self._undone.items():
            calls = f"{count:,} {stage} call{'s' * (count != 1)}"
            if is_over_budget:
                warn(f"The budget left {calls} unsent. Raise budget_usd to go on.")
            else:
                warn(f"{calls} brought no usable reply: see the table failed_calls.")

    def _ask(
        self, stage: str, asked: Sequence[tuple[Request, str]], reply_schema: type[SchemaT]
    ) -> list[Answer[SchemaT]]:
        calls = [self._llm_call(stage, model, request, reply_schema) for request, model in asked]
        outcomes: dict[str, Outcome] = {}
        for call, (request, model) in zip(calls, asked, strict=True):
            if self.ledger.reply(call.reply_key) is not None:
                continue
            if request.if_recited and self.ledger.was_recited(call.reply_key):
                outcomes[call.reply_key] = ("recitation", None)  # it would be blocked again
            elif reason := too_long_for(self.prices.of(model), call):
                outcomes[call.reply_key] = (TOO_LONG, reason)
        rest = [call for call in calls if call.reply_key not in outcomes]
        outcomes |= self.complete(rest, self.settings[f"{stage}_workers"])
        read = partial(read_reply, reply_schema=reply_schema)
        return [self._answer(call, outcomes[call.reply_key], read) for call in calls]

    def _llm_call(
        self, stage: str, model: str, request: Request, reply_schema: type[SchemaT]
    ) -> Call:
        price = self.prices.of(model)
        max_tokens = reply_cap(self.settings, stage, price)
        return llm_call(self.clients, stage, model, price, request, reply_schema, max_tokens)

    def _known_outcome(self, call: Call, is_first_due: bool) -> Outcome | None:
        """What comes of a call without sending it. None if it is due."""
        if self.ledger.reply(call.reply_key) is not None:
            self.estimate.of(call.stage, call.model).stored += 1
            return ANSWERED, None
        failure = self.ledger.failure(call)
        if failure and (
            failure.is_of_this_run or failure.runs >= self.settings["runs_per_failed_call"]
        ):
            return failure.outcome, failure.detail
        if self.estimate_only:
            self.estimate.add(call, self._sender.price(call))
            return NOT_SENT, None
        if not call.is_priced:
            return None
        check_budget(self.settings, call.model, self.prices.of(call.model))
        if is_first_due and self._sender.cannot_afford(call):  # then no key is needed
            return (failure.outcome, failure.detail) if failure else (OVER_BUDGET, None)
        try:
            self.clients.connect(call.model)
        except AlludeError:
            if not failure:
                raise
            # With only retries left the study is finished enough to rebuild without a key.
            self.is_pending[call.stage] = True
            return failure.outcome, failure.detail
        return None

    def _answer(self, call: Call, outcome: Outcome, read: Callable[[str], ItemT]) -> Answer[ItemT]:
        body = self.ledger.reply(call.reply_key) if outcome[0] == ANSWERED else None
        reply = None if body is None else read(body)
        return Answer(call.model, call.reply_key, outcome[0], reply, outcome[1])

    def _count_undone(self, stage: str, answers: Sequence[Answer]) -> None:
        for answer in answers:
            if answer.outcome != ANSWERED:
                self._undone[stage, answer.outcome == OVER_BUDGET] += 1
