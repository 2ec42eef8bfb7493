"""Copy books into a study."""

import filecmp
import shutil
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path, PureWindowsPath

from python_udfs.errors import AlludeError
from python_udfs.ledger import Entry, Ledger, WorkIds, read_ledger, write_ledger
from python_udfs.progress import progress, warn
from python_udfs.settings import Settings
from python_udfs.shelf import works_in
from python_udfs.study import Study
from warehouse.files import replacing


def save_books(study: Study, files: Sequence[Path], settings: Settings) -> list[str]:
    """Save each readable file, and return why the others are not. Raises if none is readable."""
    ledger = read_ledger(study)
    before = dict(ledger)
    copier = _Copier(study, ledger)
    problems = []
    try:
        for file in progress(files, description="Saving", unit="files"):
            if copier.is_saved(file):
                continue
            if problem := _reading_problem(file, settings):
                problems.append(problem)
            else:
                copier.save(file)
    finally:
        if ledger != before:
            write_ledger(study, ledger)
    if problems and len(problems) == len(files):
        raise AlludeError("\n".join(problems))
    for problem in problems:
        warn(f"{problem} It was left out.")
    return problems


class _Copier:
    def __init__(self, study: Study, ledger: Ledger) -> None:
        self._books_dir, self._ledger = study.books_dir.resolve(), ledger
        self._ids = WorkIds(study, ledger)
        self._by_origin: dict[str, str] = {}
        self._namesakes: dict[str, set[str]] = defaultdict(set)
        for file_name, entry in ledger.items():
            self._index(file_name, entry["origin"] or file_name)

    def is_saved(self, file: Path) -> bool:
        """Is this very book in the study: from this file, or from another of the same name?"""
        if file.parent.resolve().is_relative_to(self._books_dir):
            return True
        earlier = self._earlier_copy(file)
        names = [earlier] if earlier else self._namesakes[file.name]
        return any(_is_copy(self._books_dir / name, file) for name in names)

    def save(self, file: Path) -> None:
        if file_name := self._earlier_copy(file):
            work_id = self._ledger[file_name]["work_id"]
        else:
            work_id = self._ids.free_id(file.stem)
            file_name = work_id + file.suffix
        with replacing(self._books_dir / file_name) as draft:
            shutil.copyfile(file, draft)
        self._ids.enter(file_name, Entry(work_id=work_id, origin=str(file.resolve())))
        self._index(file_name, str(file.resolve()))

    def _earlier_copy(self, file: Path) -> str | None:
        origin = str(file.resolve())
        name = self._by_origin.get(origin)
        # Another book may since have taken the place of a deleted copy.
        return name if name in self._ledger and self._ledger[name]["origin"] == origin else None

    def _index(self, file_name: str, origin: str) -> None:
        self._by_origin[origin] = file_name
        self._namesakes[PureWindowsPath(origin).name].add(file_name)  # splits at either slash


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
