"""Whatever public_interface.txt names must keep working in every later release.

To promise something new, add its name. Never change or remove one.
"""

from pathlib import Path

import click

import cli
from python_udfs.settings import CHOICES, default_settings
from tests.support import query

PROMISED = Path(__file__).with_name("public_interface.txt")


def command_lines(command, path):
    options = [
        flag for each in command.params if isinstance(each, click.Option) for flag in each.opts
    ]
    yield from (f"command {path}: {flag}" for flag in options)
    for name, child in getattr(command, "commands", {}).items():
        yield f"command {path}: {name}"
        yield from command_lines(child, f"{path} {name}")


def interface(study):
    yield from command_lines(cli.main, "allude")
    yield from (f"setting: {name}" for name in default_settings())
    yield from (f"choice {name}: {each}" for name, choices in CHOICES.items() for each in choices)
    for row in query(study, "from duckdb_columns() where database_name = 'marts'"):
        yield f"mart {row['table_name']}: {row['column_name']}"


def promises():
    text = PROMISED.read_text(encoding="utf-8").replace("\n    ", " ")
    for line in text.splitlines():
        subject, names = line.split(": ")
        yield from (f"{subject}: {name}" for name in names.split())


def test_every_promised_command_setting_and_mart_column_is_still_there(sample_study):
    promised = set(promises())
    assert promised
    assert sorted(promised - set(interface(sample_study))) == []


def test_nothing_is_public_without_being_promised(sample_study):
    assert sorted(set(interface(sample_study)) - set(promises())) == []
