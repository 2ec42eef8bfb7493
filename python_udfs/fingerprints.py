"""Hashes of what each stage is made from, so that a build redoes only what changed."""

import hashlib
import json
import re
from functools import cache
from importlib.metadata import version
from pathlib import Path

import python_udfs
from python_udfs.settings import Settings
from python_udfs.sources import source_fingerprint
from python_udfs.store import open_store
from python_udfs.study import PROJECT_DIR, Study

_UDFS_DIR = Path(python_udfs.__file__).parent
_READER_CODE = tuple(_UDFS_DIR / name for name in ("books", "decoding.py", "shelf.py"))
INDEX_CODE = (
    *(PROJECT_DIR / name for name in ("models/text", "models/retrieval/source", "macros/text")),
    *(_UDFS_DIR / name for name in ("lemmas", "sources", "folding.py", "staging.py")),
)
SEARCH_CODE = (
    *(PROJECT_DIR / name for name in ("models/retrieval", "macros/retrieval")),
    _UDFS_DIR / "embedders",
)
_SETTINGS_OF_INDEX = ("chunk_words",)
_SETTINGS_OF_SEARCH = ("method", "embedder", "paper_", "density_", "voyage_sense", "voyage_context")
_SETTINGS_OF_RANKING = ("_per_1000_words", "_score")


def digest(*parts: object) -> str:
    return hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()[:20]


def file_digest(path: Path) -> str:
    """Whoever goes on to read a file that cannot be opened says so in better words."""
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return "unreadable"


def reference_counts_file(study: Study) -> Path:
    return _own_or_shipped(study, "reference_counts.parquet")


def reader_fingerprint(settings: Settings) -> str:
    return digest(settings["encoding"], _code(*_READER_CODE))


def index_fingerprint(study: Study, settings: Settings) -> str:
    """Names the source's cached index."""
    return digest(
        [source_fingerprint(spec, study.root) for spec in settings["source"]],
        {name: value for name, value in settings.items() if name.startswith(_SETTINGS_OF_INDEX)},
        _seeds(study, INDEX_CODE),
        file_digest(reference_counts_file(study)),
        [version("duckdb"), version("simplemma")],
        _code(*INDEX_CODE),
    )


def search_fingerprint(study: Study, settings: Settings) -> str:
    """Changes when every work has to be searched again."""
    return digest(
        index_fingerprint(study, settings),
        {name: value for name, value in settings.items() if _shapes_search(name)},
        _seeds(study, SEARCH_CODE),
        _code(*SEARCH_CODE),
    )


def study_fingerprint(study: Study, settings: Settings) -> str:
    """Changes when any mart might, unless through a paid call."""
    tables = [study.table_file("references"), study.table_file("works")]
    own_files = [*_files(study.books_dir), *_files(study.seeds_dir), *filter(None, tables)]
    return digest(
        search_fingerprint(study, settings),
        settings,
        [(str(path.relative_to(study.root)), file_digest(path)) for path in own_files],
        project_fingerprint(),
        _latest_review(study),
    )


def project_fingerprint() -> str:
    parts = ("dbt_project.yml", "profiles.yml", "models", "macros", "seeds")
    return digest(str(PROJECT_DIR), _code(_UDFS_DIR, *(PROJECT_DIR / part for part in parts)))


def _latest_review(study: Study) -> int | None:
    with open_store(study) as store:
        return store.execute("select max(event_id) from reviews").fetchone()[0]


def _shapes_search(name: str) -> bool:
    ranks = name.endswith(_SETTINGS_OF_RANKING) and not name.startswith("judged")
    return ranks or name.startswith(_SETTINGS_OF_SEARCH)


def _own_or_shipped(study: Study, file_name: str) -> Path:
    own = study.seeds_dir / file_name
    return own if own.exists() else PROJECT_DIR / "seeds" / file_name


def _seeds(study: Study, code: tuple[Path, ...]) -> list[str]:
    return [file_digest(_own_or_shipped(study, name)) for name in _seeds_named_in(code)]


@cache
def _seeds_named_in(code: tuple[Path, ...]) -> list[str]:
    text = b"".join(file.read_bytes() for path in code for file in _files(path))
    quoted = {name.decode() for name in re.findall(rb"""['"](\w+)(?:\.csv)?['"]""", text)}
    return sorted(
        seed.name for seed in (PROJECT_DIR / "seeds").glob("*.csv") if seed.stem in quoted
    )


def _files(path: Path) -> list[Path]:
    found = [path] if path.is_file() else sorted(path.rglob("*"))
    return [file for file in found if file.is_file() and "__pycache__" not in file.parts]


@cache
def _code(*paths: Path) -> str:
    return digest([file_digest(file) for path in paths for file in _files(path)])
