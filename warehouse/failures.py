"""Turn a failed dbt run into one message that a user can act on."""

import re
from typing import Any

from python_udfs.errors import AlludeError
from python_udfs.study import Study

_FULL_DISK = re.compile(
    r"No space left|not enough space|disk is full|quota exceeded|too large", re.I
)
_UNCHANGED = "The study's books, reviews and last findings are unharmed."


def explain_failure(study: Study, outcome: Any) -> str:
    if outcome.exception:
        step, detail = "dbt", str(outcome.exception) or repr(outcome.exception)
    else:
        failed = next(result for result in outcome.result if result.status in ("error", "fail"))
        step, detail = failed.node.name, failed.message or ""
    if message := _users_error(detail):
        return message
    if _FULL_DISK.search(detail):
        return f"The disk is full. {_UNCHANGED} Make room for {study.root} and run again."
    if is_damage(detail) and ".parquet" not in detail:
        return f"{study.warehouse_file} is damaged. {_UNCHANGED} Delete it and run again."
    if "Out of Memory" in detail:
        return f"Out of memory in {step}. {_UNCHANGED} Raise memory_limit_gb or lower batch_words."
    return f"The step {step} failed. {_UNCHANGED}\n{detail.strip()}"


def is_damage(detail: str) -> bool:
    """A database that was cut short or corrupted may open well, and fail only when it is read."""
    return "Could not read enough bytes" in detail or "Corrupt database file" in detail


def _users_error(detail: str) -> str | None:
    """dbt passes on a model's exception only as the text of its traceback."""
    names = "|".join(kind.__name__ for kind in _with_subclasses(AlludeError))
    raised = list(re.finditer(rf"(?:^\s*[\w.]*|: )\b(?:{names}): ", detail, re.M))
    if not raised:
        return None
    message = re.split(r"\n\s*\n", detail[raised[-1].end() :])[0]
    return "\n".join(line.strip() for line in message.strip().splitlines())


def _with_subclasses(kind: type) -> list[type]:
    return [kind, *(each for child in kind.__subclasses__() for each in _with_subclasses(child))]
