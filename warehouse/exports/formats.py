"""Choose an export by its file's extension, and keep it from replacing what cannot be remade."""

from dataclasses import dataclass
from pathlib import Path
from pkgutil import resolve_name
from typing import Any

from python_udfs.errors import AlludeError
from python_udfs.study import TABLE_SUFFIXES, Study


@dataclass(frozen=True)
class Format:
    writer: str  # Imported on use, and called as writer(study, path, **options).
    options: tuple[str, ...] = ()


_TEI = Format("exports.tei:export_tei", ("works", "excerpts"))
_PAGE = Format("reader.export:export_html", ("works", "excerpts"))
_PLOT = Format("exports.statistics_plot:export_statistics_plot")
_ACCEPTED = Format("exports.accepted:export_accepted", ("works", "semicolons"))
FORMATS = {
    ".xlsx": Format("exports.workbook.book:export_workbook", ("works",)),
    ".csv": Format("exports.csv_file:export_csv", ("works", "semicolons")),
    ".xml": _TEI,
    ".tei": _TEI,
    ".html": _PAGE,
    ".htm": _PAGE,
    ".svg": _PLOT,
    ".png": _PLOT,
}


def export(
    study: Study, path: Path, accepted: bool = False, overwrite: bool = False, **options: Any
) -> str:
    """Write the file, and return what to tell the user."""
    suffix = path.suffix.lower()
    if suffix not in FORMATS:
        raise AlludeError(f"{path}: the name must end in one of {', '.join(FORMATS)}.")
    if accepted and suffix != ".csv":
        raise AlludeError(f"{path}: --accepted writes a reference table, whose name ends in .csv.")
    chosen = _ACCEPTED if accepted else FORMATS[suffix]
    given = {name: value for name, value in options.items() if value}
    for name in given:
        if name not in chosen.options:
            flag = "--work" if name == "works" else f"--{name}"
            what = "--accepted" if accepted else f"a {suffix} file"
            raise AlludeError(f"{path}: {flag} does not apply to {what}.")
    if path.is_dir():
        raise AlludeError(f"{path} is a folder. Name the file to write.")
    if not overwrite:
        _check_place(study, path)
    remark = resolve_name(f"warehouse.{chosen.writer}")(study, path, **given)
    return remark or f"Wrote {path}."


def _check_place(study: Study, path: Path) -> None:
    place = path.resolve()
    is_table = place.suffix.lower() in TABLE_SUFFIXES
    if (
        is_table and place.parent == study.root and place.stem.lower() in ("references", "works")
    ) or any(map(place.is_relative_to, (study.books_dir, study.seeds_dir, study.sources_dir))):
        raise AlludeError(
            f"{path} would be one of the study's inputs. Choose another name, or add --overwrite."
        )
    if is_table and place.is_file():
        from warehouse.typed_verdicts import unsaved_rows

        if rows := unsaved_rows(study, path):
            raise AlludeError(
                f"{path} holds typed reviews that the study lacks, the first at {rows[0].place}. "
                "Save them with `allude import`, choose another name, or add --overwrite."
            )
