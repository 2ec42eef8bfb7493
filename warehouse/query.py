"""`allude sql`: answer one read-only query."""

import logging
from typing import TextIO

import duckdb
import sqlglot
from sqlglot import exp

from python_udfs.errors import AlludeError
from python_udfs.study import Study
from warehouse.row_formats import WRITERS
from warehouse.snapshot import attach, open_marts

_WRITES = (exp.DML, exp.DDL, exp.Drop, exp.Alter, exp.Into, exp.Set, exp.Pragma)
_READ_ONLY = "allude sql only reads: give it one SELECT, FROM, DESCRIBE, SUMMARIZE or SHOW."


def print_query(study: Study, query: str, output_format: str, out: TextIO) -> None:
    check_read_only(query)
    with open_marts(study) as connection:
        try:
            try:
                result = connection.execute(query)
            except (duckdb.CatalogException, duckdb.BinderException) as missing:
                _reach_warehouse(connection, study, missing)
                result = connection.execute(query)
            WRITERS[output_format](result, out)
        except duckdb.Error as error:
            raise AlludeError(str(error)) from None


def check_read_only(query: str) -> None:
    logging.getLogger("sqlglot").setLevel(logging.ERROR)
    try:
        trees = [
            tree
            for tree in sqlglot.parse(query, read="duckdb")
            if tree and not isinstance(tree, exp.Semicolon)
        ]
    except sqlglot.errors.SqlglotError:
        trees = []
    if len(trees) > 1 or any(tree.find(*_WRITES) for tree in trees):
        raise AlludeError(_READ_ONLY)
    if trees and isinstance(trees[0], exp.Query | exp.Pivot):
        return
    # DuckDB knows syntax that sqlglot does not, and explains a mistake better.
    try:
        with duckdb.connect() as connection:
            kinds = [statement.type.name for statement in connection.extract_statements(query)]
    except duckdb.Error as error:
        raise AlludeError(str(error)) from None
    if kinds != ["SELECT"]:
        raise AlludeError(_READ_ONLY)


def _reach_warehouse(
    connection: duckdb.DuckDBPyConnection, study: Study, missing: duckdb.Error
) -> None:
    """Open the intermediate tables. That shuts out a build, so it is done only on need."""
    if "does not exist" not in str(missing) or not study.warehouse_file.exists():
        raise missing
    try:
        attach(connection, study.warehouse_file, "warehouse")
    except duckdb.Error:
        raise AlludeError(
            f"{str(missing).splitlines()[0]} Only the marts can be read while a run, or another "
            f"program, has {study.warehouse_file.name} open."
        ) from None
    connection.execute("set search_path = 'marts.main,warehouse.main'")
