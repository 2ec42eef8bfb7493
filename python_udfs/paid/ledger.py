"""The store's replies and accounts, shared by a run's workers."""

import sqlite3
import threading
import time
import uuid
from contextlib import suppress
from dataclasses import dataclass

from python_udfs.paid.calls import ANSWERED, TRANSIENT, UNUSABLE, Call, Reply
from python_udfs.store import timestamp

RESERVED = "reserved"  # sent, and never heard of again if the run has ended
# A service that was never reached has not failed the item.
COUNTED_FAILURES = tuple(outcome for outcome in UNUSABLE + TRANSIENT if outcome != "unreachable")
_FLUSH_SECONDS = 1.0


@dataclass(frozen=True)
class Failure:
    outcome: str
    detail: str | None
    runs: int
    is_of_this_run: bool


class Ledger:
    def __init__(self, connection: sqlite3.Connection, budget_usd: float) -> None:
        self._connection = connection
        self._budget_usd = budget_usd
        self._run_id = uuid.uuid4().hex
        self._lock = threading.Condition()
        self._in_flight: dict[int, float] = {}
        self._spent_usd = 0.0
        self._data_version: int | None = None
        self._is_closed = False
        self._has_written = False
        self._flushed_at = 0.0

    def reply(self, reply_key: str) -> str | None:
        with self._lock:
            found = self._rows("select body from replies where reply_key = ?", reply_key)
        return found[0][0] if found else None

    def vector(self, vector_key: str) -> bytes | None:
        with self._lock:
            found = self._rows("select vector from vectors where vector_key = ?", vector_key)
        return found[0][0] if found else None

    def failure(self, call: Call) -> Failure | None:
        """The latest. A new cap on the reply's length starts the count afresh."""
        with self._lock:
            rows = self._rows(
                "select outcome, detail, run_id from calls"
                " where reply_key = ? and max_tokens = ? order by call_id",
                call.reply_key,
                call.max_tokens,
            )
        failures = [row for row in rows if row[0] in COUNTED_FAILURES]
        if not failures:
            return None
        outcome, detail, run_id = failures[-1]
        return Failure(outcome, detail, len({row[2] for row in failures}), run_id == self._run_id)

    def was_recited(self, reply_key: str) -> bool:
        with self._lock:
            query = "select 1 from calls where reply_key = ? and outcome = 'recitation'"
            return bool(self._rows(query, reply_key))

    def remaining_usd(self) -> float:
        with self._lock:
            # Summing is slow, and needed only when another process has written.
            version = self._rows("pragma data_version")[0][0]
            if version != self._data_version:
                self._spent_usd = self._rows("select total(cost_usd) from calls")[0][0]
                self._data_version = version
            return self._budget_usd - self._spent_usd

    def reserve(self, call: Call, worst_case_usd: float) -> int | None:
        """Charge a call's worst case before it is sent. None if the budget cannot bear it.

        Calls in flight will give back most of what they hold, so it waits for them first.
        """
        with self._lock:
            if not self._has_written and not self._is_closed:
                self._has_written = True
                self._start_log()
            while not self._is_closed:
                with self._connection:
                    self._connection.execute("begin immediate")
                    if worst_case_usd == 0 or worst_case_usd <= self.remaining_usd():
                        return self._insert(call, worst_case_usd)
                if not self._in_flight:
                    break
                self._lock.wait()
            return None

    def settle(
        self, call_id: int, call: Call, reply: Reply, outcome: str, cost_usd: float | None
    ) -> None:
        """Keep what came and what it cost. With no cost known, the reservation stands."""
        with self._lock:
            if self._is_closed:
                return
            held_usd = self._in_flight.pop(call_id)
            charged_usd = held_usd if cost_usd is None else cost_usd
            self._lock.notify_all()
            with self._connection:
                self._connection.execute(
                    "update calls set outcome = ?, detail = ?, unusable_reply = ?,"
                    " input_tokens = ?, output_tokens = ?, cost_usd = ? where call_id = ?",
                    (
                        outcome,
                        reply.detail,
                        None if outcome == ANSWERED else reply.text or None,
                        reply.input_tokens or 0,
                        reply.output_tokens or 0,
                        charged_usd,
                        call_id,
                    ),
                )
                if outcome == ANSWERED:
                    self._keep(call, reply)
            self._spent_usd += charged_usd - held_usd
            if time.monotonic() - self._flushed_at > _FLUSH_SECONDS:
                self._pragma("wal_checkpoint(passive)")
                self._flushed_at = time.monotonic()

    def close(self) -> None:
        """Workers that Ctrl-C has left behind must not touch the connection again."""
        with self._lock:
            self._is_closed = True
            self._lock.notify_all()
            if self._has_written:
                self._pragma("journal_mode = delete")  # a store at rest is one file

    def _start_log(self) -> None:
        """Waiting for the disk at each commit would stall the workers. A commit to the log
        outlives a killed process at once, and a power cut once `settle` has flushed it.
        """
        if self._pragma("journal_mode = wal") == [("wal",)]:
            self._pragma("synchronous = normal")

    def _pragma(self, setting: str) -> list[tuple]:
        with suppress(sqlite3.OperationalError):  # a network drive, or another program's read
            return self._rows(f"pragma {setting}")
        return []

    def _insert(self, call: Call, worst_case_usd: float) -> int:
        call_id = self._rows(
            "insert into calls (reply_key, run_id, created_at, stage, model, work_id, max_tokens,"
            " outcome, input_tokens, output_tokens, cost_usd)"
            " values (?, ?, ?, ?, ?, ?, ?, ?, 0, 0, ?) returning call_id",
            *(call.reply_key, self._run_id, timestamp(), call.stage, call.model, call.work_id),
            *(call.max_tokens, RESERVED, worst_case_usd),
        )[0][0]
        self._in_flight[call_id] = worst_case_usd
        self._spent_usd += worst_case_usd
        return call_id

    def _keep(self, call: Call, reply: Reply) -> None:
        if reply.vectors:
            self._connection.executemany(
                "insert or ignore into vectors values (?, ?, ?)",
                [(key, call.model, vector) for key, vector in reply.vectors],
            )
        else:
            self._connection.execute(
                "insert or ignore into replies values (?, ?, ?, ?)",
                (call.reply_key, call.model, timestamp(), reply.text),
            )

    def _rows(self, query: str, *parameters: object) -> list[tuple]:
        return self._connection.execute(query, parameters).fetchall()
