"""`allude run`: check what the user gave, save it into the study, build, and report."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from python_udfs.errors import AlludeError
from python_udfs.progress import note
from python_udfs.settings import checked, load_settings
from python_udfs.study import Study, visible_files
from warehouse.book_arguments import book_files
from warehouse.build import build, check_settings, is_up_to_date
from warehouse.cluster import check_cluster_settings
from warehouse.locking import study_lock
from warehouse.saved_books import save_books
from warehouse.saved_settings import save_copy, save_references, save_settings, source_files
from warehouse.summary import summary


def run_study(
    study: Study,
    books: Sequence[str],
    references: Path | None,
    changes: Mapping[str, str],
    cluster: str | None = None,
) -> str:
    new_settings = checked(changes, "--set")
    sources = source_files(study, new_settings.get("source", []))
    if sources:
        new_settings["source"] = list(sources)
    settings = load_settings(study, new_settings)
    if cluster:
        check_cluster_settings(settings)
    if references:
        from python_udfs.reference_table import check_reference_table

        check_reference_table(references)
    files = book_files(books, study)
    if not files and not visible_files(study.books_dir):
        raise AlludeError(
            f"{study.root} has no books. Name some: allude run BOOK --study {study.root.name}"
        )

    with study_lock(study):
        left_out = save_books(study, files, settings)
        if references:
            save_references(study, references)
        check_settings(study, settings)
        for name, file in sources.items():
            if file:
                save_copy(file, study.root / name)
        save_settings(study, new_settings)
        if is_up_to_date(study):
            note("Nothing has changed since the last run.")
        else:
            build(study, cluster=cluster)
    return summary(study, left_out)
