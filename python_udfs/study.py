"""Where things are: a study's files, the dbt project and the user's cache."""

import os
from dataclasses import dataclass
from pathlib import Path

from platformdirs import user_cache_path

_CODE_ROOT = Path(__file__).resolve().parents[1]
# A checkout is itself the dbt project; the wheel carries a copy beside the code.
PROJECT_DIR = (
    _CODE_ROOT if (_CODE_ROOT / "dbt_project.yml").exists() else _CODE_ROOT / "allude_project"
)
COLLECTION_SUFFIX = ".parquet"
TABLE_SUFFIXES = (".csv", ".xlsx", ".tsv")
_SYSTEM_FILES = ("thumbs.db", "desktop.ini")


@dataclass(frozen=True)
class Study:
    """A folder of books, settings and results."""

    root: Path

    def __fspath__(self) -> str:
        return str(self.root)

    def __str__(self) -> str:
        return str(self.root)

    @property
    def settings_file(self) -> Path:
        return self.root / "study.yml"

    @property
    def books_dir(self) -> Path:
        return self.root / "books"

    @property
    def ledger_file(self) -> Path:
        return self.root / "books.json"

    @property
    def seeds_dir(self) -> Path:
        return self.root / "seeds"

    @property
    def sources_dir(self) -> Path:
        return self.root / "sources"

    @property
    def store_file(self) -> Path:
        return self.root / "store.sqlite"

    @property
    def warehouse_file(self) -> Path:
        return self.root / "warehouse.duckdb"

    @property
    def snapshot_file(self) -> Path:
        """The marts of the last finished build, readable while the next one runs."""
        return self.root / "marts.duckdb"

    @property
    def work_dir(self) -> Path:
        """Logs, locks and dbt's output. Safe to delete."""
        return self.root / ".allude"

    def table_file(self, name: str) -> Path | None:
        """The study's `references` or `works` table, in whichever format it was saved."""
        wanted = [f"{name}{suffix}" for suffix in TABLE_SUFFIXES]
        present = {path.name.lower(): path for path in self.root.iterdir()}
        return next((present[file] for file in wanted if file in present), None)


def visible_files(folder: Path) -> list[Path]:
    """The files in and below a folder, less those that systems and editors leave about."""
    return [
        path
        for path in sorted(folder.rglob("*"))
        if path.is_file()
        and path.name.lower() not in _SYSTEM_FILES
        and not any(
            part.startswith((".", "~$", "__MACOSX")) for part in path.relative_to(folder).parts
        )
    ]


def current_study() -> Study:
    """The study that dbt is building: the one ALLUDE_STUDY names, or the sample."""
    return Study(Path(os.environ.get("ALLUDE_STUDY", "examples/sample")).resolve())


def cache_dir() -> Path:
    """The per-user folder for indexes, vectors and models that studies share."""
    folder = Path(os.environ.get("ALLUDE_CACHE") or user_cache_path("allude")).resolve()
    folder.mkdir(parents=True, exist_ok=True)
    return folder
