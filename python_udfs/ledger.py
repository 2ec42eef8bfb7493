"""The work id of each file in a study. An id is given for good, since reviews cite it."""

import itertools
import json
import unicodedata
from typing import TypedDict

from python_udfs.drafts import drafting
from python_udfs.errors import AlludeError
from python_udfs.study import Study, visible_files

_FORMAT = 1


class Entry(TypedDict):
    work_id: str
    origin: str | None  # where `allude run` copied it from


Ledger = dict[str, Entry]  # by the file's path under books/


def read_ledger(study: Study) -> Ledger:
    """The saved entries, and one for each file that was put in books/ by hand."""
    ledger = _saved_entries(study)
    ids = WorkIds(study, ledger)
    gave_suffix = False
    for path in visible_files(study.books_dir):
        file_name = path.relative_to(study.books_dir).as_posix()
        if file_name not in ledger:
            work_id = ids.free_id(path.stem)
            ids.enter(file_name, Entry(work_id=work_id, origin=None))
            gave_suffix |= work_id != path.stem
    if gave_suffix:
        write_ledger(study, ledger)
    return ledger


def write_ledger(study: Study, ledger: Ledger) -> None:
    with drafting(study.ledger_file) as draft:
        draft.write_text(json.dumps({"format": _FORMAT, "books": ledger}, indent=1), "utf-8")


class WorkIds:
    """Gives out the ids of a ledger's new books."""

    def __init__(self, study: Study, ledger: Ledger) -> None:
        self._study, self._ledger = study, ledger
        # Windows and macOS do not tell names apart by case.
        self._holders = {entry["work_id"].casefold(): name for name, entry in ledger.items()}

    def free_id(self, name: str) -> str:
        """The name, with a suffix if a book in the study has it.

        A book whose file was deleted gives up its name, so another edition can take its place.
        """
        name = unicodedata.normalize("NFC", name.encode(errors="replace").decode())
        holder = self._holders.get(name.casefold())
        if holder and not (self._study.books_dir / holder).exists():
            del self._ledger[holder], self._holders[name.casefold()]
        choices = itertools.chain([name], (f"{name}-{number}" for number in itertools.count(2)))
        return next(choice for choice in choices if choice.casefold() not in self._holders)

    def enter(self, file_name: str, entry: Entry) -> None:
        self._ledger[file_name] = entry
        self._holders[entry["work_id"].casefold()] = file_name


def _saved_entries(study: Study) -> Ledger:
    if not study.ledger_file.exists():
        return {}
    try:
        saved = json.loads(study.ledger_file.read_bytes())
        if saved["format"] > _FORMAT:
            raise AlludeError(f"{study.ledger_file}: made by a newer allude. Upgrade to open it.")
        return {
            file_name: Entry(work_id=str(entry["work_id"]), origin=entry["origin"])
            for file_name, entry in saved["books"].items()
        }
    except (ValueError, KeyError, TypeError, AttributeError):
        raise AlludeError(f"{study.ledger_file}: damaged. Restore or delete it.") from None
