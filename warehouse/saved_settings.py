"""Write settings, and the tables and sources that they name, into a study."""

import shutil
from itertools import count
from pathlib import Path

import yaml

from python_udfs.errors import AlludeError
from python_udfs.settings import Settings, default_settings, saved_settings, settings_text
from python_udfs.sources import find_bible, load_source
from python_udfs.study import TABLE_SUFFIXES, Study
from warehouse.files import replacing

_HEADER = "# This study's settings, where they differ from the defaults.\n"


def save_settings(study: Study, changes: Settings) -> None:
    """Change study.yml, keeping the lines and comments that the changes do not touch."""
    saved = saved_settings(study)
    changes = {
        name: value
        for name, value in changes.items()
        if value != saved.get(name, default_settings()[name])
    }
    exists = study.settings_file.exists()
    if exists and not changes:
        return
    kept = _without(changes, study.settings_file) if exists else _HEADER
    if kept is None:
        kept, changes = _HEADER, saved | changes
    added = [
        yaml.safe_dump({name: value}, allow_unicode=True)
        for name, value in changes.items()
        if value != default_settings()[name]
    ]
    with replacing(study.settings_file) as draft:
        draft.write_text(kept + "".join(added), encoding="utf-8")


def _without(names: Settings, path: Path) -> str | None:
    """The file less those settings, or None if it is not laid out one setting to a line."""
    text = settings_text(path)
    document = yaml.compose(text, yaml.BaseLoader)
    if document and (not isinstance(document, yaml.MappingNode) or document.flow_style):
        return None
    dropped: set[int] = set()
    for key, value in document.value if document else []:
        if key.start_mark.column:
            return None
        if key.value.lower().replace("-", "_") in names:
            last = value.value[-1] if value.id == "sequence" and not value.flow_style else value
            dropped.update(range(key.start_mark.line, last.end_mark.line + 1))
    lines = enumerate(text.splitlines())
    return "".join(f"{line}\n" for number, line in lines if number not in dropped and line != "...")


def source_files(study: Study, specs: list[str]) -> dict[str, Path | None]:
    """Each source under the name that the study will know it by, with the file to copy there."""
    files: dict[str, Path | None] = {}
    for spec in specs:
        file = Path(spec).expanduser().absolute()
        if find_bible(spec) or not file.is_file():
            load_source(spec, study.root)
            files[spec] = None
            continue
        load_source(str(file), study.root)
        if file.resolve().is_relative_to(study.root):
            files[file.resolve().relative_to(study.root).as_posix()] = None
        elif files.setdefault(f"{study.sources_dir.name}/{file.name}", file) != file:
            raise AlludeError(f"Two sources are named '{file.name}'. Rename one.")
    return files


def save_copy(file: Path, destination: Path) -> None:
    with replacing(destination) as draft:
        shutil.copyfile(file, draft)


def save_references(study: Study, file: Path) -> None:
    """The file becomes the study's reference table. Those before it are kept as backups."""
    suffix = file.suffix.lower() if file.suffix.lower() in TABLE_SUFFIXES else ".csv"
    content = file.read_bytes()
    while former := study.table_file("references"):
        if former.suffix.lower() == suffix and former.read_bytes() == content:
            return
        backups = (study.root / f"references.previous-{n}{former.suffix}" for n in count(1))
        former.replace(next(backup for backup in backups if not backup.exists()))
    with replacing(study.root / f"references{suffix}") as draft:
        draft.write_bytes(content)
