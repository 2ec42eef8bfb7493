"""Turn the books named on the command line into files."""

from collections.abc import Iterable
from pathlib import Path

from python_udfs.books import BOOK_SUFFIXES
from python_udfs.errors import AlludeError
from python_udfs.ledger import read_ledger
from python_udfs.progress import note
from python_udfs.study import COLLECTION_SUFFIX, Study, visible_files


def book_path(argument: str) -> Path:
    """The file or folder that an argument names. A Project Gutenberg book is fetched once."""
    if argument.lower().startswith("gutenberg:"):
        from python_udfs.books.gutenberg import fetch_gutenberg, gutenberg_number

        if number := gutenberg_number(argument):
            return fetch_gutenberg(number)
    path = Path(argument).expanduser()
    if not path.exists():
        raise AlludeError(f"There is no file or folder {argument}.")
    return path


def book_files(arguments: Iterable[str], study: Study) -> list[Path]:
    files = []
    for argument in arguments:
        path = book_path(argument).absolute()
        files += _books_in(path, study) if path.is_dir() else [path]
    return list(dict.fromkeys(files))


def _books_in(folder: Path, study: Study) -> list[Path]:
    files = [file for file in visible_files(folder) if not _is_study_material(file, folder, study)]
    suffixes = {*BOOK_SUFFIXES, COLLECTION_SUFFIX}
    books = [file for file in files if file.suffix.lower() in suffixes]
    if not books:
        raise AlludeError(f"{folder} holds no books ({', '.join(sorted(suffixes))}).")
    _note_departures(folder, study)
    if others := [file.name for file in files if file.suffix.lower() not in suffixes]:
        more = f" and {len(others) - 5} more" if len(others) > 5 else ""
        note(f"Passed over, as not books by their names: {', '.join(others[:5])}{more}.")
    return books


def _note_departures(folder: Path, study: Study) -> None:
    """The study's copy may now be the only one, so it is for the user to delete."""
    for file_name, entry in read_ledger(study).items():
        origin, copy = Path(entry["origin"] or ""), study.books_dir / file_name
        if origin.is_relative_to(folder.resolve()) and not origin.exists() and copy.exists():
            note(f"{origin.name} has left {folder}. To take it out of the study, delete {copy}.")


def _is_study_material(file: Path, folder: Path, study: Study) -> bool:
    """A folder of books may hold the study, whose copies and sources are not further books."""
    place, searched = file.parent.resolve(), folder.resolve()
    if searched == study.root:
        return place.is_relative_to(study.seeds_dir) or place.is_relative_to(study.sources_dir)
    return study.root.is_relative_to(searched) and place.is_relative_to(study.root)
