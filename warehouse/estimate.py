"""`allude estimate`: rehearse a run on a copy of the study, counting calls instead of sending."""

import io
import os
import shutil
import sqlite3
from collections.abc import Mapping
from contextlib import closing
from pathlib import Path

import duckdb
import yaml

from python_udfs.errors import AlludeError
from python_udfs.paid.estimates import Estimate, estimate_file
from python_udfs.paid.preflight import check_paid_settings
from python_udfs.settings import Settings, checked, load_settings
from python_udfs.sources import find_bible
from python_udfs.store import open_store
from python_udfs.study import Study, visible_files
from warehouse.build import build
from warehouse.locking import study_lock
from warehouse.row_formats import write_table
from warehouse.saved_settings import source_files

_AFTER_THE_JUDGES = ("judged_claims+", "judge_verdicts+", "path:models/marts")


def estimate_study(study: Study, changes: Mapping[str, str]) -> str:
    settings = load_settings(study, changes)
    if not visible_files(study.books_dir):
        raise AlludeError(
            f"{study.root} has no books. Search them first, which costs nothing: "
            f"allude run BOOK --study {study.root.name}"
        )
    if not (
        settings["judges"] or settings["embedder"] == "voyage" or settings["literature"] != "none"
    ):
        return "These settings send nothing and cost nothing. Try `--set judges=cascade`."
    settings["source"] = _sources_in_full(study, settings, "source" in checked(changes, "--set"))
    with study_lock(study):
        with open_store(study) as store:
            [(spent_usd,)] = store.execute("select total(cost_usd) from calls").fetchall()
        estimate = _rehearse(study, settings)
    return _report(estimate, spent_usd, settings)


def _sources_in_full(study: Study, settings: Settings, are_new: bool) -> list[str]:
    """The copy lies in another folder, from which relative paths would lead nowhere."""
    files = source_files(study, settings["source"]) if are_new else {}
    return [
        spec if find_bible(spec) else str(files.get(spec) or study.root / Path(spec).expanduser())
        for spec in files or settings["source"]
    ]


def _rehearse(study: Study, settings: Settings) -> Estimate:
    copy = Study(study.work_dir / "rehearsal")
    shutil.rmtree(copy.root, ignore_errors=True)  # left by an estimate that was killed
    try:
        copy.work_dir.mkdir(parents=True)
        estimate_file(copy).touch()
        _copy_inputs(study, copy)
        check_paid_settings(copy, settings)
        saved = yaml.safe_dump(settings | {"statistics": False})
        copy.settings_file.write_text(saved, encoding="utf-8")
        # The literature is searched for each finding, so it needs the marts.
        build(copy, exclude=_AFTER_THE_JUDGES if settings["literature"] == "none" else ())
        return Estimate.read(estimate_file(copy))
    except AlludeError as error:
        raise AlludeError(str(error).replace(str(copy.root), str(study.root))) from None
    finally:
        shutil.rmtree(copy.root, ignore_errors=True)


def _copy_inputs(study: Study, copy: Study) -> None:
    for folder in (study.books_dir, study.seeds_dir):
        if folder.is_dir():
            shutil.copytree(folder, copy.root / folder.name, copy_function=_link_or_copy)
    tables = [study.table_file("references"), study.table_file("works")]
    log = Path(f"{study.warehouse_file}.wal")
    for file in (*tables, study.ledger_file, study.warehouse_file, log):
        if file and file.exists():
            shutil.copyfile(file, copy.root / file.name)
    with open_store(study) as store, closing(sqlite3.connect(copy.store_file)) as duplicate:
        store.backup(duplicate)


def _link_or_copy(file: str, destination: str) -> None:
    try:
        os.link(Path(file).resolve(), destination)
    except OSError:
        shutil.copyfile(file, destination)


def _report(estimate: Estimate, spent_usd: float, settings: Settings) -> str:
    table, out = estimate.table(), io.StringIO()
    with duckdb.connect() as connection:
        connection.register("estimate", table)
        write_table(connection.execute("from estimate"), out)
    total = table.to_pylist()[-1]
    lines = ["", *out.getvalue().splitlines()[:-1], ""]
    if not total["calls"]:
        lines.append("A run has nothing left to ask.")
    else:
        lines.append(
            f"About ${total['usd']:,.2f} for {total['calls']:,} calls. Replies' lengths are "
            "assumed, and so is the share of passages that reach a later stage."
        )
        lines.append(_beside_the_budget(total["usd"], spent_usd, settings["budget_usd"]))
    if settings["embedder"] == "voyage" and settings["judges"]:
        lines.append("Where Voyage's vectors are not yet bought, the candidates are approximate.")
    return "\n".join([*lines, "Nothing was sent."])


def _beside_the_budget(usd: float, spent_usd: float, budget_usd: float | None) -> str:
    spent = f"The study has spent ${spent_usd:,.2f}"
    if budget_usd is None:
        return f"{spent}. Paid calls need a budget: `allude run --set budget_usd=DOLLARS`."
    line = f"{spent} of its budget of ${budget_usd:,.2f}."
    if usd > budget_usd - spent_usd:
        line += " A run would stop at the budget, having read the best candidates first."
    return line
