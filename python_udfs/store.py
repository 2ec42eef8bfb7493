"""The study's store: paid replies and people's reviews, which no rebuild can replace."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import UTC, datetime

from python_udfs.errors import AlludeError
from python_udfs.study import Study

FORMAT_VERSION = 1
_APPLICATION_ID = int.from_bytes(b"Alud")
_LOCK_WAIT_SECONDS = 60

_TABLES = (
    # A usable reply, under a hash of everything that was asked.
    """create table replies (
        reply_key text primary key,
        model text not null,
        created_at text not null,
        body text not null
    )""",
    # The ledger. A row is written with its worst-case cost before the call is sent, and
    # corrected when the reply comes, so a killed run leaves the budget on the safe side.
    """create table calls (
        call_id integer primary key,
        reply_key text not null,
        run_id text not null,
        created_at text not null,
        stage text not null,
        model text not null,
        work_id text,
        max_tokens integer not null,
        outcome text not null,
        detail text,
        unusable_reply text,
        input_tokens integer not null,
        output_tokens integer not null,
        cost_usd real not null
    )""",
    "create index calls_by_key on calls (reply_key)",
    # Little-endian float32.
    """create table vectors (
        vector_key text primary key,
        model text not null,
        vector blob not null
    )""",
    # Append-only: a change of mind is a later event.
    """create table reviews (
        event_id integer primary key,
        review_id text,
        created_at text,
        reviewer text,
        action text,
        body text
    )""",
    """create table probe_items (
        item_id text primary key,
        created_at text,
        body text
    )""",
)


def has_store(study: Study) -> bool:
    return study.store_file.exists()


def timestamp() -> str:
    """The present, as the store writes it."""
    return datetime.now(UTC).isoformat(timespec="seconds")


@contextmanager
def open_store(study: Study, create: bool = False) -> Iterator[sqlite3.Connection]:
    """A connection that commits when the block ends, and rolls back if it raises.

    A study with no store reads as empty unless `create` is set, and then no file is made.
    """
    on_disk = create or has_store(study)
    try:
        with closing(
            sqlite3.connect(
                study.store_file if on_disk else ":memory:",
                timeout=_LOCK_WAIT_SECONDS,
                check_same_thread=False,
            )
        ) as connection:
            _prepare(connection, study)
            if not on_disk:
                connection.execute("pragma query_only = on")  # or a write would vanish
            with connection:
                yield connection
    except sqlite3.DatabaseError as error:
        if isinstance(error, sqlite3.IntegrityError | sqlite3.ProgrammingError):
            raise
        raise AlludeError(
            f"{study.store_file}: {error}. It holds the study's reviews and paid replies, "
            "so do not delete it; if it is damaged, restore a copy."
        ) from None


def _prepare(connection: sqlite3.Connection, study: Study) -> None:
    if _format_version(connection) == 0:
        _create_tables(connection)
    if connection.execute("pragma application_id").fetchone()[0] != _APPLICATION_ID:
        raise AlludeError(f"{study.store_file}: this database is not an allude store.")
    if (version := _format_version(connection)) > FORMAT_VERSION:
        raise AlludeError(
            f"{study.store_file}: written by a newer allude (format {version}; this one reads "
            f"up to {FORMAT_VERSION}). Upgrade allude. The file has not been changed."
        )


def _format_version(connection: sqlite3.Connection) -> int:
    return connection.execute("pragma user_version").fetchone()[0]


def _create_tables(connection: sqlite3.Connection) -> None:
    with connection:
        connection.execute("begin immediate")
        # Not empty if another process has just made it, or if it is someone else's database.
        if connection.execute("select count(*) from sqlite_master").fetchone()[0]:
            return
        for statement in _TABLES:
            connection.execute(statement)
        connection.execute(f"pragma application_id = {_APPLICATION_ID}")
        connection.execute(f"pragma user_version = {FORMAT_VERSION}")
