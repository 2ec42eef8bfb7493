"""Read the marts of a study's last finished build, even while the next one runs."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import duckdb
from duckdb import DuckDBPyConnection

from python_udfs.errors import AlludeError
from python_udfs.study import Study
from warehouse.failures import is_damage
from warehouse.live_reviews import lay_reviews_over


@contextmanager
def open_marts(study: Study, with_new_reviews: bool = True) -> Iterator[DuckDBPyConnection]:
    """A connection on which the marts have their bare names and cannot be changed."""
    if not study.snapshot_file.exists():
        raise AlludeError(
            f"{study.root} has no findings yet. Make them with `allude run BOOK --study DIR`."
        )
    with duckdb.connect(config={"autoinstall_known_extensions": False}) as connection:
        try:
            attach(connection, study.snapshot_file, "marts")
            _check_whole(connection, study.snapshot_file)
            connection.execute("use marts")
            if with_new_reviews:
                lay_reviews_over(connection, study)
        except duckdb.Error as error:
            raise AlludeError(
                f"{study.snapshot_file} cannot be opened ({str(error).splitlines()[0]}). Close any "
                "program that has it open for writing; if it is damaged or old, `allude run` "
                "remakes it."
            ) from None
        try:
            yield connection
        except duckdb.IOException as error:
            if not is_damage(str(error)):
                raise
            raise AlludeError(
                f"{study.snapshot_file} is damaged. Delete it, and `allude run` will remake it."
            ) from None


def _check_whole(connection: DuckDBPyConnection, file: Path) -> None:
    """A copy that was cut short opens well, and fails only when its missing part is read."""
    [(size,)] = connection.execute(
        "select used_blocks * block_size from pragma_database_size() where database_name = 'marts'"
    ).fetchall()
    if file.stat().st_size < size:
        raise duckdb.IOException("it is cut short")


def attach(connection: DuckDBPyConnection, file: Path, name: str) -> None:
    literal = str(file).replace("'", "''")
    connection.execute(f"attach '{literal}' as {name} (type duckdb, read_only)")


def fetch_rows(
    connection: DuckDBPyConnection,
    query: str,
    params: Sequence[Any] | Mapping[str, Any] | None = None,
) -> list[dict[str, Any]]:
    result = connection.execute(query, params)
    names = [column[0] for column in result.description]
    return [dict(zip(names, row, strict=True)) for row in result.fetchall()]
