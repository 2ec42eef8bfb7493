"""Copy books into a study."""

import filecmp
import shutil
from collections.abc import Sequence
from pathlib import Path

from python_udfs.errors import AlludeError
from python_udfs.ledger import Entry, Ledger, admit, read_ledger, write_ledger
from python_udfs.progress import progress, warn
from python_udfs.settings import Settings
from python_udfs.shelf import works_in
from python_udfs.study import Study
from warehouse.files import replacing


def save_books(study: Study, files: Sequence[Path], settings: Settings) -> list[str]:
    """Save each readable file, and return why the others are not. Raises if none is readable."""
    ledger = read_ledger(study)
    before = dict(ledger)
    problems = []
    try:
        for file in progress(files, description="Saving", unit="files"):
            if file.parent.resolve().is_relative_to(study.books_dir.resolve()):
                continue
            file_name = _saved_name(study, ledger, file)
            if file_name and _is_copy(study.books_dir / file_name, file):
                continue
            if problem := _reading_problem(file, settings):
                problems.append(problem)
                continue
            _copy(study, ledger, file, file_name)
    finally:
        if ledger != before:
            write_ledger(study, ledger)
    if problems and len(problems) == len(files):
        raise AlludeError("\n".join(problems))
    for problem in problems:
        warn(f"{problem} It was left out.")
    return problems


def _saved_name(study: Study, ledger: Ledger, file: Path) -> str | None:
    """The study's file that came from this one, or is the same book under the same name."""
    origin = str(file.resolve())
    namesakes = []
    for file_name, entry in ledger.items():
        if entry["origin"] == origin:
            return file_name
        if file.name == file_name or (entry["origin"] or "").endswith(file.name):
            namesakes.append(file_name)
    return next((name for name in namesakes if _is_copy(study.books_dir / name, file)), None)


def _is_copy(saved: Path, file: Path) -> bool:
    filecmp.clear_cache()
    try:
        return filecmp.cmp(saved, file, shallow=False)
    except OSError:
        return False


def _reading_problem(file: Path, settings: Settings) -> str | None:
    """A collection is refused only if none of its rows can be read."""
    problem = f"{file.name} holds no books."
    for _, book in works_in(file, file.stem, settings):
        if not isinstance(book, AlludeError):
            return None
        problem = str(book)
    return problem


def _copy(study: Study, ledger: Ledger, file: Path, file_name: str | None) -> None:
    work_id = ledger[file_name]["work_id"] if file_name else admit(study, ledger, file.stem)
    file_name = file_name or work_id + file.suffix
    with replacing(study.books_dir / file_name) as draft:
        shutil.copyfile(file, draft)
    ledger[file_name] = Entry(work_id=work_id, origin=str(file.resolve()))
