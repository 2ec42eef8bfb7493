"""Make studies, run the command line on them, and read the results."""

import os
import subprocess
import sys
from pathlib import Path

import yaml
from click.testing import CliRunner

import cli
from python_udfs.study import Study
from warehouse.snapshot import attach, fetch_rows, open_marts

CHECKOUT = Path(__file__).resolve().parents[2]
SAMPLE = CHECKOUT / "examples" / "sample"


def run_allude(*args, env=None):
    """Run in this process. The result has exit_code, output, stdout and stderr."""
    return CliRunner().invoke(cli.main, [str(arg) for arg in args], env=env, catch_exceptions=False)


def start_allude(*args, env=None, **options):
    """Start the command as a process of its own, with both its streams on one pipe."""
    return subprocess.Popen(
        [sys.executable, str(CHECKOUT / "cli.py"), *map(str, args)],
        env=os.environ | (env or {}),
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        **options,
    )


def make_study(path, books=None, settings=None):
    """An unbuilt study, with `embedder: none` by default. A name with no extension gets .txt."""
    study = Study(Path(path).resolve())
    study.books_dir.mkdir(parents=True, exist_ok=True)
    for name, text in (books or {}).items():
        file = study.books_dir / (name if Path(name).suffix else f"{name}.txt")
        file.write_bytes(text if isinstance(text, bytes) else text.encode())
    settings = {"embedder": "none"} | (settings or {})
    study.settings_file.write_text(yaml.safe_dump(settings), encoding="utf-8")
    return study


def query(study, sql, params=None):
    """Rows as dicts, from the marts or the intermediate tables of a Study or a folder."""
    study = study if isinstance(study, Study) else Study(Path(study))
    with open_marts(study) as connection:
        attach(connection, study.warehouse_file, "warehouse")
        connection.execute("set search_path = 'marts.main,warehouse.main'")
        return fetch_rows(connection, sql, params)


def every_mart(study):
    """Each mart's rows in a fixed order, for comparing two builds."""
    with open_marts(study) as marts:
        names = [name for (name,) in marts.execute("show tables").fetchall()]
        return {name: fetch_rows(marts, f"from {name} order by all") for name in names}


def wait_for_line(process, words):
    """Read a started command's output up to the first line that has these words."""
    seen = []
    for line in process.stdout:
        if words in line:
            return
        seen.append(line)
    raise AssertionError(f"'{words}' never came:\n{''.join(seen)}")


def loaded_modules(*args):
    """What a successful command imports, in a process of its own."""
    script = "import sys, cli; cli.main(standalone_mode=False); print('\\n', *sys.modules)"
    command = [sys.executable, "-c", script, *map(str, args)]
    process = subprocess.run(command, cwd=CHECKOUT, capture_output=True, encoding="utf-8")
    assert process.returncode == 0, process.stderr
    return set(process.stdout.splitlines()[-1].split())
