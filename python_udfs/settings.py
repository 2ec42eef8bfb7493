"""A study's settings: the defaults of dbt_project.yml, changed by its study.yml."""

import difflib
import math
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

import yaml

from python_udfs.decoding import decode
from python_udfs.errors import AlludeError
from python_udfs.method_limits import check_method_limits
from python_udfs.study import PROJECT_DIR, Study

Settings = dict[str, Any]

CHOICES = {
    "method": ("ranked", "paper"),
    "embedder": ("local", "voyage", "none"),
    "judges": ("cascade", "register", "long_context"),
    "literature": ("none", "search", "compile"),
}
_MAY_BE_ZERO = ("retries_per_call", "statistics_seed", "paper_snippet_words")
_FRACTIONS = ("_score", "_cosine", "_share", "_overlap")
_FLAGS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}
_UNSET = ("", "null", "none", "~")


@cache
def default_settings() -> Settings:
    project = (PROJECT_DIR / "dbt_project.yml").read_text(encoding="utf-8")
    return yaml.load(project, getattr(yaml, "CSafeLoader", yaml.SafeLoader))["vars"]


def load_settings(study: Study, changes: Mapping[str, Any] | None = None) -> Settings:
    """Every setting, checked and typed. `changes` lie over the study's own."""
    settings = default_settings() | saved_settings(study) | checked(changes or {}, "--set")
    check_method_limits(settings)
    return settings


def saved_settings(study: Study) -> Settings:
    path = study.settings_file
    if not path.exists():
        return {}
    try:
        # Read as text throughout, so that a work named 1984 or `no` stays a name.
        saved = yaml.load(settings_text(path), yaml.BaseLoader) or {}
    except yaml.YAMLError as error:
        raise AlludeError(f"{path}: not valid YAML: {' '.join(str(error).split())}") from None
    if not isinstance(saved, dict):
        raise AlludeError(f"{path}: write one setting a line, such as `embedder: none`.")
    return checked({name: value for name, value in saved.items() if value != ""}, str(path))


def settings_text(path: Path) -> str:
    """However an editor saved it. A line pasted from a web page may have hard spaces."""
    text, _ = decode(path.read_bytes(), path.name)
    return text.replace(":\N{NO-BREAK SPACE}", ": ")


def checked(settings: Mapping[str, Any], origin: str) -> Settings:
    result = {}
    for written, value in settings.items():
        name = written.strip().lower().replace("-", "_")
        if name not in default_settings():
            close = difflib.get_close_matches(name, default_settings(), n=1)
            hint = f"Did you mean '{close[0]}'?" if close else "docs/settings.md lists them."
            raise AlludeError(f"{origin}: unknown setting '{written}'. {hint}")
        try:
            result[name] = _typed(name, value)
        except ValueError as wanted:
            raise AlludeError(f"{origin}: {name} must be {wanted}, not {value!r}.") from None
    return result


def _typed(name: str, value: Any) -> Any:
    default = default_settings()[name]
    if isinstance(value, dict):
        raise ValueError("a plain value")
    if isinstance(default, list):
        items = list(dict.fromkeys(_word(name, item) for item in _items(value)))
        if default and not items:
            raise ValueError("at least one name")
        return items
    text = "" if value is None else str(value).strip()
    if isinstance(default, bool):
        if text.lower() not in _FLAGS:
            raise ValueError("true or false")
        return _FLAGS[text.lower()]
    if isinstance(default, str):
        return _word(name, text)
    if default is None and text.lower() in _UNSET:
        return None
    return _number(name, text, whole=isinstance(default, int))


def _items(value: Any) -> list[str]:
    if isinstance(value, list):
        return [str(item).strip() for item in value]
    text = str(value or "").strip().removeprefix("[").removesuffix("]")
    if text.lower() in _UNSET:
        return []
    return [item.strip().strip("'\"") for item in text.split(",") if item.strip()]


def _word(name: str, text: str) -> str:
    if name == "encoding":
        return _encoding(text)
    if name not in CHOICES:
        return text
    if text.lower() not in CHOICES[name]:
        raise ValueError("one of " + ", ".join(CHOICES[name]))
    return text.lower()


def _encoding(text: str) -> str:
    if text.lower() == "auto":
        return "auto"
    try:
        "a".encode(text)
    except (LookupError, ValueError):
        raise ValueError("auto, or a name such as utf-8, windows-1252 or mac-roman") from None
    return text


def _number(name: str, text: str, whole: bool) -> float:
    least = 1 if whole and name not in _MAY_BE_ZERO else 0
    wanted = ValueError(f"a {'whole ' * whole}number from {least} up")
    try:
        number = int(text) if whole else float(text)
    except ValueError:
        raise wanted from None
    if not least <= number < 2**31 or math.isnan(number):
        raise wanted
    if name.endswith(_FRACTIONS) and number > 1:
        raise ValueError("a number from 0 to 1")
    return number
