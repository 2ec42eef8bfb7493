"""Plain `dbt build` on a study, as a process of its own."""

import os
import subprocess
import sys

from tests.support import CHECKOUT

# A shell starts background jobs deaf to Ctrl-C, and their children inherit that.
_DBT = (
    "import signal; signal.signal(signal.SIGINT, signal.default_int_handler); "
    "from dbt.cli.main import cli; cli()"
)


def start_dbt(study, *arguments, env, tests=False):
    """With `tests`, the project's data tests run too."""
    left_out = ["unit_test"] if tests else ["unit_test", "test"]
    return subprocess.Popen(
        [
            *(sys.executable, "-c", _DBT, "build", *arguments),
            *("--project-dir", CHECKOUT, "--profiles-dir", CHECKOUT),
            *("--target-path", study.work_dir / "target", "--log-path", study.work_dir / "logs"),
            *(word for kind in left_out for word in ("--exclude-resource-type", kind)),
        ],
        cwd=study.root,
        env=os.environ | env | {"ALLUDE_STUDY": ".", "PYTHONPATH": str(CHECKOUT)},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
    )
